#pragma once

#include <string>
#include <vector>

#include "decode/decode.h"
#include "runtime/probe.h"
#include "win32/device.h"
#include "win32/plug_and_play.h"
#include "win32/volumes.h"

// The queries that more than one kind of probe asks. Probes share answers, so each is spelt once.
namespace win_disks {

inline Answer<Device> openForQueries(Probe& probe, const std::wstring& path) {
  return probe.perform("open", "CreateFileW", [&] { return Device(path); });
}

inline Answer<std::vector<DeviceInterface>> learnInterfaces(Probe& probe, bool optical) {
  return probe.learn(
      optical ? "opticalDrives" : "disks", "SetupDiGetClassDevsW", [&] { return listInterfaces(optical); },
      Wait::kUntilDeadline);
}

inline Answer<std::vector<VolumeName>> learnVolumeGuids(Probe& probe) {
  return probe.learn("volumes", "FindFirstVolumeW", listVolumeGuids, Wait::kUntilDeadline);
}

inline Answer<std::vector<VolumeName>> askLetters(Probe& probe) {
  return probe.ask("letters", "GetLogicalDrives", listLetters, Wait::kUntilDeadline);
}

inline Answer<Json> askExtents(Probe& probe, const Device& device) {
  constexpr size_t kFirstBytes = sizeof(VOLUME_DISK_EXTENTS) + 63 * sizeof(DISK_EXTENT);
  return probe.ask("extents", "IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS",
                   [&] { return decode::extents(device.query(IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS, kFirstBytes)); });
}

inline Answer<Json> askFileSystem(Probe& probe, const std::wstring& root) {
  return probe.ask("fileSystem", "GetVolumeInformationW", [&] { return fileSystemInfo(root); });
}

inline void askSpace(Probe& probe, const std::wstring& root) {
  probe.ask("space", "GetDiskFreeSpaceExW", [&] { return fileSystemSpace(root); });
}

// A probe of its own, since a folder mount can block on the volume that holds the folder.
inline void startMountPointsProbe(Request& request, const std::wstring& guidPath) {
  request.start("mounts", guidPath, {{"path", guidPath}}, [guidPath](Probe& probe) {
    probe.ask("mountPoints", "GetVolumePathNamesForVolumeNameW", [&] { return mountPointsOf(guidPath); });
  });
}

inline bool meansNoMedia(const Failure& failure) {
  return failure.win32 == ERROR_NOT_READY || failure.win32 == ERROR_NO_MEDIA_IN_DRIVE;
}

}  // namespace win_disks
