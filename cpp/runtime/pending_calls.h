#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

#include "runtime/deadline.h"

namespace win_disks {

// Thrown instead of making a call: the job's time is up, or the same call is still stuck from an earlier job.
struct Stalled {};

// How long to wait for the same call from another job, once that call has outlived a deadline.
enum class Patience {
  // One device is not worth delaying the others' answers.
  kUntilStuck,
  // For a call without which the job has no answer at all: giving up early would gain nothing.
  kUntilDeadline,
};

// Every call that can block passes here, keyed by device and question. While one is in flight, the same call from
// another job waits for it rather than pile a second thread onto a device that may be hung.
class Gate {
 public:
  using Outcome = std::shared_ptr<const void>;

  static Gate& instance();

  // Returns the outcome of `call`, or that of another job's call which began after this job did. A call whose outcome
  // must not be shared returns null.
  Outcome pass(const std::wstring& key, const std::shared_ptr<const Deadline>& deadline, Patience patience,
               const std::function<Outcome()>& call);

  // Wakes the waiters of a job that has ended, and tries to cancel those of its calls that no other job waits for.
  void abandon(const Deadline& deadline);

  // How many calls have answered after their deadline. A rise means that another scan may learn more.
  uint32_t lateAnswers() const { return lateAnswers_; }

 private:
  struct Flight;

  // A job with a tiny timeout leaves healthy calls overdue. None counts as stuck before it is this old.
  static constexpr std::chrono::milliseconds kMinStuckAge{100};
  // Each waiter holds a thread, and there is one for every job at every hung device. Once there are this many, a call
  // of this age counts as stuck though no deadline has passed.
  static constexpr size_t kCrowd = 1024;
  static constexpr std::chrono::seconds kStuckAgeInCrowd{1};

  Gate() = default;

  Clock::time_point waitLimit(const Flight& flight, const Deadline& deadline, Patience patience) const;
  void await(const std::shared_ptr<Flight>& flight, const Deadline& deadline, Patience patience,
             std::unique_lock<std::mutex>& lock);
  static void cancel(std::shared_ptr<Flight> flight);
  void land(const std::wstring& key, const std::shared_ptr<Flight>& flight, Outcome outcome);

  std::mutex mutex_;
  std::unordered_multimap<std::wstring, std::shared_ptr<Flight>> flights_;
  size_t waiters_ = 0;
  std::atomic<uint32_t> lateAnswers_ = 0;
};

}  // namespace win_disks
