#include "runtime/request.h"

#include <algorithm>
#include <cstring>

#include "runtime/pending_calls.h"
#include "runtime/pool.h"
#include "runtime/probe.h"

namespace win_disks {

void Job::Record::add(const char* fact, const Json& value) {
  // Room first, so that running out of memory leaves whole JSON. Most records then need no second allocation.
  constexpr size_t kUsualBytes = 384;
  const size_t needed = facts.size() + std::strlen(fact) + value.text().size() + 4;
  if (needed > facts.capacity()) facts.reserve(std::max({needed, 2 * facts.size(), kUsualBytes}));
  facts.append("\"").append(fact).append("\":").append(value.text()).append(",");
}

Job::Job(Clock::duration timeout, std::function<void()> onIdle)
    : deadline_(std::make_shared<Deadline>(timeout)), onIdle_(std::move(onIdle)) {}

void Job::start(const char* type, std::wstring device, std::initializer_list<Json::Member> known,
                std::function<void(Probe&)> body) {
  Record fresh;
  fresh.add("type", type);
  for (const auto& [fact, value] : known) fresh.add(fact, value);

  std::unique_lock lock(mutex_);
  Record* record = &records_.emplace_back(std::move(fresh));
  ++running_;
  lock.unlock();

  const bool hasThread =
      Pool::instance().submit([job = shared_from_this(), record, device = std::move(device), body = std::move(body)] {
        Probe(*job, *record, device).run(body);
        job->release();
      });
  if (hasThread) return;
  lock.lock();
  if (!*record->latestCall) record->latestCall = "CreateThread";
}

void Job::release() {
  {
    std::lock_guard lock(mutex_);
    if (--running_ > 0) return;
  }
  idle_.notify_all();
  onIdle_();
}

bool Job::wait() {
  std::unique_lock lock(mutex_);
  return idle_.wait_until(lock, deadline_->end(), [this] { return running_ == 0; });
}

std::string Job::read() const {
  constexpr size_t kFrameBytes = 96;
  std::lock_guard lock(mutex_);
  size_t bytes = 2;
  for (const Record& record : records_) bytes += record.facts.size() + record.failures.size() + kFrameBytes;
  std::string json;
  json.reserve(bytes);
  json += '[';
  for (const Record& record : records_) {
    json.append(json.size() > 1 ? ",{" : "{").append(record.facts);
    if (!record.finished) json.append("\"stalledAt\":\"").append(record.latestCall).append("\",");
    json.append("\"failures\":[").append(record.failures).append("]}");
  }
  json += ']';
  return json;
}

void Job::stop(bool timedOut) {
  if (timedOut) deadline_->expire();
  deadline_->cancel();
  {
    std::lock_guard lock(mutex_);
    if (running_ == 0) return;
  }
  Gate::instance().abandon(*deadline_);
}

}  // namespace win_disks
