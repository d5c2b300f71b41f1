#include "runtime/pending_calls.h"

#include <condition_variable>
#include <utility>
#include <vector>

#include "runtime/pool.h"
#include "runtime/worker_thread.h"

namespace win_disks {

struct PendingCalls::Call {
  explicit Call(std::shared_ptr<const Deadline> deadline) : owner(std::move(deadline)) {}

  Clock::time_point overdueAt() const { return std::min(owner->end(), givenUpAt); }

  // True once, when no request is left that could use the answer.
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

  // Guarded by the mutex of PendingCalls.
  std::condition_variable changed;
  Clock::time_point givenUpAt = Clock::time_point::max();
  size_t waiters = 0;
  bool cancelClaimed = false;
  bool isRetired = false;
  bool isShareable = false;
  Outcome outcome;

  // Held while interrupting, so that the cancellation cannot hit the thread's next call.
  std::mutex interruptMutex;
  bool returned = false;
  bool interrupted = false;
};

PendingCalls& PendingCalls::instance() {
  // Never destroyed: a stuck thread may come back to it while the process exits.
  static PendingCalls* const calls = new PendingCalls;
  return *calls;
}

PendingCalls::Outcome PendingCalls::make(const Key& key, const std::shared_ptr<const Deadline>& deadline, Wait wait,
                                         const std::function<void()>& call, const std::function<Outcome()>& share) {
  std::unique_lock lock(mutex_);
  if (wait != Wait::kNever) {
    if (Outcome shared = awaitTurn(key, *deadline, wait, lock)) return shared;
  }
  const auto pending = std::make_shared<Call>(deadline);
  calls_.emplace(key, pending);
  lock.unlock();

  try {
    call();
  } catch (...) {
    retire(key, pending, nullptr);
    throw;
  }
  retire(key, pending, share);
  return nullptr;
}

// Null if the caller is to make the call itself.
PendingCalls::Outcome PendingCalls::awaitTurn(const Key& key, const Deadline& deadline, Wait wait,
                                              std::unique_lock<std::mutex>& lock) {
  // A request that never waited for a call must not declare it stuck.
  if (deadline.isOver()) throw Unanswered{};
  for (auto found = calls_.find(key); found != calls_.end(); found = calls_.find(key)) {
    const std::shared_ptr<Call> other = found->second;
    await(other, deadline, wait, lock);
    if (other->outcome && other->startedAt > deadline.start()) return other->outcome;
    if (deadline.isOver()) throw Unanswered{};
    // The device answers, and each waiter needs a call of its own: they go side by side, not in turn.
    if (!other->isShareable) break;
  }
  return nullptr;
}

Clock::time_point PendingCalls::waitLimit(const Call& pending, const Deadline& deadline, Wait wait) {
  const bool isKnownStuck = wait == Wait::kUntilStuck && pending.overdueAt() <= deadline.start();
  return isKnownStuck ? std::min(deadline.end(), pending.startedAt + kMinStuckAge) : deadline.end();
}

void PendingCalls::await(const std::shared_ptr<Call>& pending, const Deadline& deadline, Wait wait,
                         std::unique_lock<std::mutex>& lock) {
  while (!pending->isRetired) {
    const auto until = waitLimit(*pending, deadline, wait);
    if (deadline.isOver() || Clock::now() >= until) {
      if (deadline.end() < pending->overdueAt()) {
        pending->givenUpAt = deadline.end();
        pending->changed.notify_all();
      }
      const bool isUnwanted = pending->claimCancellation();
      lock.unlock();
      if (isUnwanted) cancel(pending);
      throw Unanswered{};
    }
    ++pending->waiters;
    pending->changed.wait_until(lock, until);
    --pending->waiters;
  }
}

// In a task of its own: cancelling enters the same driver that hangs.
void PendingCalls::cancel(std::shared_ptr<Call> pending) {
  Pool::instance().submit([pending = std::move(pending)] { pending->interrupt(); });
}

void PendingCalls::retire(const Key& key, const std::shared_ptr<Call>& pending, const std::function<Outcome()>& share) {
  std::unique_lock interruptLock(pending->interruptMutex);
  pending->returned = true;
  const bool interrupted = pending->interrupted;
  interruptLock.unlock();

  std::lock_guard lock(mutex_);
  auto entry = calls_.equal_range(key).first;
  while (entry->second != pending) ++entry;
  calls_.erase(entry);
  pending->isRetired = true;
  if (pending->waiters == 0) return;
  pending->changed.notify_all();
  pending->isShareable = share != nullptr;
  // An interrupted call may have failed for that reason alone, which says nothing about the device.
  if (share && !interrupted) pending->outcome = share();
}

void PendingCalls::abandon(const Deadline& deadline) {
  std::vector<std::shared_ptr<Call>> unwanted;
  {
    std::lock_guard lock(mutex_);
    for (const auto& entry : calls_) {
      Call& pending = *entry.second;
      if (pending.waiters > 0) {
        pending.changed.notify_all();
      } else if (pending.owner.get() == &deadline && pending.claimCancellation()) {
        unwanted.push_back(entry.second);
      }
    }
  }
  for (auto& pending : unwanted) cancel(std::move(pending));
}

}  // namespace win_disks
