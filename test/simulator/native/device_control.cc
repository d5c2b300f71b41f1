// DeviceIoControl, and the queries that disks and volumes answer.
#include <windows.h>

#include <winioctl.h>

#include <cstdio>

#include "imports.h"
#include "ioctl.h"

namespace sim::api {
namespace {

DWORD AskOwn(Ioctl& request, std::string_view fault, std::string_view reply, Short rule) {
  if (const DWORD error = request.ReachOwn(fault, Effect::kNone)) return error;
  return request.Answer(request.file.device(), reply, rule);
}

DWORD AskDisk(Ioctl& request, std::string_view fault, std::string_view reply, Effect effect) {
  const DWORD error = request.ReachDisk(fault, effect);
  return error ? error : request.Answer(request.disk().get(), reply, Short::kRefuse);
}

DWORD AskMedium(Ioctl& request, std::string_view fault, std::string_view reply, Effect effect, Short rule) {
  if (const DWORD error = request.ReachDisk(fault, effect)) return error;
  const auto disk = request.disk();
  if (!request.call.forged()) {
    if (!disk->has_media) return NoMediaCode();
    if (Switch("mediaChangeFailsAnyCall") && std::exchange(disk->media_changed, false)) return ERROR_MEDIA_CHANGED;
  }
  return request.Answer(disk.get(), reply, rule);
}

DWORD Geometry(Ioctl& request) {
  const bool removable = request.disk() && request.disk()->removable_media;
  return AskMedium(request, "geometry", "geometry", removable ? Effect::kWakes : Effect::kNone, Short::kGeometry);
}

DWORD Layout(Ioctl& request) {
  const Effect effect = Switch("layoutReadsSectors") ? Effect::kWakes : Effect::kNone;
  return AskMedium(request, "layout", "layout", effect, Short::kLayout);
}

DWORD Extents(Ioctl& request) {
  if (const DWORD error = request.ReachOwn("extents", Effect::kNone)) return error;
  const OpenFile& file = request.file;
  if (file.disk) {
    const bool is_empty_slot = file.disk->removable_media && !file.disk->optical && !file.disk->has_media;
    if (is_empty_slot && !request.call.forged()) return NoMediaCode();
    return request.Answer(file.disk.get(), "extents", Short::kExtents);
  }
  const bool is_empty_slot = file.volume->emptied && !file.volume->optical && file.volume->OnlyDisk();
  if (!is_empty_slot) return request.Answer(file.volume.get(), "extents", Short::kExtents);
  const DWORD nothing_on_disk[8] = {1, 0, file.volume->OnlyDisk()->number};
  return request.Send(BytesOf(nothing_on_disk), Short::kExtents);
}

DWORD IsWritable(Ioctl& request) {
  if (const DWORD error = request.ReachDisk("writable", Effect::kWakes)) return error;
  if (!request.call.forged() && !request.disk()->has_media) {
    return request.file.disk && !Switch("emptySlotNotWritable") ? 0 : NoMediaCode();
  }
  return request.Answer(request.disk().get(), "writable", Short::kRefuse);
}

DWORD Verify(Ioctl& request, Effect effect) {
  if (const DWORD error = request.ReachDisk("verify", Switch("verifyWakes") ? Effect::kWakes : effect)) return error;
  if (request.call.forged()) return request.Answer(nullptr, "", Short::kRefuse);
  Disk& disk = *request.disk();
  if (request.out.capacity && request.out.capacity < sizeof(DWORD)) return ERROR_INSUFFICIENT_BUFFER;
  if (!disk.has_media) return NoMediaCode();
  if (std::exchange(disk.media_changed, false)) {
    const auto is_mounted = [](const auto& volume) { return volume->file_system.has_value(); };
    return std::ranges::any_of(machine().VolumesOn(disk), is_mounted) ? ERROR_MEDIA_CHANGED : ERROR_IO_DEVICE;
  }
  return request.out.capacity ? request.Send(BytesOf(disk.media_changes), Short::kRefuse) : 0;
}

DWORD PredictFailure(Ioctl& request) {
  const DWORD error = request.ReachDisk("predictFailure", Effect::kWakes, "health");
  return error ? error : request.Answer(request.disk().get(), "predictFailure", Short::kRefuse);
}

DWORD Performance(Ioctl& request) {
  if (const DWORD error = AskDisk(request, "counters", "counters", Effect::kNone)) return error;
  if (request.call.forged()) return 0;
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  std::memcpy(static_cast<BYTE*>(request.out.buffer) + offsetof(DISK_PERFORMANCE, QueryTime), &now, sizeof(now));
  return 0;
}

// No event is documented for it, so none is sent.
DWORD UpdateProperties(Ioctl& request) {
  if (const DWORD error = request.ReachDisk("updateProperties", Effect::kChanges)) return error;
  return request.disk()->optical ? UnsupportedCode() : request.disk()->has_media ? 0 : NoMediaCode();
}

enum class Receiver { kStorageDevice, kFileSystem, kHub };

struct Control {
  DWORD code;
  const char* name;
  DWORD (*answer)(Ioctl&);
  Receiver receiver = Receiver::kStorageDevice;
};

constexpr Control kControls[] = {
    {0x2D1080, "IOCTL_STORAGE_GET_DEVICE_NUMBER",
     [](Ioctl& r) { return AskOwn(r, "number", "number", Short::kRefuse); }},
    {0x2D1084, "IOCTL_STORAGE_GET_DEVICE_NUMBER_EX",
     [](Ioctl& r) { return AskOwn(r, "number", "numberEx", Short::kRefuse); }},
    {0x2D1400, "IOCTL_STORAGE_QUERY_PROPERTY", QueryProperty},
    {0x700A0, "IOCTL_DISK_GET_DRIVE_GEOMETRY_EX", Geometry},
    {0x7405C, "IOCTL_DISK_GET_LENGTH_INFO",
     [](Ioctl& r) { return AskMedium(r, "length", "length", Effect::kWakes, Short::kRefuse); }},
    {0x70050, "IOCTL_DISK_GET_DRIVE_LAYOUT_EX", Layout},
    {0x70140, "IOCTL_DISK_UPDATE_PROPERTIES", UpdateProperties},
    {0x700F0, "IOCTL_DISK_GET_DISK_ATTRIBUTES",
     [](Ioctl& r) { return AskDisk(r, "attributes", "attributes", Effect::kNone); }},
    {0x70024, "IOCTL_DISK_IS_WRITABLE", IsWritable},
    {0x2D0800, "IOCTL_STORAGE_CHECK_VERIFY2", [](Ioctl& r) { return Verify(r, Effect::kReaches); }},
    {0x2D4800, "IOCTL_STORAGE_CHECK_VERIFY", [](Ioctl& r) { return Verify(r, Effect::kWakes); }},
    {0x2D1100, "IOCTL_STORAGE_PREDICT_FAILURE", PredictFailure},
    {0x2D0C14, "IOCTL_STORAGE_GET_HOTPLUG_INFO",
     [](Ioctl& r) { return AskDisk(r, "hotplug", "hotplug", Effect::kNone); }},
    {0x70020, "IOCTL_DISK_PERFORMANCE", Performance},
    {0x70214, "IOCTL_DISK_GET_CLUSTER_INFO",
     [](Ioctl& r) { return AskDisk(r, "clustered", "clustered", Effect::kNone); }},
    {0x560000, "IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS", Extents},
    {0x560010, "IOCTL_VOLUME_IS_OFFLINE", [](Ioctl& r) { return AskOwn(r, "offline", "offline", Short::kRefuse); }},
    {0x560060, "IOCTL_VOLUME_IS_CSV",
     [](Ioctl& r) { return AskOwn(r, "clusterShared", "clusterShared", Short::kRefuse); }},
    {0x2D4804, "IOCTL_STORAGE_MEDIA_REMOVAL", SetMediaRemoval},
    {0x2D4808, "IOCTL_STORAGE_EJECT_MEDIA", EjectMedia},
    {0x90018, "FSCTL_LOCK_VOLUME", LockVolume},
    {0x9001C, "FSCTL_UNLOCK_VOLUME", UnlockVolume},
    {0x90020, "FSCTL_DISMOUNT_VOLUME", DismountVolume},
    {0x900A8, "FSCTL_GET_REPARSE_POINT", GetReparsePoint, Receiver::kFileSystem},
    {0x9023C, "FSCTL_QUERY_PERSISTENT_VOLUME_STATE", QueryPersistentState, Receiver::kFileSystem},
    {0x220448, "IOCTL_USB_GET_NODE_CONNECTION_INFORMATION_EX", GetUsbConnection, Receiver::kHub},
    {0x22045C, "IOCTL_USB_GET_NODE_CONNECTION_INFORMATION_EX_V2", GetUsbProtocols, Receiver::kHub},
    {0x220484, "IOCTL_USB_GET_NODE_CONNECTION_SUPERSPEEDPLUS_INFORMATION", GetUsbLanes, Receiver::kHub},
};

const Control& ControlFor(DWORD code) {
  const auto* found = std::ranges::find(kControls, code, &Control::code);
  if (found != std::end(kControls)) return *found;
  char name[32];
  std::snprintf(name, sizeof(name), "IOCTL 0x%lX", code);
  Unmodelled(name);
}

// The I/O manager checks bits 14 and 15 of the code before any driver runs.
DWORD Refusal(const OpenFile& file, const Control& control) {
  const DWORD code = control.code;
  if ((code & 1 << 14 && !file.can_read) || (code & 1 << 15 && !file.can_write)) return ERROR_ACCESS_DENIED;
  if ((file.hub != 0) != (control.receiver == Receiver::kHub)) return ERROR_INVALID_FUNCTION;
  return file.is_device || control.receiver == Receiver::kFileSystem ? 0 : ERROR_INVALID_PARAMETER;
}

}  // namespace

BOOL WINAPI DeviceIoControl(HANDLE handle, DWORD code, LPVOID in, DWORD in_size, LPVOID buffer, DWORD size,
                            LPDWORD returned, LPOVERLAPPED overlapped) {
  const Control& control = ControlFor(code);
  if (overlapped || !returned) Unmodelled("DeviceIoControl with an OVERLAPPED, or without a place for the count");
  Output out(buffer, size);
  DWORD count_on_failure = kPoisonedCount;
  const DWORD error = Run("DeviceIoControl", control.name, [&](Call& call) -> DWORD {
    if (Switch("failureGivesCountZero")) count_on_failure = 0;
    const auto file = Handles<OpenFile>().Get(handle, "DeviceIoControl");
    if (!file) return ERROR_INVALID_HANDLE;
    if (const DWORD refused = Refusal(*file, control)) {
      call.CountDeviceCall(nullptr);
      return refused;
    }
    const auto* input = static_cast<const BYTE*>(in);
    Ioctl request{call, handle, *file, Bytes(input, input + (in ? in_size : 0)), out};
    return control.answer(request);
  });
  const bool has_data = !error || (error == ERROR_MORE_DATA && out.reported);
  if (!has_data) Poison(buffer, size);
  *returned = has_data ? out.reported_bytes() : count_on_failure;
  return Succeeds(error);
}
SIM_MODEL(DeviceIoControl);

}  // namespace sim::api
