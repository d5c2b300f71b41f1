#include "actions/actions.h"

namespace win_disks::actions {
namespace {

// The answer is never one that another request shares, which may be older.
template <class Query>
bool isStill(Probe& probe, const char* fact, const char* call, const std::string& seen, const Query& query) {
  if (seen.empty()) return true;
  const auto now = probe.perform("confirm", call, [&] {
    try {
      return Json(query());
    } catch (const Failure&) {
      return Json();
    }
  });
  return now->text() == seen || noteChange(probe, fact);
}

// `read` is one of the GetVolumeInformation calls. A volume with no file system counts as having the serial 0.
template <class Read>
bool hasSerial(Probe& probe, const char* call, const SeenVolume& seen, const Read& read) {
  return isStill(probe, "volume's serial", call, seen.serial, [&] {
    DWORD serial = 0;
    return read(&serial) ? serial : 0;
  });
}

bool hasExtents(Probe& probe, const Device& volume, const SeenVolume& seen) {
  return isStill(probe, "volume's place", "IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS", seen.extents,
                 [&] { return decode::extents(volume.query(IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS)); });
}

}  // namespace

bool noteChange(Probe& probe, const char* fact) {
  probe.note("changed", fact);
  return false;
}

bool isDiskUnchanged(Probe& probe, const Device& disk, const Seen& seen) {
  constexpr size_t kFirstLayoutBytes = 32 * 1024;
  return isStill(probe, "number", "IOCTL_STORAGE_GET_DEVICE_NUMBER", seen.number,
                 [&] { return decode::deviceNumber(disk.query(IOCTL_STORAGE_GET_DEVICE_NUMBER), seen.isOptical); }) &&
         isStill(probe, "model or serial", "StorageDeviceProperty", seen.descriptor,
                 [&] { return decode::descriptor(disk.property(StorageDeviceProperty)); }) &&
         isStill(probe, "size", "IOCTL_DISK_GET_DRIVE_GEOMETRY_EX", seen.geometry,
                 [&] { return decode::geometry(disk.query(IOCTL_DISK_GET_DRIVE_GEOMETRY_EX)); }) &&
         isStill(probe, "partition table", "IOCTL_DISK_GET_DRIVE_LAYOUT_EX", seen.layout,
                 [&] { return decode::layout(disk.query(IOCTL_DISK_GET_DRIVE_LAYOUT_EX, kFirstLayoutBytes)); });
}

bool isVolumeUnchanged(Probe& probe, const Device& volume, const SeenVolume& seen) {
  return hasExtents(probe, volume, seen) && hasSerial(probe, "GetVolumeInformationByHandleW", seen, [&](DWORD* serial) {
           return GetVolumeInformationByHandleW(volume.handle(), nullptr, 0, serial, nullptr, nullptr, nullptr, 0);
         });
}

bool isUnchanged(Probe& probe, const Seen& seen) {
  if (!seen.diskPath.empty()) {
    const OpenDevice disk = openDevice(probe, "confirm", seen.diskPath);
    if (!disk || !isDiskUnchanged(probe, *disk, seen)) return false;
  }
  return std::ranges::all_of(seen.volumes, [&](const SeenVolume& volume) {
    if (!volume.extents.empty()) {
      const OpenDevice device = openDevice(probe, "confirm", volumeDevicePath(volume.path));
      if (!device || !hasExtents(probe, *device, volume)) return false;
    }
    return hasSerial(probe, "GetVolumeInformationW", volume, [&](DWORD* serial) {
      return GetVolumeInformationW(volume.path.c_str(), nullptr, 0, serial, nullptr, nullptr, nullptr, 0);
    });
  });
}

}  // namespace win_disks::actions
