#pragma once

#include "runtime.h"
#include "sdk.h"

namespace sim {

struct Registration {
  PCM_NOTIFY_CALLBACK callback = nullptr;
  void* context = nullptr;
  GUID interface_class{};
  bool all_classes = false;
  uint32_t device = 0;  // For a handle filter.
};

// Each queues an event for the simulator's own thread to deliver. The caller holds the lock.
void NotifyInterface(const GUID& interface_class, const Device& device, bool arrived);
void NotifyHandles(const Device& device, CM_NOTIFY_ACTION action);
// `event` is mediaArrival, mediaRemoval, nameChange, volumeChange, fveChange, layoutChange or sizeChange.
void NotifyCustom(const Device& device, std::string_view event);

// Waits, without the lock, until every queued callback has returned. False if one refused a query-remove.
bool AwaitDelivery(Lock& lock);
size_t PendingNotifications();

}  // namespace sim
