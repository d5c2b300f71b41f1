#include "watch/registration.h"

#include <ioevent.h>

#include <algorithm>

#include "support/failure.h"
#include "win32/libraries.h"
#include "win32/plug_and_play.h"

namespace win_disks {
namespace {

// Not mounts and dismounts: a scan causes those itself, and would remount a volume that an imager has just dismounted.
bool changesFacts(const GUID& event) {
  const GUID events[] = {GUID_IO_MEDIA_ARRIVAL,
                         GUID_IO_MEDIA_REMOVAL,
                         GUID_IO_VOLUME_NAME_CHANGE,
                         GUID_IO_VOLUME_CHANGE,
                         GUID_IO_VOLUME_UNLOCK,
                         sdk::kBitLockerStatusChange,
                         GUID_IO_VOLUME_PHYSICAL_CONFIGURATION_CHANGE,
                         GUID_IO_DISK_LAYOUT_CHANGE};
  return std::ranges::any_of(events, [&](const GUID& known) { return IsEqualGUID(known, event) != 0; });
}

}  // namespace

std::shared_ptr<Registration> Registration::forInterfaces(const GUID& kind, std::function<void()> onChange) {
  CM_NOTIFY_FILTER filter{};
  filter.FilterType = CM_NOTIFY_FILTER_TYPE_DEVICEINTERFACE;
  filter.u.DeviceInterface.ClassGuid = kind;
  return std::make_shared<Registration>(filter, std::move(onChange));
}

std::shared_ptr<Registration> Registration::forDevice(HANDLE device, std::function<void()> onChange) {
  CM_NOTIFY_FILTER filter{};
  filter.FilterType = CM_NOTIFY_FILTER_TYPE_DEVICEHANDLE;
  filter.u.DeviceHandle.hTarget = device;
  return std::make_shared<Registration>(filter, std::move(onChange));
}

Registration::Registration(CM_NOTIFY_FILTER filter, std::function<void()> onChange) : onChange_(std::move(onChange)) {
  filter.cbSize = sizeof filter;
  const CONFIGRET result = LATE(cfgmgr32, CM_Register_Notification)(&filter, this, onEvent, &handle_);
  if (result != CR_SUCCESS) throw configFailure(result);
}

Registration::~Registration() { LATE(cfgmgr32, CM_Unregister_Notification)(handle_); }

DWORD CALLBACK Registration::onEvent(HCMNOTIFICATION, void* context, CM_NOTIFY_ACTION action,
                                     CM_NOTIFY_EVENT_DATA* event, DWORD) {
  auto& self = *static_cast<Registration*>(context);
  switch (action) {
    case CM_NOTIFY_ACTION_DEVICEREMOVECOMPLETE:
      self.hasLostItsDevice_ = true;
      self.onChange_();
      break;
    case CM_NOTIFY_ACTION_DEVICEINTERFACEARRIVAL:
    case CM_NOTIFY_ACTION_DEVICEINTERFACEREMOVAL:
      self.onChange_();
      break;
    case CM_NOTIFY_ACTION_DEVICECUSTOMEVENT:
      if (changesFacts(event->u.DeviceHandle.EventGuid)) self.onChange_();
      break;
    default:
      // Above all no scan while a removal is being asked for: its open handle would veto it.
      break;
  }
  return ERROR_SUCCESS;
}

}  // namespace win_disks
