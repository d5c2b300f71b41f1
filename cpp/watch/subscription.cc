#include "watch/subscription.h"

#include <unordered_set>

#include "scan/queries.h"
#include "watch/registration.h"
#include "win32/wide_strings.h"

namespace win_disks {

void Subscription::startListening(Request& request, const std::vector<std::wstring>& devicePaths) {
  std::unordered_set<std::wstring> missing(devicePaths.begin(), devicePaths.end());
  missing.insert(L"");
  Registrations stale;
  {
    std::lock_guard lock(mutex_);
    std::erase_if(byPath_, [&](const auto& entry) {
      const auto& [path, registrations] = entry;
      // A device that is plugged in again has its old path, but its old registration hears nothing.
      if (!registrations.front()->hasLostItsDevice() && missing.erase(path) > 0) return false;
      stale.insert(stale.end(), registrations.begin(), registrations.end());
      return true;
    });
  }
  if (!stale.empty()) {
    // Moved to a worker and dropped there: ending a registration can wait.
    request.start("release", L"", {},
                  [held = std::make_shared<Registrations>(std::move(stale))](Probe&) { held->clear(); });
  }
  for (const std::wstring& path : missing) {
    request.start("listen", path, {{"path", path}},
                  [self = shared_from_this(), path](Probe& probe) { self->listen(probe, path); });
  }
}

void Subscription::listen(Probe& probe, const std::wstring& path) {
  OpenDevice device;
  if (!path.empty()) {
    device = openForQueries(probe, withoutLastBackslash(path));
    if (!device) return;
  }
  // The handle is closed on return. The registration outlives it, so a watcher never vetoes a removal.
  auto registrations = probe.perform("register", "CM_Register_Notification", [&] {
    if (device) return Registrations{Registration::forDevice(device->handle(), onChange_)};
    return Registrations{Registration::forInterfaces(GUID_DEVINTERFACE_DISK, onChange_),
                         Registration::forInterfaces(GUID_DEVINTERFACE_CDROM, onChange_),
                         Registration::forInterfaces(GUID_DEVINTERFACE_VOLUME, onChange_)};
  });
  if (registrations) keep(path, std::move(*registrations.value));
}

// What is not kept ends with the parameter, after the lock is released.
void Subscription::keep(const std::wstring& path, Registrations registrations) {
  std::lock_guard lock(mutex_);
  if (!closed_) byPath_[path].swap(registrations);
}

void Subscription::close() {
  std::unordered_map<std::wstring, Registrations> ended;
  std::lock_guard lock(mutex_);
  closed_ = true;
  ended.swap(byPath_);
}

}  // namespace win_disks
