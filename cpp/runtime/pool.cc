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

Pool::Waiting::Waiting() {
  Pool& pool = instance();
  std::unique_lock lock(pool.mutex_);
  ++pool.waiting_;
  pool.ensureProgress(lock);
}

Pool::Waiting::~Waiting() {
  std::lock_guard lock(instance().mutex_);
  --instance().waiting_;
}

// Sends a worker on its way if one is needed, and releases the lock. False if the system refused a thread.
bool Pool::ensureProgress(std::unique_lock<std::mutex>& lock) {
  const bool hasPlace = placesTaken() + onTheirWay_ < mostRunning_;
  const bool isNeeded = queue_.size() > onTheirWay_ && (hasPlace || (onTheirWay_ == 0 && !isTickWatched_));
  std::shared_ptr<Sleeper> sleeper;
  if (isNeeded && !sleepers_.empty()) {
    sleeper = std::move(sleepers_.back());
    sleepers_.pop_back();
    sleeper->isWanted = true;
  }
  onTheirWay_ += isNeeded;
  lock.unlock();
  if (sleeper) sleeper->woken.notify_one();
  // Twice, since tasks that are queued meanwhile count on this thread and ask for none.
  if (!isNeeded || sleeper || startThread(&Pool::work, this) || startThread(&Pool::work, this)) return true;
  std::lock_guard again(mutex_);
  --onTheirWay_;
  return false;
}

// False once the worker has been idle for long enough to end.
bool Pool::sleep(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock) {
  // What still runs when the queue is empty may be stuck, and must leave a place for later tasks.
  if (queue_.empty()) {
    mostRunning_ = std::max(cores_, placesTaken() + 1);
    busyTicks_ = 0;
  }
  self->isWanted = false;
  sleepers_.push_back(self);
  if (!self->woken.wait_for(lock, kIdleLife, [&] { return self->isWanted; })) {
    std::erase(sleepers_, self);
    return false;
  }
  --onTheirWay_;
  return true;
}

void Pool::runNext(std::unique_lock<std::mutex>& lock) {
  std::function<void()> task = std::move(queue_.front());
  queue_.pop_front();
  ++running_;
  ensureProgress(lock);
  task();
  task = nullptr;
  lock.lock();
  --running_;
}

// Judges by how many calls return, not by how long one takes: on a busy processor every call looks stuck.
void Pool::watchOneTick(std::unique_lock<std::mutex>& lock) {
  isTickWatched_ = true;
  const uint32_t before = calls_;
  lock.unlock();
  std::this_thread::sleep_for(kTick);
  lock.lock();
  isTickWatched_ = false;
  if (calls_ - before >= std::min(2 * placesTaken(), kMostAdded)) {
    busyTicks_ = std::min(busyTicks_ + 1, kMostBusyTicks);
  } else if (busyTicks_ > 0) {
    --busyTicks_;
  } else {
    mostRunning_ = placesTaken() + std::clamp(running_, kLeastAdded, kMostAdded);
  }
}

void Pool::work() {
  worker_thread::prepare();
  const auto self = std::make_shared<Sleeper>();
  std::unique_lock lock(mutex_);
  --onTheirWay_;
  for (;;) {
    if (!queue_.empty() && placesTaken() < mostRunning_) {
      runNext(lock);
    } else if (!queue_.empty() && !isTickWatched_) {
      watchOneTick(lock);
    } else if (!sleep(self, lock)) {
      return;
    }
  }
}

}  // namespace win_disks
