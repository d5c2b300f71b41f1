{
  "targets": [
    {
      "target_name": "win_disks",
      "product_name": "win-disks",
      "sources": [
        "cpp/actions/device_node.cc",
        "cpp/actions/disk_lock.cc",
        "cpp/actions/identity.cc",
        "cpp/actions/mount_points.cc",
        "cpp/actions/volumes.cc",
        "cpp/binding/actions.cc",
        "cpp/binding/addon.cc",
        "cpp/binding/callback.cc",
        "cpp/binding/control_flow_guard.cc",
        "cpp/binding/host_imports.cc",
        "cpp/binding/no_demangler.cc",
        "cpp/binding/requests.cc",
        "cpp/binding/scan.cc",
        "cpp/binding/version.rc",
        "cpp/binding/watch.cc",
        "cpp/decode/disk.cc",
        "cpp/decode/health.cc",
        "cpp/decode/property.cc",
        "cpp/decode/reply.cc",
        "cpp/decode/usb.cc",
        "cpp/decode/volume.cc",
        "cpp/locate/links.cc",
        "cpp/runtime/pending_calls.cc",
        "cpp/runtime/pool.cc",
        "cpp/runtime/probe.cc",
        "cpp/runtime/request.cc",
        "cpp/runtime/timer.cc",
        "cpp/scan/backing_files.cc",
        "cpp/scan/disks.cc",
        "cpp/scan/usb_speed.cc",
        "cpp/scan/volumes.cc",
        "cpp/support/json.cc",
        "cpp/watch/check.cc",
        "cpp/watch/subscription.cc",
        "cpp/win32/device.cc",
        "cpp/win32/file_system.cc",
        "cpp/win32/grow.cc",
        "cpp/win32/interfaces.cc",
        "cpp/win32/nodes.cc",
        "cpp/win32/shell.cc",
        "cpp/win32/system.cc",
        "cpp/win32/volume_names.cc",
        "cpp/win32/worker_thread.cc"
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
        "cpp",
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
            "/utf-8",
            "/guard:cf"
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
          "AdditionalOptions": [
            "/guard:cf"
          ],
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
