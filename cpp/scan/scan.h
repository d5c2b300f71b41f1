#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "runtime/request.h"
#include "win32/plug_and_play.h"

namespace win_disks {

// Mirrors ScanRequest in types/binding.d.ts, which explains the fields.
struct WantedFacts {
  bool disks = false;
  bool optical = false;
  bool hiddenDisks = false;
  bool looseVolumes = false;
  bool network = false;
  bool identity = false;
  bool health = false;
  bool details = false;
  bool counters = false;
  bool adapter = false;
  bool diskExtents = false;
  bool knownFolders = false;
  bool elevation = false;
  bool isPartial = false;
  NodeFacts nodes;
  std::vector<std::wstring> leaveAsleep;
};

// On some builds of Windows a disk's handle needs read access to tell its backing files, so its volumes' root folders
// are asked instead. Such a disk and its volumes are found side by side: whichever comes second starts the query.
class BackingFileQueries {
 public:
  // Disks and optical drives are numbered apart.
  using Drive = std::pair<InterfaceClass, uint32_t>;

  void addDisk(Request& request, Drive drive, const std::wstring& diskPath);
  void addVolume(Request& request, Drive drive, const std::wstring& root);

 private:
  struct Pairing {
    std::wstring diskPath;
    std::vector<std::wstring> waitingRoots;
  };

  std::mutex mutex_;
  std::map<Drive, Pairing> byDrive_;
};

// What the probes of one scan share.
struct Scan {
  WantedFacts wanted;
  BackingFileQueries backingFiles;
};

using SharedScan = std::shared_ptr<Scan>;

// Each lists the devices of its kind and starts a probe for every one.
void startDiskScan(Request& request, const SharedScan& scan);
void startVolumeScan(Request& request, const SharedScan& scan);
void startCounterRead(Request& request);

// Starts a probe for a volume that no list has, by the path of its root and its NT name.
void startUnlistedVolume(Request& request, const SharedScan& scan, const std::wstring& root,
                         const std::wstring& target);

// Asks the hub above a USB device how fast its link is.
void askUsbLink(Probe& probe, uint32_t usbDevice);

// Asks a volume's file system each of `questions`, of the path with the same index.
void startPathReads(Request& request, const std::wstring& volumeRoot, std::vector<std::wstring> questions,
                    std::vector<std::wstring> paths);

}  // namespace win_disks
