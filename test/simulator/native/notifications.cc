#include "notifications.h"

#include <deque>

#include "call.h"
#include "handles.h"
#include "imports.h"
#include "interface_classes.h"

namespace sim {
namespace {

struct Delivery {
  HANDLE registration;
  CM_NOTIFY_ACTION action;
  Bytes data;
};

struct Courier {
  std::deque<Delivery> queue;
  HANDLE delivering_to = nullptr;
  bool removal_refused = false;
  DWORD thread = 0;
  Signal changed;
};

Courier& courier() {
  static Courier& instance = *new Courier;
  return instance;
}

DWORD WINAPI DeliverForEver(void*) {
  Courier& self = courier();
  Lock lock;
  for (;;) {
    lock.WaitUntil(self.changed, [&] { return !self.queue.empty(); });
    Delivery next = std::move(self.queue.front());
    self.queue.pop_front();
    if (const auto target = Find(Handles<Registration>().all(), next.registration)) {
      self.delivering_to = next.registration;
      DWORD answer = 0;
      lock.Outside([&] {
        answer = target->callback(static_cast<HCMNOTIFICATION>(next.registration), target->context, next.action,
                                  reinterpret_cast<CM_NOTIFY_EVENT_DATA*>(next.data.data()),
                                  static_cast<DWORD>(next.data.size()));
      });
      if (answer && next.action == CM_NOTIFY_ACTION_DEVICEQUERYREMOVE) self.removal_refused = true;
      self.delivering_to = nullptr;
    }
    self.changed.Raise();
  }
}

void Post(HANDLE registration, CM_NOTIFY_ACTION action, const Bytes& data) {
  Courier& self = courier();
  if (!self.thread) ::CloseHandle(::CreateThread(nullptr, 0, DeliverForEver, nullptr, 0, &self.thread));
  self.queue.push_back({registration, action, data});
  self.changed.Raise();
}

Bytes InterfaceEvent(const GUID& interface_class, const Device& device) {
  CM_NOTIFY_EVENT_DATA event{};
  event.FilterType = CM_NOTIFY_FILTER_TYPE_DEVICEINTERFACE;
  event.u.DeviceInterface.ClassGuid = interface_class;
  Bytes data = BytesOf(event);
  data.resize(offsetof(CM_NOTIFY_EVENT_DATA, u.DeviceInterface.SymbolicLink));
  // The same name as SetupAPI gives, in another case.
  const Bytes link = BytesOf(Terminated(Fold(device.interface_path)));
  data.insert(data.end(), link.begin(), link.end());
  return data;
}

void PostToHandles(const Device& device, CM_NOTIFY_ACTION action, const GUID& custom) {
  CM_NOTIFY_EVENT_DATA event{};
  event.FilterType = CM_NOTIFY_FILTER_TYPE_DEVICEHANDLE;
  event.u.DeviceHandle.EventGuid = custom;
  event.u.DeviceHandle.NameOffset = -1;
  for (const auto& [handle, registration] : Handles<Registration>().all()) {
    if (registration->device == device.key) Post(handle, action, BytesOf(event));
  }
}

constexpr std::pair<std::string_view, GUID> kCustomEvents[] = {
    {"mediaArrival", {0xd07433c0, 0xa98e, 0x11d2, {0x91, 0x7a, 0x00, 0xa0, 0xc9, 0x06, 0x8f, 0xf3}}},
    {"mediaRemoval", {0xd07433c1, 0xa98e, 0x11d2, {0x91, 0x7a, 0x00, 0xa0, 0xc9, 0x06, 0x8f, 0xf3}}},
    {"nameChange", {0x2de97f83, 0x4c06, 0x11d2, {0xa5, 0x32, 0x00, 0x60, 0x97, 0x13, 0x05, 0x5a}}},
    {"volumeChange", {0x7373654a, 0x812a, 0x11d0, {0xbe, 0xc7, 0x08, 0x00, 0x2b, 0xe2, 0x09, 0x2f}}},
    {"fveChange", {0x062998b2, 0xee1f, 0x4b6a, {0xb8, 0x57, 0xe7, 0x6c, 0xbb, 0xe9, 0xa6, 0xda}}},
    {"layoutChange", {0x11dff54c, 0x8469, 0x41f9, {0xb3, 0xde, 0xef, 0x83, 0x64, 0x87, 0xc5, 0x4a}}},
    {"unlock", {0x9a8c3d68, 0xd0cb, 0x11d1, {0x8f, 0xef, 0x00, 0xa0, 0xc9, 0xa0, 0x6d, 0x32}}},
    {"sizeChange", {0x3a1625be, 0xad03, 0x49f1, {0x8e, 0xf8, 0x6b, 0xba, 0xc1, 0x82, 0xd1, 0xfd}}},
};

}  // namespace

void NotifyInterface(const GUID& interface_class, const Device& device, bool arrived) {
  const auto action = arrived ? CM_NOTIFY_ACTION_DEVICEINTERFACEARRIVAL : CM_NOTIFY_ACTION_DEVICEINTERFACEREMOVAL;
  for (const auto& [handle, registration] : Handles<Registration>().all()) {
    if (!registration->all_classes && registration->interface_class != interface_class) continue;
    Post(handle, action, InterfaceEvent(interface_class, device));
    if (Switch("notificationsRepeat")) Post(handle, action, InterfaceEvent(interface_class, device));
  }
}

void NotifyHandles(const Device& device, CM_NOTIFY_ACTION action) { PostToHandles(device, action, {}); }

void NotifyCustom(const Device& device, std::string_view event) {
  if (Switch(event.starts_with("media") ? "mediaEventsAbsent" : "volumeEventsAbsent")) return;
  for (const auto& [name, guid] : kCustomEvents) {
    if (name == event) PostToHandles(device, CM_NOTIFY_ACTION_DEVICECUSTOMEVENT, guid);
  }
}

size_t PendingNotifications() { return courier().queue.size() + (courier().delivering_to ? 1 : 0); }

bool AwaitDelivery(Lock& lock) {
  if (GetCurrentThreadId() == courier().thread) FailAloud("a notification callback waits for itself, and deadlocks");
  lock.WaitUntil(courier().changed, [] { return !PendingNotifications(); });
  return !std::exchange(courier().removal_refused, false);
}

namespace api {

CONFIGRET WINAPI CM_Register_Notification(PCM_NOTIFY_FILTER filter, PVOID context, PCM_NOTIFY_CALLBACK callback,
                                          PHCMNOTIFICATION result) {
  return Run("CM_Register_Notification", [&](Call& call) -> DWORD {
    if (!filter || !callback || !result) return CR_INVALID_POINTER;
    if (filter->cbSize != sizeof(*filter)) return CR_INVALID_DATA;
    Registration registration{callback, context};
    if (filter->FilterType == CM_NOTIFY_FILTER_TYPE_DEVICEINTERFACE) {
      registration.interface_class = filter->u.DeviceInterface.ClassGuid;
      registration.all_classes = filter->Flags & CM_NOTIFY_FILTER_FLAG_ALL_INTERFACE_CLASSES;
    } else if (filter->FilterType == CM_NOTIFY_FILTER_TYPE_DEVICEHANDLE) {
      const auto file = Handles<OpenFile>().Get(filter->u.DeviceHandle.hTarget, "CM_Register_Notification");
      const Device* device = file ? file->device() : nullptr;
      if (!device) return CR_INVALID_DATA;
      if (const DWORD refused = call.About(*device)) return refused;
      // Only Plug and Play devices can be watched.
      if (file->disk ? !file->disk->present : !file->volume->present || file->volume->guid_name.empty()) {
        return CR_FAILURE;
      }
      registration.device = device->key;
    } else {
      Unmodelled("CM_Register_Notification for device instances");
    }
    const HANDLE handle = Handles<Registration>().Add(registration);
    if (Switch("callbackBeforeRegistered") && registration.interface_class == kDiskClass && !machine().disks.empty()) {
      Post(handle, CM_NOTIFY_ACTION_DEVICEINTERFACEARRIVAL, InterfaceEvent(kDiskClass, *machine().disks.back()));
      AwaitDelivery(call);
    }
    *result = static_cast<HCMNOTIFICATION>(handle);
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Register_Notification);

CONFIGRET WINAPI CM_Unregister_Notification(HCMNOTIFICATION handle) {
  return RunClosing("CM_Unregister_Notification", [&](Call& call) -> DWORD {
    if (GetCurrentThreadId() == courier().thread) FailAloud("CM_Unregister_Notification in a callback deadlocks");
    if (!Handles<Registration>().Take(handle, "CM_Unregister_Notification")) return CR_INVALID_DATA;
    call.WaitUntil(courier().changed, [&] { return courier().delivering_to != handle; });
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Unregister_Notification);

}  // namespace api
}  // namespace sim
