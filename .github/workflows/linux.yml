name: Linux

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian, because the arm64 run takes its Wine from the machine's Debian mirror.
    container:
      image: node:20-bookworm
      options: --init --cap-add SYS_PTRACE
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/zig
            ~/.cache/win-disks/conda-zig-*
            ~/.cache/win-disks/zig-runtime-*
          key: zig-${{ hashFiles('scripts/setup/conda.js', 'scripts/native/zig.js') }}
      - run: npm test
