#include "actions/actions.h"

namespace win_disks::actions {
namespace {

// Windows is told the path alone. It takes a letter for the mount manager's, but follows a folder's path as this logon
// sees it, and this logon may have given the folder's letter to another device.
bool leadsTo(Probe& probe, const std::wstring& mountPoint, const std::wstring& listedAs, const std::wstring& volume) {
  const auto listed =
      probe.perform("confirm", "GetVolumePathNamesForVolumeNameW", [&] { return mountPointsOf(volume); });
  if (!listed) return false;
  if (std::ranges::find(*listed, listedAs) == listed->end()) return noteChange(probe, "mount point");
  if (mountPoint.ends_with(L":\\")) return true;
  const auto mounted = probe.perform("confirm", "GetVolumeNameForVolumeMountPointW", [&] {
    wchar_t name[MAX_PATH + 1] = {};
    return std::wstring(GetVolumeNameForVolumeMountPointW(mountPoint.c_str(), name, MAX_PATH) ? name : L"");
  });
  return upperAscii(*mounted) == upperAscii(volume) || noteChange(probe, "mount point");
}

}  // namespace

void addMountPoint(Probe& probe, const std::wstring& mountPoint, const Seen& seen) {
  if (!isUnchanged(probe, seen)) return;
  probe.perform("addMountPoint", "SetVolumeMountPointW", [&] {
    if (!SetVolumeMountPointW(mountPoint.c_str(), seen.volumes.at(0).path.c_str())) throwLastError();
    return true;
  });
}

void removeMountPoint(Probe& probe, const std::wstring& mountPoint, const std::wstring& listedAs, const Seen& seen) {
  if (!isUnchanged(probe, seen) || !leadsTo(probe, mountPoint, listedAs, seen.volumes.at(0).path)) return;
  probe.perform("removeMountPoint", "DeleteVolumeMountPointW", [&] {
    if (!DeleteVolumeMountPointW(mountPoint.c_str())) throwLastError();
    return true;
  });
}

}  // namespace win_disks::actions
