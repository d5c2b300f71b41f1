#include "reports.h"

#include <windows.h>

#include <psapi.h>

#include "allocations.h"
#include "handles.h"
#include "notifications.h"

namespace sim {
namespace {

Napi::String ToJs(Napi::Env env, const Text& text) {
  return Napi::String::New(env, reinterpret_cast<const char16_t*>(text.c_str()), text.size());
}

template <typename Items, typename Convert>
Napi::Array ToJsList(Napi::Env env, const Items& items, Convert convert) {
  auto list = Napi::Array::New(env);
  uint32_t at = 0;
  for (const auto& item : items) list.Set(at++, convert(item));
  return list;
}

Napi::Object DescribeDevice(Napi::Env env, const Device& device) {
  auto object = Napi::Object::New(env);
  object.Set("key", device.key);
  object.Set("description", device.description);
  return object;
}

}  // namespace

Napi::Value Describe(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Lock lock;
  auto all = Napi::Object::New(env);
  all.Set("settings", machine().description);
  all.Set("disks", ToJsList(env, machine().disks, [&](const auto& disk) {
            auto object = DescribeDevice(env, *disk);
            object.Set("hasMedia", disk->has_media);
            object.Set("enabled", disk->enabled);
            object.Set("asleep", disk->asleep);
            return object;
          }));
  all.Set("volumes", ToJsList(env, machine().volumes, [&](const auto& volume) {
            auto object = DescribeDevice(env, *volume);
            object.Set("dismounted", volume->dismounted);
            object.Set("emptied", volume->emptied);
            object.Set("mountPoints",
                       ToJsList(env, volume->mount_points, [&](const Text& point) { return ToJs(env, point); }));
            return object;
          }));
  return all;
}

Napi::Value Counters(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Lock lock;
  const Tally& tally = runtime().tally;
  const auto holds_lock = [](const auto& open) {
    return open.second->volume && open.second->volume->locked_by == open.first;
  };
  const std::pair<const char*, uint64_t> numbers[] = {
      {"calls", tally.calls},
      {"closingCalls", tally.closing_calls},
      {"deviceCalls", tally.device_calls},
      {"commands", tally.commands},
      {"wakeUps", tally.wake_ups},
      {"wakingCalls", tally.waking_calls},
      {"changingCalls", tally.changing_calls},
      {"cancelRequests", tally.cancel_requests},
      {"dialogs", tally.dialogs},
      {"openHandles", Handles<OpenFile>().all().size()},
      {"deviceInfoSets", Handles<DeviceSet>().all().size()},
      {"findHandles", Handles<VolumeSearch>().all().size()},
      {"registrations", Handles<Registration>().all().size()},
      {"shellItems", runtime().shell_items},
      {"comThreads", runtime().apartments.size()},
      {"locks", std::ranges::count_if(Handles<OpenFile>().all(), holds_lock)},
      {"hungCalls", runtime().waiters.size()},
      {"pendingNotifications", PendingNotifications()},
      {"threads", runtime().threads_alive.load()},
      {"threadsAwake", runtime().threads_awake.load()},
      {"threadsStarted", runtime().threads_started.load()},
  };
  auto counters = Napi::Object::New(env);
  for (const auto& [name, number] : numbers) counters.Set(name, static_cast<double>(number));
  counters.Set("processorMs", tally.processor_ms);
  counters.Set("deviceMs", tally.device_ms);
  return counters;
}

Napi::Value TakeMisuses(const Napi::CallbackInfo& info) {
  Lock lock;
  const auto misuses = std::exchange(runtime().misuses, {});
  return ToJsList(info.Env(), misuses, [&](const auto& text) { return Napi::String::New(info.Env(), text); });
}

Napi::Value DeviceCalls(const Napi::CallbackInfo& info) {
  Lock lock;
  auto counts = Napi::Object::New(info.Env());
  const auto add = [&](const auto& device) {
    counts.Set(ToJs(info.Env(), device->name), static_cast<double>(device->device_calls));
  };
  std::ranges::for_each(machine().disks, add);
  std::ranges::for_each(machine().volumes, add);
  return counts;
}

Napi::Value CallLog(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Lock lock;
  if (!runtime().tally.log) return env.Null();
  const auto text_or_null = [&](const Text& text) -> Napi::Value {
    return text.empty() ? env.Null() : ToJs(env, text);
  };
  const auto number_or_null = [&](double number) { return number ? Napi::Number::New(env, number) : env.Null(); };
  return ToJsList(env, *runtime().tally.log, [&](const auto& entry) {
    auto object = Napi::Object::New(env);
    object.Set("number", number_or_null(static_cast<double>(entry->number)));
    object.Set("api", std::string(entry->api));
    object.Set("call", std::string(entry->call));
    object.Set("device", text_or_null(entry->device));
    object.Set("argument", text_or_null(entry->path));
    object.Set("access", entry->access ? Napi::Number::New(env, *entry->access) : env.Null());
    object.Set("isDeviceCall", entry->is_device_call);
    object.Set("reachesDevice", entry->effect >= Effect::kReaches);
    object.Set("wakes", entry->effect >= Effect::kWakes);
    object.Set("changes", entry->effect == Effect::kChanges);
    object.Set("commandTo", text_or_null(entry->commanded_disk));
    object.Set("wokeDisk", entry->woke_disk);
    object.Set("costRow", kCostRowNames[static_cast<size_t>(entry->cost_row)]);
    object.Set("cost", entry->cost_ms);
    object.Set("commandAt", number_or_null(entry->command_at));
    object.Set("thread", static_cast<double>(entry->thread));
    object.Set("error", entry->error ? Napi::Number::New(env, *entry->error) : env.Null());
    return object;
  });
}

Napi::Value Libraries(const Napi::CallbackInfo& info) {
  Lock lock;
  return ToJsList(info.Env(), runtime().libraries, [&](const Text& name) { return ToJs(info.Env(), name); });
}

Napi::Value Memory(const Napi::CallbackInfo& info) {
  PROCESS_MEMORY_COUNTERS counters{};
  K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof(counters));
  auto memory = Napi::Object::New(info.Env());
  memory.Set("resident", static_cast<double>(counters.WorkingSetSize));
  memory.Set("peakResident", static_cast<double>(counters.PeakWorkingSetSize));
  memory.Set("allocated", static_cast<double>(AllocatedBytes()));
  return memory;
}

}  // namespace sim
