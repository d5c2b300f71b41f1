#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <string>

#include "support/json.h"
#include "runtime/deadline.h"

namespace win_disks {

class Probe;

// One request from JavaScript: probes that run side by side under one deadline, each filling a record with facts.
// The records can be read at any moment. Running probes share ownership, so a stuck one outlives its caller safely.
class Job : public std::enable_shared_from_this<Job> {
 public:
  Job(Clock::duration timeout, std::function<void()> onIdle);

  // Adds a record of `type` that begins with `known`, and runs `body` on the pool to fill it. `device` names what the
  // body's calls can get stuck on.
  void start(const char* type, std::wstring device, std::initializer_list<Json::Member> known,
             std::function<void(Probe&)> body);

  // Says that the first probes have been started. From now on, the end of the last probe makes the job idle.
  void launch() { release(); }

  // Blocks until the job is idle or its deadline passes, and says whether it is idle.
  bool wait();

  // The records so far, as a JSON array.
  std::string read() const;

  // No call starts after this.
  void stop(bool timedOut);

 private:
  friend class Probe;

  struct Record {
    std::string facts;
    std::string failures;
    const char* latestCall = "";
    bool finished = false;

    void add(const char* fact, const Json& value);
  };

  void release();

  const std::shared_ptr<Deadline> deadline_;
  const std::function<void()> onIdle_;
  mutable std::mutex mutex_;
  std::condition_variable idle_;
  std::deque<Record> records_;
  size_t running_ = 1;
};

}  // namespace win_disks
