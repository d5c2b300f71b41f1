#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <unordered_map>

#include "runtime/deadline.h"

namespace win_disks {

// Thrown instead of making a call: the request's time is up, or the same call is still stuck from an earlier request.
struct Unanswered {};

// How long to wait for the same call from another request, once that call has outlived a deadline.
enum class Wait {
  // One device is not worth delaying the others' answers.
  kUntilStuck,
  // For a call without which the request has no answer at all: giving up early would gain nothing.
  kUntilDeadline,
  // For a call that must be made whatever else is pending, and even after the deadline: a close.
  kNever,
};

// Every call that can block passes here, keyed by device and query. While one is pending, the same call from
// another request waits for it rather than pile a second thread onto a device that may be hung.
class PendingCalls {
 public:
  using Outcome = std::shared_ptr<const void>;

  // A fact's name stands for one query and one answer type everywhere, which is what makes sharing safe. The key does
  // not own its strings.
  struct Key {
    std::string_view fact;
    std::wstring_view device;
    size_t deviceHash;

    bool operator==(const Key&) const = default;
  };

  static PendingCalls& instance();

  // Makes `call` and returns null, or returns the outcome of another request's call which began after this request did.
  // `share` gives the outcome of `call`, if another request waits for it; without `share`, each makes its own.
  Outcome make(const Key& key, const std::shared_ptr<const Deadline>& deadline, Wait wait,
               const std::function<void()>& call, const std::function<Outcome()>& share);

  // Wakes the waiters of a request that has ended, and tries to cancel those of its calls that no other request waits
  // for.
  void abandon(const Deadline& deadline);

 private:
  struct Call;
  struct KeyHash {
    size_t operator()(const Key& key) const { return key.deviceHash; }
  };

  // A request with a tiny timeout leaves healthy calls overdue. None counts as stuck before it is this old.
  static constexpr std::chrono::milliseconds kMinStuckAge{100};

  PendingCalls() = default;

  Outcome awaitTurn(const Key& key, const Deadline& deadline, Wait wait, std::unique_lock<std::mutex>& lock);
  static Clock::time_point waitLimit(const Call& pending, const Deadline& deadline, Wait wait);
  void await(const std::shared_ptr<Call>& pending, const Deadline& deadline, Wait wait,
             std::unique_lock<std::mutex>& lock);
  static void cancel(std::shared_ptr<Call> pending);
  void retire(const Key& key, const std::shared_ptr<Call>& pending, const std::function<Outcome()>& share);

  std::mutex mutex_;
  std::unordered_multimap<Key, std::shared_ptr<Call>, KeyHash> calls_;
};

}  // namespace win_disks
