#include "runtime/timer.h"

#include <condition_variable>
#include <map>
#include <mutex>
#include <utility>

#include "runtime/pool.h"

namespace win_disks {
namespace {

struct Timers {
  std::mutex mutex;
  std::condition_variable added;
  std::multimap<Clock::time_point, std::function<void()>> tasks;
  bool hasWorker = false;

  void runAll() {
    std::unique_lock lock(mutex);
    while (!tasks.empty()) {
      if (const Clock::time_point due = tasks.begin()->first; Clock::now() < due) {
        added.wait_until(lock, due);
        continue;
      }
      const std::function<void()> task = std::move(tasks.extract(tasks.begin()).mapped());
      lock.unlock();
      task();
      lock.lock();
    }
    hasWorker = false;
  }
};

}  // namespace

void runAfter(Clock::duration delay, std::function<void()> task) {
  // Never destroyed: its worker may be running while the process exits.
  static Timers* const timers = new Timers;
  std::unique_lock lock(timers->mutex);
  timers->tasks.emplace(Clock::now() + delay, std::move(task));
  timers->added.notify_one();
  if (std::exchange(timers->hasWorker, true)) return;
  lock.unlock();
  Pool::instance().submit([] { timers->runAll(); });
}

}  // namespace win_disks
