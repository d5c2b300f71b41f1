#pragma once

#include "runtime.h"

namespace sim {

// One modelled Win32 call: numbered, logged, and subject to the test's rules and the device's faults.
// Each step returns the code with which the call must fail, or 0.
class Call : public Lock {
 public:
  using FaultNames = std::initializer_list<std::string_view>;

  Call(std::string_view api, std::string_view name) : api_(api), name_(name) {}

  DWORD Begin();
  // A call that closes, cancels or unregisters has no number, and no rule applies to it.
  void BeginClosing();
  Bill End(DWORD error);

  // Names the device that the call concerns.
  DWORD About(const Device& device);
  void AboutPath(TextView path);
  void AsksFor(DWORD access);
  // Counts an open, IOCTL or file-system query and waits out the latency. Only the first use in a call counts.
  void CountDeviceCall(Activity* device);
  void Has(Effect effect);
  // Counts a command to the hardware, which takes the disk's time and may spin it up. Only the first in a call counts.
  void SendCommand(const std::shared_ptr<Disk>& disk, Effect effect);
  void CostsAs(CostRow row) { cost_row_ = row; }
  // Suffers the first of the named faults that is there.
  DWORD Suffer(ByName<Fault>& faults, FaultNames names);
  DWORD Suffer(Device& device, FaultNames names) { return Suffer(device.faults, names); }
  DWORD SufferOnLetter(const Text& substitute, FaultNames names);
  // About, Has, CountDeviceCall and Suffer, for a device that may be unplugged meanwhile.
  template <typename T>
  DWORD Reach(T& device, FaultNames names, Effect effect) {
    const DWORD refused = About(device);
    Has(effect);
    CountDeviceCall(&device);
    if (refused) return refused;
    if (const DWORD error = device.present ? Suffer(device, names) : 0) return error;
    return device.present ? 0 : GoneCode();
  }

  // The bytes that a `hex` fault puts in place of the true reply.
  const std::optional<Bytes>& forged() const { return forged_; }
  bool Mutates(std::string_view how) const { return mutation_ == how; }

 private:
  void Log();
  Bill Charge();
  DWORD ApplyRules(uint32_t device);
  DWORD Hang(bool cancellable);
  void Delay(double milliseconds);

  std::string_view api_;
  std::string_view name_;
  uint64_t number_ = 0;
  uint32_t device_ = 0;
  bool counted_ = false;
  Effect effect_ = Effect::kNone;
  std::optional<CostRow> cost_row_;
  std::shared_ptr<Disk> commanded_;
  std::string mutation_;
  std::optional<Bytes> forged_;
  std::shared_ptr<LogEntry> entry_;
};

template <typename Body>
DWORD RunAndPay(std::string_view api, std::string_view name, Body body) {
  DWORD result = 0;
  Bill bill;
  {
    Call call(api, name);
    result = body(call);
    bill = call.End(result);
  }
  Pay(bill);
  return result;
}

template <typename Body>
DWORD RunClosing(std::string_view api, Body body) {
  return RunAndPay(api, api, [&](Call& call) -> DWORD {
    call.BeginClosing();
    return body(call);
  });
}

template <typename Body>
DWORD Run(std::string_view api, std::string_view name, Body body) {
  return RunAndPay(api, name, [&](Call& call) -> DWORD {
    const DWORD injected = call.Begin();
    return injected ? injected : body(call);
  });
}

template <typename Body>
DWORD Run(std::string_view api, Body body) {
  return Run(api, api, body);
}

inline BOOL Succeeds(DWORD error) {
  if (error) SetLastError(error);
  return !error;
}

// The NTSTATUS for a code, which may be one already.
LONG StatusOf(DWORD error);

}  // namespace sim
