#pragma once

#include <memory>
#include <string>
#include <vector>

#include "decode/decode.h"
#include "runtime/probe.h"
#include "win32/device.h"
#include "win32/plug_and_play.h"
#include "win32/volumes.h"
#include "win32/wide_strings.h"

// The queries that more than one kind of probe asks. Probes share answers, so each is spelt once.
namespace win_disks {

// Closing can hang too. It counts as a pending open, so that later requests stay away from the device meanwhile.
struct PendingClose {
  Probe* probe = nullptr;
  const char* fact = nullptr;

  void operator()(Device* device) const {
    probe->close(fact, "CloseHandle", [device] { delete device; });
  }
};
using OpenDevice = std::unique_ptr<Device, PendingClose>;

// Null if it fails.
inline OpenDevice openBy(Probe& probe, const char* fact, const char* call, const std::function<Device*()>& open) {
  return OpenDevice(probe.perform(fact, call, open).value.value_or(nullptr), {&probe, fact});
}

inline OpenDevice openDevice(Probe& probe, const char* fact, const std::wstring& path, DWORD access = 0,
                             DWORD flags = 0) {
  return openBy(probe, fact, "CreateFileW", [&] { return new Device(path, access, flags); });
}

inline OpenDevice openForQueries(Probe& probe, const std::wstring& path) { return openDevice(probe, "open", path); }

inline std::wstring volumeDevicePath(const std::wstring& root) {
  return (root.starts_with(L'\\') ? L"" : L"\\\\.\\") + withoutLastBackslash(root);
}

// The bytes go into the trace first, so that a recording can play them again whatever the decoder makes of them.
template <class Decoder>
auto decoded(Probe& probe, const Decoder& decoder, const Bytes& reply) {
  probe.traceReply([&] { return reply.size() <= limits::kKeptReplyBytes ? Json(toHex(reply)) : Json(); });
  return decoder(reply);
}

template <class Decoder>
auto askIoctl(Probe& probe, const Device& device, const char* fact, const char* call, DWORD code,
              const Decoder& decoder, size_t firstBytes = 1024) {
  return probe.ask(fact, call, [&] { return decoded(probe, decoder, device.query(code, firstBytes)); });
}

inline Answer<std::vector<DeviceInterface>> learnInterfaces(Probe& probe, InterfaceClass kind,
                                                            const OnInterface& onFound = nullptr) {
  constexpr const char* kFacts[] = {"disks", "opticalDrives", "hiddenDisks"};
  return probe.learn(
      kFacts[static_cast<size_t>(kind)], "SetupDiGetClassDevsW", [&] { return listInterfaces(kind, onFound); },
      Wait::kUntilDeadline);
}

inline Answer<std::vector<VolumeName>> learnVolumeGuids(Probe& probe) {
  return probe.learn("volumes", "FindFirstVolumeW", listVolumeGuids, Wait::kUntilDeadline);
}

inline Answer<std::vector<VolumeName>> askLetters(Probe& probe) {
  return probe.ask("letters", "GetLogicalDrives", listLetters, Wait::kUntilDeadline);
}

inline Answer<decode::Extents> askExtents(Probe& probe, const Device& device) {
  constexpr size_t kFirstBytes = sizeof(VOLUME_DISK_EXTENTS) + 63 * sizeof(DISK_EXTENT);
  return askIoctl(probe, device, "extents", "IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS",
                  IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS, decode::extents, kFirstBytes);
}

inline Answer<uint32_t> askNumber(Probe& probe, const Device& disk, bool isOptical) {
  return askIoctl(probe, disk, "number", "IOCTL_STORAGE_GET_DEVICE_NUMBER", IOCTL_STORAGE_GET_DEVICE_NUMBER,
                  [&](Reply reply) { return decode::deviceNumber(reply, isOptical); });
}

inline Answer<Json> askLayout(Probe& probe, const Device& disk) {
  // Room for a full GPT of 128 entries.
  constexpr size_t kFirstBytes = sizeof(DRIVE_LAYOUT_INFORMATION_EX) + 128 * sizeof(PARTITION_INFORMATION_EX);
  return askIoctl(probe, disk, "layout", "IOCTL_DISK_GET_DRIVE_LAYOUT_EX", IOCTL_DISK_GET_DRIVE_LAYOUT_EX,
                  decode::layout, kFirstBytes);
}

inline Answer<bool> askIfAsleep(Probe& probe, const Device& disk) {
  return probe.ask("isAsleep", "GetDevicePowerState", [&] { return disk.isAsleep(); });
}

inline Answer<Json> askBackingFiles(Probe& probe, const Device& device, bool isDisk) {
  return probe.ask("backingFiles", "GetStorageDependencyInformation", [&] { return device.backingFiles(isDisk); });
}

inline void askAttributes(Probe& probe, const Device& disk) {
  askIoctl(probe, disk, "attributes", "IOCTL_DISK_GET_DISK_ATTRIBUTES", sdk::kIoctlGetDiskAttributes,
           decode::attributes);
}

// The query succeeds only for a volume that is offline.
inline void askIfOffline(Probe& probe, const std::wstring& root) {
  if (const OpenDevice volume = openForQueries(probe, volumeDevicePath(root))) {
    probe.ask("isOffline", "IOCTL_VOLUME_IS_OFFLINE", [&] { return volume->command(sdk::kIoctlVolumeIsOffline); });
  }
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

inline bool meansUnsupported(const Failure& failure) {
  const DWORD error = failure.win32;
  return error == ERROR_INVALID_FUNCTION || error == ERROR_NOT_SUPPORTED || error == ERROR_INVALID_PARAMETER;
}

inline bool meansNoMedia(const Failure& failure) {
  return failure.win32 == ERROR_NOT_READY || failure.win32 == ERROR_NO_MEDIA_IN_DRIVE;
}

}  // namespace win_disks
