#include "fakes.h"

#include <cstdio>
#include <cstdlib>
#include <thread>

#include "runtime/worker_thread.h"

namespace win_disks {
namespace {

using namespace std::chrono_literals;
constexpr auto kRelaxed = std::memory_order_relaxed;

struct ThreadState {
  std::atomic<test::FakeDevice*> device = nullptr;
  std::atomic<bool> isInterrupted = false;
};

ThreadState threadStates[1 << 16];
std::atomic<uint32_t> threadsPrepared = 0;
thread_local uint32_t threadId = 0;

}  // namespace

void worker_thread::prepare() { threadId = threadsPrepared.fetch_add(1, kRelaxed) + 1; }

uint32_t worker_thread::currentId() {
  test::check(threadId > 0 && threadId < std::size(threadStates), "calls are made on prepared workers");
  return threadId;
}

// Like CancelSynchronousIo, it hits whichever call the thread is in.
void worker_thread::interrupt(uint32_t id) {
  ThreadState& state = threadStates[id];
  const test::FakeDevice* device = state.device.load(std::memory_order_acquire);
  while (device && device->holdsUpCancelling.load(kRelaxed)) std::this_thread::sleep_for(1ms);
  if (device) state.isInterrupted.store(true, kRelaxed);
}

namespace test {

void check(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "not so: %s\n", what);
  std::_Exit(1);
}

void eventually(const std::function<bool()>& condition, const char* what) {
  for (const auto end = Clock::now() + 1min; !condition(); std::this_thread::sleep_for(1ms)) {
    check(Clock::now() < end, what);
  }
}

int FakeDevice::call() {
  ThreadState& state = threadStates[worker_thread::currentId()];
  state.isInterrupted.store(false, kRelaxed);
  state.device.store(this, std::memory_order_release);
  check(callsInside.fetch_add(1, kRelaxed) == 0, "one thread at a time asks a device one query");
  const int answer = version.load(kRelaxed);
  bool isCancelled = false;
  while (hangs.load(kRelaxed) && !isCancelled) {
    std::this_thread::sleep_for(10ms);
    isCancelled = isCancellable.load(kRelaxed) && state.isInterrupted.load(kRelaxed);
  }
  callsInside.fetch_sub(1, kRelaxed);
  state.device.store(nullptr, kRelaxed);
  if (isCancelled) throw Failure{.win32 = 995};
  return answer;
}

std::shared_ptr<Request> askAll(FakeDevice* devices, size_t count, Clock::duration timeout) {
  const auto request = std::make_shared<Request>(timeout, [] {});
  for (size_t at = 0; at < count; ++at) {
    request->start("device", std::to_wstring(at), {}, [device = devices + at](Probe& probe) {
      probe.ask("version", "call", [&] { return device->call(); });
    });
  }
  request->launch();
  return request;
}

size_t unfinishedIn(const Request& request) {
  const std::string json = request.read();
  const auto countOf = [&](const char* text) {
    size_t count = 0;
    for (size_t at = 0; (at = json.find(text, at)) != std::string::npos; ++at) ++count;
    return count;
  };
  return countOf(R"("state":)") - countOf(R"("state":"done")");
}

}  // namespace test
}  // namespace win_disks
