#include "actions/disk_lock.h"

#include <cfgmgr32.h>
#include <ioevent.h>

#include "support/held_disks.h"
#include "win32/libraries.h"

namespace win_disks::actions {
namespace {

constexpr std::chrono::seconds kUnattendedTimeout{30};

// Ends a lock whose disk or medium is pulled. Its handles would keep Windows from finishing the removal, and its number
// would go on hiding the volumes of the next disk to get it.
class RemovalListener {
 public:
  // Where Windows will not tell, the lock lasts until its release.
  RemovalListener(const Device& disk, std::weak_ptr<DiskLock> lock) : lock_(std::move(lock)) {
    CM_NOTIFY_FILTER filter{};
    filter.cbSize = sizeof filter;
    filter.FilterType = CM_NOTIFY_FILTER_TYPE_DEVICEHANDLE;
    filter.u.DeviceHandle.hTarget = disk.handle();
    try {
      if (LATE(cfgmgr32, CM_Register_Notification)(&filter, this, onEvent, &handle_) != CR_SUCCESS) handle_ = nullptr;
    } catch (const Failure&) {
    }
  }

  ~RemovalListener() {
    if (handle_) LATE(cfgmgr32, CM_Unregister_Notification)(handle_);
  }

 private:
  static DWORD CALLBACK onEvent(HCMNOTIFICATION, void* self, CM_NOTIFY_ACTION action, CM_NOTIFY_EVENT_DATA* event,
                                DWORD) {
    const bool isGone = action == CM_NOTIFY_ACTION_DEVICEREMOVECOMPLETE ||
                        (action == CM_NOTIFY_ACTION_DEVICECUSTOMEVENT &&
                         IsEqualGUID(event->u.DeviceHandle.EventGuid, GUID_IO_MEDIA_REMOVAL));
    if (const auto lock = isGone ? static_cast<RemovalListener*>(self)->lock_.lock() : nullptr)
      lock->releaseUnattended();
    return ERROR_SUCCESS;
  }

  const std::weak_ptr<DiskLock> lock_;
  HCMNOTIFICATION handle_ = nullptr;
};

}  // namespace

struct DiskLock::Held {
  std::optional<uint32_t> diskNumber;
  std::unique_ptr<Device> disk;
  std::vector<std::unique_ptr<Device>> volumes;
  std::unique_ptr<RemovalListener> listener;
};

DiskLock::DiskLock() = default;
DiskLock::~DiskLock() = default;

void DiskLock::take(Probe& probe, std::optional<uint32_t> diskNumber, const Seen& seen) {
  OpenDevice disk = openDevice(probe, "confirm", seen.diskPath);
  if (!disk) return;
  auto held = std::make_unique<Held>();
  held->diskNumber = diskNumber;
  probe.perform("listen", "CM_Register_Notification", [&] {
    held->listener = std::make_unique<RemovalListener>(*disk, weak_from_this());
    return true;
  });
  auto volumes = lockVolumes(probe, *disk, seen);
  if (!volumes) return;
  held->volumes.reserve(volumes->size());

  std::lock_guard lock(mutex_);
  if (isReleased_) return void(noteChange(probe, "medium"));
  if (diskNumber && !HeldDisks::instance().add(*diskNumber)) return probe.note("volumeInUse", seen.diskPath);
  held->disk.reset(disk.release());
  for (OpenDevice& volume : *volumes) held->volumes.emplace_back(volume.release());
  held_ = std::move(held);
}

void DiskLock::release(Probe& probe) {
  std::lock_guard lock(mutex_);
  const std::unique_ptr<Held> held = std::move(held_);
  if (!held) return;
  // First, since unlocking makes a watcher scan.
  if (held->diskNumber) HeldDisks::instance().remove(*held->diskNumber);
  probe.close("unlock", "CloseHandle", [&] { held->volumes.clear(); });
  probe.perform("updateTable", "IOCTL_DISK_UPDATE_PROPERTIES",
                [&] { return held->disk->command(IOCTL_DISK_UPDATE_PROPERTIES); });
}

void DiskLock::startRelease(Request& request) {
  isReleased_ = true;
  // Keyed by the lock, so that a release that hangs keeps no other from starting.
  request.start("action", std::to_wstring(reinterpret_cast<uintptr_t>(this)), {},
                [self = shared_from_this()](Probe& probe) { self->release(probe); });
}

void DiskLock::releaseUnattended() {
  if (isReleased_) return;
  const auto request = std::make_shared<Request>(kUnattendedTimeout, [] {});
  startRelease(*request);
  request->launch();
}

}  // namespace win_disks::actions
