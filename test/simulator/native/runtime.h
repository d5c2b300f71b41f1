// The state that belongs to the process rather than to the machine: its counters, log and test rules.
#pragma once

#include <atomic>
#include <list>

#include "costs.h"
#include "lock.h"
#include "machine.h"

namespace sim {

enum class Effect {
  kNone,     // Answered from what Windows has cached.
  kReaches,  // A command goes to the hardware, marked not to spin it up.
  kWakes,
  kChanges,
};

struct LogEntry {
  uint64_t number = 0;  // 0 for a closing call.
  std::string_view api;
  std::string_view call;
  Text device;
  Text path;
  std::optional<DWORD> access;  // What an open asked for.
  bool is_device_call = false;
  Effect effect = Effect::kNone;
  Text commanded_disk;
  bool woke_disk = false;
  CostRow cost_row = CostRow::kOther;
  double cost_ms = 0;
  double command_at = 0;  // When the disk began on it, if costs are charged.
  DWORD thread = 0;
  std::optional<DWORD> error;  // Empty until the call returns.
};

// Something that a test wants done to the calls that match.
struct Rule {
  uint64_t number = 0;  // 0 for any.
  std::string call;     // Empty for any.
  uint32_t device = 0;  // 0 for any.
  std::string action;   // fail, block, unplug, grow, overcount or unterminated.
  DWORD value = 0;      // The code to fail with, or the key of the device to unplug.
  int64_t times = -1;
  DWORD skip = 0;  // Matching calls still to let pass.
};

struct Waiter {
  DWORD thread = 0;
  uint32_t device = 0;
  bool cancellable = false;
  std::optional<DWORD> outcome;
  Signal woken;
};

struct Tally {
  uint64_t calls = 0;
  uint64_t closing_calls = 0;
  uint64_t device_calls = 0;
  uint64_t commands = 0;
  uint64_t wake_ups = 0;
  uint64_t waking_calls = 0;
  uint64_t changing_calls = 0;
  uint64_t cancel_requests = 0;
  uint64_t dialogs = 0;
  double processor_ms = 0;
  double device_ms = 0;
  std::optional<std::vector<std::shared_ptr<LogEntry>>> log;
};

// COM on one thread.
struct Apartment {
  DWORD model = 0;
  int entries = 0;
};

struct Runtime {
  uint64_t delays_ended = 0;  // A delay ends early when this moves.
  double latency_ms = 0;
  std::optional<Costs> costs;
  Tally tally;
  std::vector<Rule> rules;
  std::vector<std::string> misuses;
  std::list<Waiter*> waiters;
  std::set<Text> libraries;  // Those that addons have asked the loader for.
  std::map<DWORD, Apartment> apartments;
  size_t shell_items = 0;
  std::atomic<int> threads_alive = 0;
  std::atomic<int> threads_awake = 0;  // Those that do not wait on a condition variable.
  std::atomic<int> threads_started = 0;
};

// Guarded by Lock.
Runtime& runtime();

// Ends hung and blocked calls, of one device or (0) of all. With code 0 they go on to a normal answer.
void ReleaseWaiters(uint32_t device, DWORD code);

// Notes a mistake that Windows would let pass, or punish only sometimes.
void Misuse(std::string what);

// Ends the process with status 70, so that no caller can take the gap for an answer.
[[noreturn]] void FailAloud(const std::string& why);
[[noreturn]] inline void Unmodelled(const std::string& what) { FailAloud(what + " is not modelled"); }

}  // namespace sim
