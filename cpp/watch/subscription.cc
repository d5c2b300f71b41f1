#include "win32/sdk.h"

#include <cfgmgr32.h>
#include <ioevent.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "scan/queries.h"
#include "watch/watch.h"
#include "win32/libraries.h"

namespace win_disks {

// GUID_IO_VOLUME_CHANGE_SIZE, which MinGW's headers lack.
constexpr GUID kVolumeChangeSize = {0x3a1625be, 0xad03, 0x49f1, {0x8e, 0xf8, 0x6b, 0xba, 0xc1, 0x82, 0xd1, 0xfd}};

// The notifications of one device, or of all that come and go. They end with the object.
class Registration {
 public:
  explicit Registration(std::shared_ptr<Inbox> inbox) : inbox_(std::move(inbox)) {}
  ~Registration() {
    for (const HCMNOTIFICATION handle : handles_) LATE(cfgmgr32, CM_Unregister_Notification)(handle);
  }

  bool hasLostItsDevice() const { return hasLostItsDevice_; }

  void addInterfaces(const GUID& kind) {
    CM_NOTIFY_FILTER filter{};
    filter.u.DeviceInterface.ClassGuid = kind;
    add(CM_NOTIFY_FILTER_TYPE_DEVICEINTERFACE, filter);
  }

  void addDevice(const Device& device) {
    CM_NOTIFY_FILTER filter{};
    filter.u.DeviceHandle.hTarget = device.handle();
    add(CM_NOTIFY_FILTER_TYPE_DEVICEHANDLE, filter);
  }

 private:
  void add(CM_NOTIFY_FILTER_TYPE type, CM_NOTIFY_FILTER& filter) {
    filter.cbSize = sizeof filter;
    filter.FilterType = type;
    HCMNOTIFICATION handle = nullptr;
    // Not kept, so that each watcher finds out for itself whether this Windows has the call.
    void* const function = findFunction("CM_Register_Notification", L"cfgmgr32.dll");
    const CONFIGRET result =
        reinterpret_cast<decltype(&CM_Register_Notification)>(function)(&filter, this, onEvent, &handle);
    if (result != CR_SUCCESS) throw configFailure(result);
    handles_.push_back(handle);
  }

  // Not mounts and dismounts: a scan causes those itself, and would remount a volume that an imager has dismounted.
  static bool changesFacts(const GUID& event) {
    const GUID events[] = {
        GUID_IO_MEDIA_ARRIVAL,      GUID_IO_MEDIA_REMOVAL,       GUID_IO_DISK_LAYOUT_CHANGE,
        GUID_IO_VOLUME_NAME_CHANGE, GUID_IO_VOLUME_CHANGE,       GUID_IO_VOLUME_PHYSICAL_CONFIGURATION_CHANGE,
        GUID_IO_VOLUME_UNLOCK,      sdk::kBitLockerStatusChange, kVolumeChangeSize};
    return std::ranges::any_of(events, [&](const GUID& known) { return IsEqualGUID(known, event) != 0; });
  }

  // A request for removal is no change. Above all it must start no scan, whose open handle would veto it.
  static DWORD CALLBACK onEvent(HCMNOTIFICATION, void* context, CM_NOTIFY_ACTION action, CM_NOTIFY_EVENT_DATA* event,
                                DWORD) {
    auto& self = *static_cast<Registration*>(context);
    const bool isRemoved = action == CM_NOTIFY_ACTION_DEVICEREMOVECOMPLETE;
    if (isRemoved) self.hasLostItsDevice_ = true;
    if (action == CM_NOTIFY_ACTION_DEVICEINTERFACEREMOVAL) {
      std::lock_guard lock(self.inbox_->mutex);
      self.inbox_->departures.insert(event->u.DeviceInterface.SymbolicLink);
    }
    if (isRemoved || action == CM_NOTIFY_ACTION_DEVICEINTERFACEARRIVAL ||
        action == CM_NOTIFY_ACTION_DEVICEINTERFACEREMOVAL ||
        (action == CM_NOTIFY_ACTION_DEVICECUSTOMEVENT && changesFacts(event->u.DeviceHandle.EventGuid))) {
      self.inbox_->onChange();
    }
    return ERROR_SUCCESS;
  }

  const std::shared_ptr<Inbox> inbox_;
  std::atomic<bool> hasLostItsDevice_ = false;
  std::vector<HCMNOTIFICATION> handles_;
};

void Subscription::startListening(Request& request, const std::vector<std::wstring>& devicePaths) {
  std::unordered_set<std::wstring> missing(devicePaths.begin(), devicePaths.end());
  missing.insert(L"");
  auto stale = std::make_shared<ByPath>();
  {
    std::lock_guard lock(mutex_);
    std::erase_if(byPath_, [&](const auto& entry) {
      // A device that is plugged in again has its old path, but its old registration hears nothing.
      const bool isStale = entry.second->hasLostItsDevice() || missing.erase(entry.first) == 0;
      if (isStale) (*stale)[entry.first] = entry.second;
      return isStale;
    });
  }
  // Dropped on a worker: ending a registration can wait.
  if (!stale->empty()) request.start("release", L"", {}, [held = std::move(stale)](Probe&) { held->clear(); });
  for (const std::wstring& path : missing) {
    request.start("listen", path, {{"path", path}},
                  [self = shared_from_this(), path](Probe& probe) { self->listen(probe, path); });
  }
}

void Subscription::listen(Probe& probe, const std::wstring& path) {
  // The handle is closed on return. The registration outlives it, so a watcher never vetoes a removal.
  const OpenDevice device = path.empty() ? nullptr : openForQueries(probe, withoutLastBackslash(path));
  if (!path.empty() && !device) return;
  auto registration = std::make_shared<Registration>(inbox_);
  const auto isRegistered = probe.perform("register", "CM_Register_Notification", [&] {
    if (device) {
      registration->addDevice(*device);
    } else {
      for (const GUID& kind : {GUID_DEVINTERFACE_DISK, GUID_DEVINTERFACE_CDROM, GUID_DEVINTERFACE_VOLUME})
        registration->addInterfaces(kind);
      if (hiddenDisks_) registration->addInterfaces(sdk::kHiddenDiskInterface);
    }
    return true;
  });
  // Whichever is not kept ends after the lock is released.
  std::lock_guard lock(mutex_);
  if (isRegistered && !closed_) byPath_[path].swap(registration);
}

std::unordered_set<std::wstring> Subscription::takeDepartures() {
  std::lock_guard lock(inbox_->mutex);
  return std::exchange(inbox_->departures, {});
}

void Subscription::close() {
  ByPath ended;
  std::lock_guard lock(mutex_);
  closed_ = true;
  ended.swap(byPath_);
}

}  // namespace win_disks
