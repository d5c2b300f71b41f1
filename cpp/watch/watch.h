#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

// Mirrors CheckRequest in types/watch-binding.d.ts, which explains the fields.
struct CheckRequest {
  bool letters = false;
  bool lists = false;
  bool hiddenDisks = false;
  std::function<std::vector<std::wstring>(const char* fact)> devicesToAsk;
};

// A watcher's look for what Windows does not announce. It asks nothing that spins a disk up.
void startCheck(Request& request, const CheckRequest& wanted);

class Registration;

// What a subscription's registrations tell it. They can outlive it.
struct Inbox {
  const std::function<void()> onChange;
  std::mutex mutex{};
  std::unordered_set<std::wstring> departures{};
};

// One watcher's device notifications. It only says that something changed; a scan finds out what.
class Subscription : public std::enable_shared_from_this<Subscription> {
 public:
  Subscription(std::function<void()> onChange, bool hiddenDisks)
      : inbox_(new Inbox{std::move(onChange)}), hiddenDisks_(hiddenDisks) {}

  // Listens for devices that come and go, and for events on exactly `devicePaths`. Each registration that is missing
  // gets a record, the first kind with an empty path.
  void startListening(Request& request, const std::vector<std::wstring>& devicePaths);

  // The interface paths of the devices that have left since the last call, in any case of letters.
  std::unordered_set<std::wstring> takeDepartures();

  // Ends every registration. It waits for running callbacks, so it belongs on a worker.
  void close();

 private:
  using ByPath = std::unordered_map<std::wstring, std::shared_ptr<Registration>>;

  void listen(Probe& probe, const std::wstring& path);

  const std::shared_ptr<Inbox> inbox_;
  const bool hiddenDisks_;
  std::mutex mutex_;
  ByPath byPath_;
  bool closed_ = false;
};

}  // namespace win_disks
