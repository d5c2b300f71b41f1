#include "runtime/pool.h"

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
  return sendWorker(lock);
}

// Wakes or starts a worker if the queue needs one, and releases the lock. False if the system refused a thread.
bool Pool::sendWorker(std::unique_lock<std::mutex>& lock) {
  if (queue_.empty() || isWorkerOnItsWay_) {
    lock.unlock();
    return true;
  }
  isWorkerOnItsWay_ = true;
  if (!sleepers_.empty()) {
    const std::shared_ptr<Sleeper> sleeper = std::move(sleepers_.back());
    sleepers_.pop_back();
    sleeper->isWanted = true;
    lock.unlock();
    sleeper->woken.notify_one();
    return true;
  }
  lock.unlock();
  // Twice, since tasks that are queued meanwhile count on this thread and ask for none.
  if (startThread(&Pool::work, this) || startThread(&Pool::work, this)) return true;
  std::lock_guard again(mutex_);
  isWorkerOnItsWay_ = false;
  return false;
}

// False once the worker has been idle for long enough to end.
bool Pool::sleep(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock) {
  self->isWanted = false;
  sleepers_.push_back(self);
  if (self->woken.wait_for(lock, kIdleLife, [&] { return self->isWanted; })) return true;
  std::erase(sleepers_, self);
  return false;
}

void Pool::work() {
  worker_thread::prepare();
  const auto self = std::make_shared<Sleeper>();
  std::unique_lock lock(mutex_);
  do {
    isWorkerOnItsWay_ = false;
    while (!queue_.empty()) {
      std::function<void()> task = std::move(queue_.front());
      queue_.pop_front();
      sendWorker(lock);
      task();
      task = nullptr;
      lock.lock();
    }
  } while (sleep(self, lock));
}

}  // namespace win_disks
