#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <initializer_list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "runtime/deadline.h"
#include "support/json.h"

namespace win_disks {

class Probe;
using Steps = std::function<void(Probe&)>;

// One request from JavaScript: probes that run side by side under one deadline, each filling a record with facts.
// The records can be read at any moment. Running probes share ownership, so a stuck one outlives its caller safely.
class Request : public std::enable_shared_from_this<Request> {
 public:
  // The request has settled whenever no record is queued or running.
  Request(Clock::duration timeout, std::function<void()> onSettled);

  // Adds a record of `type` that begins with `known`, and runs `steps` on the pool to fill it. `device` names what
  // their calls can get stuck on.
  void start(const char* type, std::wstring device, std::initializer_list<Json::Member> known, Steps steps);

  // Before the first probe: makes each record list its calls, with their replies and how long they took.
  void keepTrace() { keepsTrace_ = true; }

  // Before the first probe: starts no probe, and adds no record, for any other device than these.
  void limitTo(const std::vector<std::wstring>& devices) { only_.emplace(devices.begin(), devices.end()); }

  std::chrono::microseconds age() const {
    return std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - deadline_->start());
  }

  // Says that the first probes have been started: until then the request cannot settle.
  void launch();

  // Lets the request settle without its running probes, each time that none of them has got further for `silence`.
  void settleAfter(Clock::duration silence);

  // Lets the probe of `device` go on past its pause, now or when it gets there.
  void resume(const std::wstring& device);

  // Blocks until the request has settled, which gives true, or its deadline passes.
  bool wait();

  // The records so far, as a JSON array.
  std::string read() const;

  // No call starts after this.
  void stop(bool timedOut);

 private:
  friend class Probe;

  // As in types/facts.d.ts.
  enum class State { kQueued, kRunning, kSilent, kPaused, kStuck, kDone };

  struct Record {
    std::wstring device;
    Steps steps;
    State state = State::kQueued;
    std::string facts;
    std::string failures;
    std::string trace;
    const char* latestFact = "";
    const char* latestCall = "";

    void add(const char* fact, const Json& value);
  };

  void enqueue(Record& record);
  void run(Record& record);
  void settleIfSilentSince(size_t progress);
  void leave(size_t count, std::unique_lock<std::mutex>& lock);

  const std::shared_ptr<Deadline> deadline_;
  const std::function<void()> onSettled_;
  mutable std::mutex mutex_;
  std::condition_variable settled_;
  std::deque<Record> records_;
  // Each device's paused record, or null once it is to go on.
  std::unordered_map<std::wstring, Record*> pauses_;
  // The records that are queued or running, and one more until `launch`.
  size_t active_ = 1;
  size_t progress_ = 0;
  bool keepsTrace_ = false;
  std::optional<std::unordered_set<std::wstring>> only_;
};

}  // namespace win_disks
