#include "storm.h"

#include <array>
#include <cstdio>
#include <random>
#include <thread>
#include <vector>

#include "fakes.h"

namespace win_disks::test {
namespace {

using namespace std::chrono_literals;
constexpr auto kRelaxed = std::memory_order_relaxed;
constexpr size_t kDevices = 6;
constexpr int kCallers = 4;
constexpr int kRequestsEach = 250;

FakeDevice devices[kDevices];

void probeDevice(Probe& probe, FakeDevice& device, int versionAtStart) {
  const auto handle = probe.perform("open", "open", [] { return std::make_unique<int>(); });
  const auto version = probe.ask("version", "call", [&] { return device.call(); });
  check(!version || *version >= versionAtStart, "no answer is older than its request");
  probe.ask("text", "describe", [] { return std::string(100, 'x'); });
  probe.ask("nothing", "fail", []() -> int { throw Failure{.win32 = 31}; });
}

std::weak_ptr<Request> runRequest(std::mt19937& random) {
  std::array<int, kDevices> versions;
  for (size_t at = 0; at < kDevices; ++at) versions[at] = devices[at].version.fetch_add(1, kRelaxed) + 1;
  const auto settlings = std::make_shared<std::atomic<int>>(0);
  const auto request = std::make_shared<Request>(random() % 20 * 1ms,
                                                 [settlings] { check(++*settlings == 1, "a request settles once"); });
  request->start("list", L"", {}, [versions](Probe& list) {
    list.learn("list", "list", [] { return true; }, Wait::kUntilDeadline);
    for (size_t at = 0; at < kDevices; ++at) {
      list.request().start("device", std::to_wstring(at), {{"number", at}},
                           [=](Probe& probe) { probeDevice(probe, devices[at], versions[at]); });
    }
  });
  request->launch();

  const bool waits = random() % 3 != 0;
  if (!waits) std::this_thread::sleep_for(random() % 500 * 1us);
  const bool timedOut = waits ? !request->wait() : random() % 2 == 0;
  const std::string records = request->read();
  request->stop(timedOut);
  std::printf("%s\n", records.c_str());
  return request;
}

void runCaller(int seed) {
  std::mt19937 random(seed);
  std::vector<std::weak_ptr<Request>> requests;
  for (int count = 0; count < kRequestsEach; ++count) {
    FakeDevice& device = devices[random() % kDevices];
    device.hangs.store(random() % 8 == 0, kRelaxed);
    device.isCancellable.store(random() % 2 == 0, kRelaxed);
    requests.push_back(runRequest(random));
  }
  for (FakeDevice& device : devices) device.hangs.store(false, kRelaxed);
  for (const auto& request : requests) eventually([&] { return request.expired(); }, "every request is freed");
}

}  // namespace

void storm() {
  std::vector<std::jthread> callers;
  for (int seed = 0; seed < kCallers; ++seed) callers.emplace_back(runCaller, seed);
}

}  // namespace win_disks::test
