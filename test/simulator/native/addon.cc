// The functions by which test/simulator drives the machine.
#include <napi.h>

#include "allocations.h"
#include "changes.h"
#include "from_js.h"
#include "imports.h"
#include "notifications.h"
#include "reports.h"
#include "sleep.h"

namespace sim {
namespace {

// Facts with a known key replace that device's; others add a device, which is returned.
template <typename T, typename Facts>
std::shared_ptr<T> Put(std::vector<std::shared_ptr<T>>& devices, Facts facts) {
  static std::atomic<uint32_t> last_key = std::is_same_v<T, Disk> ? 0 : 1u << 31;
  if (facts.key) {
    for (const auto& device : devices) {
      if (device->key == facts.key) static_cast<Facts&>(*device) = facts;
    }
    return nullptr;
  }
  facts.key = ++last_key;
  const auto added = devices.emplace_back(std::make_shared<T>());
  static_cast<Facts&>(*added) = std::move(facts);
  if constexpr (std::is_same_v<T, Disk>) added->enabled = !added->arrives_disabled;
  return added;
}

void ResetCounters() {
  Tally fresh;
  if (runtime().tally.log) fresh.log.emplace();
  runtime().tally = std::move(fresh);
  runtime().threads_started = 0;
  for (const auto& disk : machine().disks) disk->device_calls = 0;
  for (const auto& volume : machine().volumes) volume->device_calls = 0;
}

void Load(const Napi::CallbackInfo& info) {
  Settings settings = ReadSettings(info[0]);
  auto disks = ReadList(info[1], ReadDisk);
  auto volumes = ReadList(info[2], ReadVolume);
  Lock lock;
  for (const auto& disk : machine().disks) disk->present = false;
  for (const auto& volume : machine().volumes) volume->present = false;
  ReleaseWaiters(0, GoneCode());
  machine() = {};
  static_cast<Settings&>(machine()) = std::move(settings);
  for (auto& disk : disks) Put(machine().disks, std::move(disk));
  for (auto& volume : volumes) Put(machine().volumes, std::move(volume));
  machine().Reindex();
  ++runtime().delays_ended;
  runtime().latency_ms = 0;
  runtime().costs.reset();
  runtime().rules.clear();
  runtime().tally.log.reset();
  ResetCounters();
}

void Announce(uint32_t key, const std::string& event) {
  for (const auto& disk : machine().disks) {
    if (disk->key != key) continue;
    event.starts_with("media") ? AnnounceMedia(*disk, event == "mediaArrival") : NotifyCustom(*disk, event);
  }
  for (const auto& volume : machine().volumes) {
    if (volume->key != key) continue;
    event == "queryRemoveFailed" ? NotifyHandles(*volume, CM_NOTIFY_ACTION_DEVICEQUERYREMOVEFAILED)
                                 : NotifyCustom(*volume, event);
  }
}

// One step, so that no call sees half of it.
void Change(const Napi::CallbackInfo& info) {
  const auto change = info[0].As<Napi::Object>();
  const auto settings = change.Has("settings") ? std::optional(ReadSettings(change.Get("settings"))) : std::nullopt;
  const auto removed = ReadList(change.Get("remove"), ReadWord);
  const auto disks = ReadList(change.Get("disks"), ReadDisk);
  const auto volumes = ReadList(change.Get("volumes"), ReadVolume);
  const auto events = ReadList(change.Get("events"), [](Napi::Value event) {
    return std::pair(ReadWord(event.As<Napi::Object>().Get("key")), ReadName(event.As<Napi::Object>().Get("name")));
  });
  Lock lock;
  if (settings) static_cast<Settings&>(machine()) = *settings;
  for (const DWORD key : removed) Unplug(key);
  for (const auto& facts : disks) {
    if (const auto added = Put(machine().disks, facts); added && added->enabled) AnnounceArrival(*added);
  }
  for (const auto& facts : volumes) {
    if (const auto added = Put(machine().volumes, facts)) AnnounceArrival(*added);
  }
  machine().Reindex();
  for (const auto& [key, name] : events) Announce(key, name);
}

void SetLatency(const Napi::CallbackInfo& info) {
  const double wanted = info[0].As<Napi::Number>().DoubleValue();
  const double to_ask_for = wanted > 0 ? LessOversleep(wanted) : 0;
  Lock lock;
  runtime().latency_ms = to_ask_for;
}

void SetCosts(const Napi::CallbackInfo& info) {
  const auto costs = info[0].IsObject() ? std::optional(ReadCosts(info[0])) : std::nullopt;
  UsualOversleepMs();  // Measured now, and not in the first command.
  Lock lock;
  runtime().costs = costs;
}

// True for the one caller in the process that must load the first machine.
Napi::Value Install(const Napi::CallbackInfo& info) {
  static std::atomic<bool> installed = false;
  const bool is_first = !installed.exchange(true);
  if (is_first) RewriteFutureAddons();
  return Napi::Boolean::New(info.Env(), is_first);
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  using Info = const Napi::CallbackInfo&;
  const auto define = [&](const char* name, auto function) { exports.Set(name, Napi::Function::New(env, function)); };
  const auto define_locked = [&](const char* name, auto function) {
    define(name, [function](Info info) {
      Lock lock;
      function(info);
    });
  };
  define("install", Install);
  define("load", Load);
  define("change", Change);
  define("describe", Describe);
  define("counters", Counters);
  define("takeMisuses", TakeMisuses);
  define("deviceCalls", DeviceCalls);
  define("callLog", CallLog);
  define("libraries", Libraries);
  define("memory", Memory);
  define("trackAllocations", [](Info) { TrackAllocations(); });
  define("getErrorMode", [](Info info) { return Napi::Number::New(info.Env(), GetErrorMode()); });
  define("setErrorMode", [](Info info) { SetErrorMode(ReadWord(info[0])); });
  define_locked("addRule", [](Info info) { runtime().rules.push_back(ReadRule(info[0])); });
  define_locked("clearRules", [](Info) { runtime().rules.clear(); });
  define_locked("release", [](Info info) { ReleaseWaiters(ReadWord(info[0]), ReadWord(info[1])); });
  define_locked("resetCounters", [](Info) { ResetCounters(); });
  define_locked("startLog", [](Info) { runtime().tally.log.emplace(); });
  define_locked("endDelays", [](Info) { ++runtime().delays_ended; });
  define("setLatency", SetLatency);
  define("setCosts", SetCosts);
  return exports;
}

}  // namespace
}  // namespace sim

NAPI_MODULE_INIT() { return sim::Init(Napi::Env(env), Napi::Object(env, exports)); }
