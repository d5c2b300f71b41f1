// main SCENARIO: ends with status 0 if all its checks hold.
#include <algorithm>
#include <map>
#include <thread>
#include <vector>

#include "fakes.h"
#include "storm.h"

namespace win_disks::test {
namespace {

using namespace std::chrono_literals;

FakeDevice devices[400];

// Makes the first `hung` devices hang, and returns a request that is stuck in them and done with the `healthy` after
// them.
std::shared_ptr<Request> getStuck(size_t hung, size_t healthy = 0) {
  std::for_each_n(devices, hung, [](FakeDevice& device) { device.hangs = true; });
  const auto request = askAll(devices, hung + healthy, kNever);
  const auto isEntered = [](const FakeDevice& device) { return device.callsInside == 1; };
  eventually([&] { return std::all_of(devices, devices + hung, isEntered); }, "every hung device is asked");
  eventually([&] { return unfinishedIn(*request) == hung; }, "the healthy devices answer");
  return request;
}

void manyHung() {
  getStuck(300, 100)->stop(true);
  const auto later = askAll(devices, 400, kNever);
  check(later->wait() && unfinishedIn(*later) == 300, "a later request does not wait for them");
  for (FakeDevice& device : devices) device.hangs = false;
  const auto allAnswer = [&] {
    const auto last = askAll(devices, 400, kNever);
    return last->wait() && unfinishedIn(*last) == 0;
  };
  eventually(allAnswer, "all are asked again once they have answered");
}

void stoppedWaiters() {
  constexpr size_t kHung = 10;
  std::vector<std::shared_ptr<Request>> requests{getStuck(kHung)};
  std::atomic<size_t> returned = 0;
  for (size_t count = 0; count < 10; ++count) {
    const auto request = requests.emplace_back(std::make_shared<Request>(kNever, [] {}));
    for (size_t at = 0; at < kHung; ++at) {
      // The pool drops a task when it ends, however it ends.
      const std::shared_ptr<void> onEnd(nullptr, [&](void*) { ++returned; });
      request->start("device", std::to_wstring(at), {},
                     [onEnd, at](Probe& probe) { probe.ask("version", "call", [&] { return devices[at].call(); }); });
    }
  }
  for (const auto& request : requests) request->stop(false);
  eventually([&] { return returned == 10 * kHung; }, "stopping a request wakes its waiters");
}

void expiredRequest() {
  const auto owner = getStuck(1);
  std::weak_ptr<Request> expired = askAll(devices, 1, 0ms);
  eventually([&] { return expired.expired(); }, "a request with no time ends");
  const auto later = askAll(devices, 1, kNever);
  std::this_thread::sleep_for(300ms);
  devices[0].hangs = false;
  check(later->wait() && unfinishedIn(*later) == 0, "a later request still waits for the slow call");
}

void stuckCancellation() {
  constexpr size_t kHung = 9;
  for (size_t at = 0; at < kHung; ++at)
    (at % 2 == 0 ? devices[at].holdsUpCancelling : devices[at].isCancellable) = true;
  getStuck(kHung)->stop(true);
  for (size_t at = 1; at < kHung; at += 2) {
    eventually([&] { return devices[at].callsInside == 0; }, "the other calls are cancelled");
  }
}

void pausedProbes() {
  constexpr size_t kDevices = 40;
  devices[0].hangs = true;
  const auto settlings = std::make_shared<std::atomic<int>>(0);
  const auto request = std::make_shared<Request>(kNever, [settlings] { ++*settlings; });
  for (size_t at = 0; at < kDevices; ++at) {
    request->start("device", std::to_wstring(at), {}, [at](Probe& probe) {
      probe.ask("version", "call", [&] { return devices[at].call(); });
      probe.pause([](Probe& rest) { rest.ask("more", "call", [] { return true; }); });
    });
  }
  request->settleAfter(10ms);
  request->launch();
  eventually([&] { return *settlings > 0; }, "it settles without the silent device");
  check(unfinishedIn(*request) == kDevices, "no probe goes past its pause unasked");

  // The first is resumed before it has paused.
  for (size_t at = 0; at < kDevices; at += 2) request->resume(std::to_wstring(at));
  eventually([&] { return unfinishedIn(*request) == kDevices / 2 + 1; }, "those that are resumed finish");
  devices[0].hangs = false;
  eventually([&] { return unfinishedIn(*request) == kDevices / 2; }, "so does the silent one, once it answers");
  check(request->wait(), "it settles again");
  request->stop(false);
}

void throwingProbe() {
  const auto request = std::make_shared<Request>(kNever, [] {});
  request->start("device", L"0", {},
                 [](Probe& probe) { probe.ask("version", "call", []() -> int { throw std::bad_alloc(); }); });
  request->start("device", L"1", {}, [](Probe&) { throw Failure{}; });
  request->launch();
  check(request->wait() && unfinishedIn(*request) == 2, "the records stay unfinished");
  const auto later = askAll(devices, 2, kNever);
  check(later->wait() && unfinishedIn(*later) == 0, "the devices can be asked again");
}

}  // namespace
}  // namespace win_disks::test

int main(int count, char** arguments) {
  using namespace win_disks::test;
  const std::map<std::string, void (*)()> scenarios = {{"storm", storm},
                                                       {"manyHung", manyHung},
                                                       {"stoppedWaiters", stoppedWaiters},
                                                       {"expiredRequest", expiredRequest},
                                                       {"stuckCancellation", stuckCancellation},
                                                       {"pausedProbes", pausedProbes},
                                                       {"throwingProbe", throwingProbe}};
  if (count != 2) return 2;
  scenarios.at(arguments[1])();
}
