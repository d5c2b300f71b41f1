#include "call.h"

#include "changes.h"
#include "paths.h"
#include "sleep.h"

namespace sim {

DWORD Call::Begin() {
  number_ = ++runtime().tally.calls;
  Log();
  return ApplyRules(0);
}

void Call::BeginClosing() {
  ++runtime().tally.closing_calls;
  Log();
}

void Call::Log() {
  auto& log = runtime().tally.log;
  if (!log) return;
  entry_ = log->emplace_back(std::make_shared<LogEntry>());
  entry_->number = number_;
  entry_->api = api_;
  entry_->call = name_;
  entry_->thread = GetCurrentThreadId();
}

Bill Call::End(DWORD error) {
  if (entry_) entry_->error = error;
  if (!entry_ && !runtime().costs) return {};
  if (!cost_row_) cost_row_ = UsualCostRow(api_);
  if (entry_) entry_->cost_row = *cost_row_;
  return runtime().costs ? Charge() : Bill{};
}

Bill Call::Charge() {
  const double cost = (*runtime().costs)[static_cast<size_t>(*cost_row_)];
  if (entry_) entry_->cost_ms = cost;
  if (!commanded_) {
    runtime().tally.processor_ms += cost;
    return {cost, 0};
  }
  runtime().tally.device_ms += cost;
  // A disk takes one command at a time.
  const double start = std::max(NowMs(), commanded_->busy_until);
  commanded_->busy_until = start + cost;
  if (entry_) entry_->command_at = start;
  return {0, commanded_->busy_until};
}

DWORD Call::About(const Device& device) {
  if (device_ == device.key) return 0;
  device_ = device.key;
  if (entry_) entry_->device = device.name;
  return ApplyRules(device.key);
}

void Call::AboutPath(TextView path) {
  if (entry_) entry_->path = path;
}

void Call::AsksFor(DWORD access) {
  if (entry_) entry_->access = access;
}

void Call::CountDeviceCall(Activity* device) {
  if (std::exchange(counted_, true)) return;
  ++runtime().tally.device_calls;
  if (device) ++device->device_calls;
  if (entry_) entry_->is_device_call = true;
  Delay(runtime().latency_ms);
}

void Call::Has(Effect effect) {
  if (effect <= effect_) return;
  if (effect >= Effect::kWakes && effect_ < Effect::kWakes) ++runtime().tally.waking_calls;
  if (effect == Effect::kChanges) ++runtime().tally.changing_calls;
  effect_ = effect;
  if (entry_) entry_->effect = effect;
}

void Call::SendCommand(const std::shared_ptr<Disk>& disk, Effect effect) {
  if (commanded_ || !disk->present) return;
  commanded_ = disk;
  cost_row_ = disk->on_usb ? CostRow::kUsbCommand : CostRow::kCommand;
  const bool wakes = effect >= Effect::kWakes && std::exchange(disk->asleep, false);
  ++runtime().tally.commands;
  runtime().tally.wake_ups += wakes;
  if (!entry_) return;
  entry_->commanded_disk = disk->name;
  entry_->woke_disk = wakes;
}

DWORD Call::Suffer(ByName<Fault>& faults, FaultNames names) {
  for (const std::string_view name : names) {
    const auto found = faults.find(name);
    if (found == faults.end() || found->second.times == 0) continue;
    if (found->second.times > 0) --found->second.times;
    const Fault fault = found->second;  // The test may replace it during the wait.
    Delay(fault.delay_ms);
    if (const DWORD error = fault.hangs ? Hang(fault.cancellable) : 0) return error;
    forged_ = fault.bytes;
    return fault.code;
  }
  return 0;
}

DWORD Call::SufferOnLetter(const Text& substitute, FaultNames names) {
  const auto found = machine().letter_faults.find(substitute);
  return found == machine().letter_faults.end() ? 0 : Suffer(found->second, names);
}

DWORD Call::ApplyRules(uint32_t device) {
  if (!number_) return 0;
  // By position: the list may change while a rule blocks.
  for (size_t at = 0; at < runtime().rules.size(); ++at) {
    Rule& rule = runtime().rules[at];
    if (rule.device != device || rule.times == 0 || (rule.number && rule.number != number_)) continue;
    if (!rule.call.empty() && rule.call != name_ && rule.call != api_) continue;
    if (rule.skip) {
      --rule.skip;
      continue;
    }
    if (rule.times > 0) --rule.times;
    if (rule.action == "fail") return rule.value;
    if (rule.action == "block") {
      if (const DWORD error = Hang(false)) return error;
    } else if (rule.action == "unplug") {
      Unplug(rule.value);
    } else {
      mutation_ = rule.action;
    }
  }
  return 0;
}

DWORD Call::Hang(bool cancellable) {
  Waiter waiter;
  waiter.thread = GetCurrentThreadId();
  waiter.device = device_;
  waiter.cancellable = cancellable || Switch("hangsCancellable");
  runtime().waiters.push_back(&waiter);
  WaitUntil(waiter.woken, [&] { return waiter.outcome.has_value(); });
  return *waiter.outcome;
}

// In slices, so that a test can end a long delay.
void Call::Delay(double milliseconds) {
  constexpr double kSliceMs = 50;
  const uint64_t ended = runtime().delays_ended;
  for (double left = milliseconds; left > 0 && ended == runtime().delays_ended; left -= kSliceMs) {
    Outside([&] { SleepFor(std::min(left, kSliceMs)); });
  }
}

LONG StatusOf(DWORD error) {
  constexpr std::pair<DWORD, DWORD> kStatuses[] = {
      {ERROR_FILE_NOT_FOUND, 0xC0000034},    {ERROR_PATH_NOT_FOUND, 0xC000003A},    {ERROR_ACCESS_DENIED, 0xC0000022},
      {ERROR_NOT_READY, 0xC00000A3},         {ERROR_INVALID_PARAMETER, 0xC000000D}, {ERROR_INVALID_NAME, 0xC0000033},
      {kReparsePointEncountered, 0xC000050B}};
  for (const auto& [code, status] : kStatuses) {
    if (code == error) return static_cast<LONG>(status);
  }
  constexpr DWORD kWrappedWin32Error = 0xC0070000;
  return static_cast<LONG>(!error || error >> 31 ? error : kWrappedWin32Error | error);
}

}  // namespace sim
