#include "runtime/pending_calls.h"

#include <condition_variable>
#include <utility>
#include <vector>

#include "runtime/pool.h"
#include "runtime/worker_thread.h"

namespace win_disks {

struct Gate::Flight {
  explicit Flight(std::shared_ptr<const Deadline> deadline) : owner(std::move(deadline)) {}

  Clock::time_point overdueAt() const { return std::min(owner->end(), givenUpAt); }

  // True once, when no job is left that could use the answer.
  bool claimCancellation() { return waiters == 0 && owner->isOver() && !std::exchange(cancelClaimed, true); }

  void interrupt() {
    std::lock_guard lock(interruptMutex);
    if (returned) return;
    interrupted = true;
    worker_thread::interrupt(thread);
  }

  const std::shared_ptr<const Deadline> owner;
  const Clock::time_point startedAt = Clock::now();
  const uint32_t thread = worker_thread::currentId();

  // Guarded by the gate's mutex.
  std::condition_variable changed;
  Clock::time_point givenUpAt = Clock::time_point::max();
  size_t waiters = 0;
  bool cancelClaimed = false;
  bool landed = false;
  bool hasOutcome = false;
  Outcome outcome;

  // Held while interrupting, so that the cancellation cannot hit the thread's next call.
  std::mutex interruptMutex;
  bool returned = false;
  bool interrupted = false;
};

Gate& Gate::instance() {
  // Never destroyed: a stuck thread may come back to it while the process exits.
  static Gate* const gate = new Gate;
  return *gate;
}

Gate::Outcome Gate::pass(const std::wstring& key, const std::shared_ptr<const Deadline>& deadline, Patience patience,
                         const std::function<Outcome()>& call) {
  // A job that never waited for a call must not declare it stuck.
  if (deadline->isOver()) throw Stalled{};
  std::unique_lock lock(mutex_);
  for (auto found = flights_.find(key); found != flights_.end(); found = flights_.find(key)) {
    const std::shared_ptr<Flight> other = found->second;
    await(other, *deadline, patience, lock);
    if (other->outcome && other->startedAt > deadline->start()) return other->outcome;
    // The device answers, and each waiter needs a call of its own: they go side by side, not in turn.
    if (!other->hasOutcome) break;
  }
  if (deadline->isOver()) throw Stalled{};
  const auto flight = std::make_shared<Flight>(deadline);
  flights_.emplace(key, flight);
  lock.unlock();

  Outcome outcome;
  try {
    outcome = call();
  } catch (...) {
    land(key, flight, nullptr);
    throw;
  }
  const auto duration = Clock::now() - flight->startedAt;
  land(key, flight, outcome);
  Pool::instance().noteCall(duration);
  return outcome;
}

Clock::time_point Gate::waitLimit(const Flight& flight, const Deadline& deadline, Patience patience) const {
  if (patience == Patience::kUntilDeadline) return deadline.end();
  if (flight.overdueAt() <= deadline.start()) return std::min(deadline.end(), flight.startedAt + kMinStuckAge);
  if (waiters_ >= kCrowd) return std::min(deadline.end(), flight.startedAt + kStuckAgeInCrowd);
  return deadline.end();
}

void Gate::await(const std::shared_ptr<Flight>& flight, const Deadline& deadline, Patience patience,
                 std::unique_lock<std::mutex>& lock) {
  while (!flight->landed) {
    const auto until = waitLimit(*flight, deadline, patience);
    if (deadline.isOver() || Clock::now() >= until) {
      if (deadline.end() < flight->overdueAt()) {
        flight->givenUpAt = deadline.end();
        flight->changed.notify_all();
      }
      const bool isUnwanted = flight->claimCancellation();
      lock.unlock();
      if (isUnwanted) cancel(flight);
      throw Stalled{};
    }
    ++flight->waiters;
    ++waiters_;
    flight->changed.wait_until(lock, until);
    --flight->waiters;
    --waiters_;
  }
}

// In a task of its own: cancelling enters the same driver that hangs.
void Gate::cancel(std::shared_ptr<Flight> flight) {
  Pool::instance().submit([flight = std::move(flight)] { flight->interrupt(); });
}

void Gate::land(const std::wstring& key, const std::shared_ptr<Flight>& flight, Outcome outcome) {
  std::unique_lock interruptLock(flight->interruptMutex);
  flight->returned = true;
  const bool interrupted = flight->interrupted;
  interruptLock.unlock();

  std::lock_guard lock(mutex_);
  auto entry = flights_.equal_range(key).first;
  while (entry->second != flight) ++entry;
  flights_.erase(entry);
  if (Clock::now() >= flight->overdueAt()) ++lateAnswers_;
  flight->landed = true;
  flight->hasOutcome = outcome != nullptr;
  // An interrupted call may have failed for that reason alone, which says nothing about the device.
  if (!interrupted) flight->outcome = std::move(outcome);
  flight->changed.notify_all();
}

void Gate::abandon(const Deadline& deadline) {
  std::vector<std::shared_ptr<Flight>> unwanted;
  {
    std::lock_guard lock(mutex_);
    for (const auto& entry : flights_) {
      Flight& flight = *entry.second;
      if (flight.waiters > 0) {
        flight.changed.notify_all();
      } else if (flight.owner.get() == &deadline && flight.claimCancellation()) {
        unwanted.push_back(entry.second);
      }
    }
  }
  for (auto& flight : unwanted) cancel(std::move(flight));
}

}  // namespace win_disks
