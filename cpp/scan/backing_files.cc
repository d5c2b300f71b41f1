#include "scan/queries.h"
#include "scan/scan.h"

namespace win_disks {

void BackingFileQueries::addDisk(Request& request, Drive drive, const std::wstring& diskPath) {
  std::unique_lock lock(mutex_);
  Pairing& pairing = byDrive_[drive];
  pairing.diskPath = diskPath;
  const auto roots = std::move(pairing.waitingRoots);
  lock.unlock();
  for (const std::wstring& root : roots) addVolume(request, drive, root);
}

void BackingFileQueries::addVolume(Request& request, Drive drive, const std::wstring& root) {
  std::unique_lock lock(mutex_);
  Pairing& pairing = byDrive_[drive];
  if (pairing.diskPath.empty()) return pairing.waitingRoots.push_back(root);
  const std::wstring diskPath = pairing.diskPath;
  lock.unlock();
  request.start("backingFiles", root, {{"disk", diskPath}}, [root](Probe& probe) {
    const OpenDevice folder = openDevice(probe, "openRoot", root, 0, FILE_FLAG_BACKUP_SEMANTICS);
    if (folder) askBackingFiles(probe, *folder, false);
  });
}

}  // namespace win_disks
