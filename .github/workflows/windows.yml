name: Windows

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # Visual Studio 2022 on x64, and 2026 on x64 and arm64.
        runner: [windows-2022, windows-2025, windows-11-arm]
        node: [20, 22, 24, 26]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 40
    # Each folder has a space in its name, as many users' homes do. Every user may write to the public folder.
    env:
      APP: C:\Users\Public\my app
      VIRTUAL_DISKS: C:\virtual disks
      XDG_CACHE_HOME: C:\tool cache
    defaults:
      run:
        # PowerShell 7 would swallow npm's `--`, and hand Windows PowerShell a module path that it cannot use.
        shell: bash
        working-directory: win disks
    # After the set-up every step runs, whatever failed before it, so that one run shows all that is wrong.
    steps:
      - uses: actions/checkout@v7
        with:
          path: win disks
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - name: Attach GPT, MBR and blank virtual disks
        run: node test/runner/real-runner.js
      - name: Install the package in an app
        id: setup
        run: |
          npm ci --ignore-scripts
          mkdir -p "$APP/doctor"
          npm pack --pack-destination "$APP"
          cp test/runner/electron-main.js test/runner/standard-user.js "$APP"
          cd "$APP"
          echo '{}' > package.json
          npm install ./win-disks-*.tgz

      - name: Run doctor as an administrator
        working-directory: ${{ env.APP }}
        run: npx --no win-disks doctor --health --no-redact -o doctor/administrator.json 2>&1 | tee doctor/administrator.txt
      - name: Run doctor as a standard user
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        working-directory: ${{ env.APP }}
        shell: powershell
        run: |
          $doctor = 'node_modules/win-disks/dist/cli/main.js doctor --health -o doctor/standard-user.json'
          & "$env:GITHUB_WORKSPACE/win disks/test/runner/node-as-standard-user.ps1" $doctor | Tee-Object doctor/standard-user.txt
      - name: Find the boot loader as a standard user
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        working-directory: ${{ env.APP }}
        shell: powershell
        run: |
          & "$env:GITHUB_WORKSPACE/win disks/test/runner/node-as-standard-user.ps1" standard-user.js
      - name: Keep doctor's files
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        uses: actions/upload-artifact@v7
        with:
          name: doctor-${{ matrix.runner }}-node-${{ matrix.node }}
          path: ${{ env.APP }}\doctor
          if-no-files-found: error

      - name: Test the committed prebuild
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        run: npm test -- lint unit drives
      - name: Try watch, locate, mount points, offline volumes and a locked write on the virtual disks
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        run: npx jest test/runner/virtual-disks.windows.test.js --verbose
      - name: Load it in Electron, which brings its own Node
        if: ${{ !cancelled() && steps.setup.outcome == 'success' && matrix.node == 24 }}
        timeout-minutes: 10
        working-directory: ${{ env.APP }}
        run: npx --yes electron@45 electron-main.js

      - name: Replace the prebuild with an MSVC build
        id: msvc
        if: ${{ !cancelled() && steps.setup.outcome == 'success' }}
        run: npm run build
      - name: Test the MSVC build, and compare it with the storage cmdlets
        if: ${{ !cancelled() && steps.msvc.outcome == 'success' }}
        run: npm test -- drives compare
      - name: Try the MSVC build on the virtual disks
        if: ${{ !cancelled() && steps.msvc.outcome == 'success' }}
        run: npx jest test/runner/virtual-disks.windows.test.js --verbose
