{
  "targets": [
    {
      "target_name": "win_disks",
      "product_name": "win-disks",
      "sources": [
        "actions/device_node.cc",
        "actions/volumes.cc",
        "binding/actions.cc",
        "binding/addon.cc",
        "binding/callback.cc",
        "binding/host_imports.cc",
        "binding/no_demangler.cc",
        "binding/requests.cc",
        "binding/scan.cc",
        "binding/version.rc",
        "binding/watch.cc",
        "decode/disk.cc",
        "decode/health.cc",
        "decode/property.cc",
        "decode/reply.cc",
        "decode/usb.cc",
        "decode/volume.cc",
        "locate/links.cc",
        "runtime/pending_calls.cc",
        "runtime/pool.cc",
        "runtime/probe.cc",
        "runtime/request.cc",
        "runtime/timer.cc",
        "scan/backing_files.cc",
        "scan/disks.cc",
        "scan/usb_speed.cc",
        "scan/volumes.cc",
        "support/json.cc",
        "watch/check.cc",
        "watch/subscription.cc",
        "win32/device.cc",
        "win32/file_system.cc",
        "win32/grow.cc",
        "win32/interfaces.cc",
        "win32/nodes.cc",
        "win32/shell.cc",
        "win32/system.cc",
        "win32/volume_names.cc",
        "win32/worker_thread.cc"
      ],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_CPP_EXCEPTIONS",
        "NODE_ADDON_API_CPP_EXCEPTIONS_ALL",
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS",
        "NODE_ADDON_API_DISABLE_DEPRECATED",
        "UNICODE",
        "_UNICODE",
        "NOMINMAX",
        "WIN32_LEAN_AND_MEAN",
        "_WIN32_WINNT=0x0a00",
        "VERSION_TEXT=0.1.0",
        "VERSION_MAJOR=0",
        "VERSION_MINOR=1",
        "VERSION_PATCH=0"
      ],
      "libraries": [
        "-ladvapi32"
      ],
      "include_dirs": [
        ".",
        "<!(node -p \"require('node-addon-api').include_dir\")"
      ],
      "defines!": [
        "_HAS_EXCEPTIONS=0"
      ],
      "msvs_settings": {
        "VCCLCompilerTool": {
          "ExceptionHandling": 1,
          "WarningLevel": 4,
          "AdditionalOptions": [
            "/std:c++20",
            "/permissive-",
            "/utf-8"
          ],
          "AdditionalOptions!": [
            "-std:c++17"
          ],
          "AdditionalOptions/": [
            [
              "exclude",
              "flto|lldltojobs"
            ]
          ]
        },
        "VCLinkerTool": {
          "AdditionalOptions/": [
            [
              "exclude",
              "flto|lldltojobs"
            ]
          ]
        }
      }
    }
  ]
}
