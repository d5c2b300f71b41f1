#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

class Registration;

// One watcher's device notifications. It only says that something changed; a scan finds out what.
class Subscription : public std::enable_shared_from_this<Subscription> {
 public:
  explicit Subscription(std::function<void()> onChange) : onChange_(std::move(onChange)) {}

  // Listens for devices that come and go, and for events on exactly `devicePaths`. Each registration that is missing
  // gets a record, the first kind with an empty path.
  void startListening(Request& request, const std::vector<std::wstring>& devicePaths);

  // Ends every registration. It waits for running callbacks, so it belongs on a worker.
  void close();

 private:
  using Registrations = std::vector<std::shared_ptr<Registration>>;

  void listen(Probe& probe, const std::wstring& path);
  void keep(const std::wstring& path, Registrations registrations);

  const std::function<void()> onChange_;
  std::mutex mutex_;
  std::unordered_map<std::wstring, Registrations> byPath_;
  bool closed_ = false;
};

}  // namespace win_disks
