#pragma once

#include <memory>
#include <string>

#include "runtime/request.h"

namespace win_disks {

// Mirrors ScanRequest in types/binding.d.ts, which explains the fields.
struct WantedFacts {
  bool disks = false;
  bool optical = false;
  bool looseVolumes = false;
  bool network = false;
  bool identity = false;
  bool health = false;
  bool adapter = false;
  bool diskExtents = false;
  bool knownFolders = false;
  bool isPartial = false;
};

using SharedWanted = std::shared_ptr<const WantedFacts>;

// Each lists the devices of its kind and starts a probe for every one.
void startDiskScan(Request& request, const SharedWanted& wanted);
void startVolumeScan(Request& request, const SharedWanted& wanted);

// Starts a probe for a volume that no list has, by the path of its root and its NT name.
void startUnlistedVolume(Request& request, const SharedWanted& wanted, const std::wstring& root,
                         const std::wstring& target);

// Reads where the junction, folder mount or symbolic link at `path` leads, without following it.
void startLinkRead(Request& request, const std::wstring& volumeRoot, const std::wstring& path);

}  // namespace win_disks
