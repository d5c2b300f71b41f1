#include "runtime/pool.h"

#include <algorithm>
#include <exception>
#include <thread>

#include "runtime/worker_thread.h"

namespace win_disks {
namespace {

bool startThread(void (Pool::*body)(), Pool* pool) {
  try {
    std::thread(body, pool).detach();
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace

Pool& Pool::instance() {
  // Never destroyed: a stuck thread may come back to it while the process exits.
  static Pool* const pool = new Pool;
  return *pool;
}

bool Pool::submit(std::function<void()> task) {
  std::unique_lock lock(mutex_);
  queue_.push_back(std::move(task));
  return ensureProgress(lock);
}

void Pool::noteCall(std::chrono::steady_clock::duration duration) {
  // An estimate: an update lost to another thread does no harm.
  const int before = slowness_;
  const int after = std::clamp(before + (duration >= kSlowCall ? kSlowCallWeight : -1), 0, kMaxSlowness);
  if (after != before) slowness_ = after;
  if (before >= kSlownessThreshold || after < kSlownessThreshold) return;
  std::unique_lock lock(mutex_);
  ensureProgress(lock);
}

bool Pool::mayWakeEagerly() const {
  return threads_ - sleepers_.size() < (slowness_ >= kSlownessThreshold ? kEagerWhileSlow : kEagerWhileQuick);
}

// Leaves every queued task with a worker on its way, or the supervisor running, unless the system refuses both.
bool Pool::ensureProgress(std::unique_lock<std::mutex>& lock) {
  bool isRefused = false;
  while (!isRefused && unservedTasks() > 0 && mayWakeEagerly()) isRefused = !addWorker(lock);
  if (unservedTasks() == 0) return true;
  if (!supervised_) supervised_ = startThread(&Pool::supervise, this);
  return supervised_ && !isRefused;
}

// Wakes a worker, or else starts one.
bool Pool::addWorker(std::unique_lock<std::mutex>& lock) {
  if (!sleepers_.empty()) {
    const std::shared_ptr<Sleeper> sleeper = std::move(sleepers_.back());
    sleepers_.pop_back();
    sleeper->isWanted = true;
    lock.unlock();
    sleeper->woken.notify_one();
    lock.lock();
    return true;
  }
  ++threads_;
  ++available_;
  lock.unlock();
  const bool started = startThread(&Pool::work, this);
  lock.lock();
  if (!started) {
    --threads_;
    --available_;
  }
  return started;
}

void Pool::addOwedWorkers(size_t most, std::unique_lock<std::mutex>& lock) {
  for (; most > 0 && owedWorkers_ > 0 && unservedTasks() > 0; --most) {
    --owedWorkers_;
    if (!addWorker(lock)) return;
  }
}

// False once the worker has been idle for long enough to end.
bool Pool::awaitTask(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock) {
  while (queue_.empty()) {
    self->isWanted = false;
    sleepers_.push_back(self);
    if (self->woken.wait_for(lock, kIdleLife, [&] { return self->isWanted; })) continue;
    std::erase(sleepers_, self);
    return false;
  }
  return true;
}

void Pool::work() {
  worker_thread::prepare();
  const auto self = std::make_shared<Sleeper>();
  std::unique_lock lock(mutex_);
  // Starting a thread is slow, so new threads help to start the rest.
  addOwedWorkers(2, lock);
  while (awaitTask(self, lock)) {
    std::function<void()> task = std::move(queue_.front());
    queue_.pop_front();
    --available_;
    ++startsThisTick_;
    // Makes up for a refused thread, before this one may get stuck.
    if (!supervised_) ensureProgress(lock);
    lock.unlock();
    task();
    task = nullptr;
    lock.lock();
    ++available_;
    ++endsThisTick_;
  }
  --available_;
  --threads_;
}

// Judges by how fast the queue moves, not by how long a task has run: on a busy processor every task looks stuck.
void Pool::supervise() {
  std::unique_lock lock(mutex_);
  // Doubles while the queue stands still: a short stall on a busy processor should not cost many threads.
  size_t step = 1;
  while (!queue_.empty()) {
    startsThisTick_ = endsThisTick_ = 0;
    lock.unlock();
    std::this_thread::sleep_for(kTick);
    lock.lock();
    if (endsThisTick_ >= kEndsOfBusyTick) {
      step = std::max<size_t>(1, step / 2);
      continue;
    }
    // Workers that have yet to take their first task count too, or a slow start would be answered with more threads.
    owedWorkers_ = kMinStartsPerTick - std::min(kMinStartsPerTick, startsThisTick_ + workersOnTheirWay());
    owedWorkers_ = std::min(owedWorkers_, step);
    step = std::min(2 * step, kMinStartsPerTick);
    addOwedWorkers(kMinStartsPerTick, lock);
    owedWorkers_ = 0;
  }
  supervised_ = false;
}

}  // namespace win_disks
