#include "runtime/request.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "runtime/pool.h"
#include "runtime/probe.h"
#include "runtime/timer.h"

namespace win_disks {

void Request::Record::add(const char* fact, const Json& value) {
  // Room first, so that running out of memory leaves whole JSON. Most records then need no second allocation.
  constexpr size_t kUsualBytes = 384;
  const size_t needed = facts.size() + std::strlen(fact) + value.text().size() + 4;
  if (needed > facts.capacity()) facts.reserve(std::max({needed, 2 * facts.size(), kUsualBytes}));
  facts.append("\"").append(fact).append("\":").append(value.text()).append(",");
}

Request::Request(Clock::duration timeout, std::function<void()> onSettled)
    : deadline_(std::make_shared<Deadline>(timeout)), onSettled_(std::move(onSettled)) {}

void Request::start(const char* type, std::wstring device, std::initializer_list<Json::Member> known, Steps steps) {
  if (only_ && !device.empty() && !only_->contains(device)) return;
  Record fresh;
  fresh.device = std::move(device);
  fresh.steps = std::move(steps);
  fresh.add("type", type);
  for (const auto& [fact, value] : known) fresh.add(fact, value);

  std::unique_lock lock(mutex_);
  Record& record = records_.emplace_back(std::move(fresh));
  ++active_;
  lock.unlock();
  enqueue(record);
}

void Request::enqueue(Record& record) {
  if (Pool::instance().submit([self = shared_from_this(), &record] { self->run(record); })) return;
  std::lock_guard lock(mutex_);
  if (record.state == State::kQueued) record.latestCall = "CreateThread";
}

void Request::run(Record& record) {
  const bool hasEnded = Probe(*this, record).run(std::exchange(record.steps, nullptr));
  std::unique_lock lock(mutex_);
  ++progress_;
  const bool wasSilent = record.state == State::kSilent;
  record.state = !hasEnded ? State::kStuck : record.steps ? State::kPaused : State::kDone;
  if (record.state == State::kPaused && !pauses_.try_emplace(record.device, &record).second) {
    record.state = State::kQueued;
    active_ += wasSilent;
    lock.unlock();
    return enqueue(record);
  }
  leave(wasSilent ? 0 : 1, lock);
}

void Request::resume(const std::wstring& device) {
  std::unique_lock lock(mutex_);
  Record* const record = std::exchange(pauses_[device], nullptr);
  if (!record) return;
  record->state = State::kQueued;
  ++active_;
  lock.unlock();
  enqueue(*record);
}

void Request::launch() {
  std::unique_lock lock(mutex_);
  leave(1, lock);
}

void Request::leave(size_t count, std::unique_lock<std::mutex>& lock) {
  active_ -= count;
  if (active_ > 0) return;
  lock.unlock();
  settled_.notify_all();
  onSettled_();
}

void Request::settleAfter(Clock::duration silence) {
  std::unique_lock lock(mutex_);
  const size_t before = progress_;
  lock.unlock();
  runAfter(silence, [weak = weak_from_this(), silence, before] {
    const auto self = weak.lock();
    if (!self || self->deadline_->isOver()) return;
    self->settleIfSilentSince(before);
    self->settleAfter(silence);
  });
}

void Request::settleIfSilentSince(size_t progress) {
  std::unique_lock lock(mutex_);
  // A device that has not been asked yet is not silent: the processor is busy.
  const auto isQueued = [](const Record& record) { return record.state == State::kQueued; };
  if (progress_ != progress || active_ == 0 || std::ranges::any_of(records_, isQueued)) return;
  size_t count = 0;
  for (Record& record : records_) {
    if (record.state != State::kRunning) continue;
    record.state = State::kSilent;
    ++count;
  }
  leave(count, lock);
}

bool Request::wait() {
  std::unique_lock lock(mutex_);
  return settled_.wait_until(lock, deadline_->end(), [this] { return active_ == 0; });
}

std::string Request::read() const {
  constexpr const char* kStates[] = {"queued", "running", "silent", "paused", "stuck", "done"};
  constexpr size_t kFrameBytes = 64;
  std::lock_guard lock(mutex_);
  size_t bytes = 2;
  for (const Record& record : records_) bytes += record.facts.size() + record.failures.size() + kFrameBytes;
  std::string json;
  json.reserve(bytes);
  json += '[';
  for (const Record& record : records_) {
    json.append(json.size() > 1 ? ",{" : "{").append(record.facts);
    json.append("\"state\":\"").append(kStates[static_cast<size_t>(record.state)]).append("\",");
    if (record.state != State::kDone && record.state != State::kPaused && *record.latestCall) {
      const Json pending = Json::object({{"fact", record.latestFact}, {"call", record.latestCall}});
      json.append("\"pending\":").append(pending.text()).append(",");
    }
    if (keepsTrace_) json.append("\"trace\":[").append(record.trace).append("],");
    json.append("\"failures\":[").append(record.failures).append("]}");
  }
  json += ']';
  return json;
}

void Request::stop(bool timedOut) {
  std::unique_lock lock(mutex_);
  if (timedOut) deadline_->expire();
  deadline_->cancel();
  const auto hasEnded = [](const Record& record) { return record.state >= State::kPaused; };
  const bool hasCalls = !std::ranges::all_of(records_, hasEnded);
  lock.unlock();
  if (hasCalls) PendingCalls::instance().abandon(*deadline_);
}

}  // namespace win_disks
