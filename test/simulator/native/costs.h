// What calls cost. The figures come from test/simulator/costs.js; this side knows which row a call belongs to.
#pragma once

#include <array>
#include <string_view>

namespace sim {

enum class CostRow { kMemory, kFileSystem, kCommand, kUsbCommand, kDeviceSet, kSetMember, kNode, kVolumeName, kOther };

constexpr std::array kCostRowNames{"memory",    "fileSystem", "command",    "usbCommand", "deviceSet",
                                   "setMember", "node",       "volumeName", "other"};

// Milliseconds, by row.
using Costs = std::array<double, kCostRowNames.size()>;

// The row of a call that sends no command and meets no new member of a set.
CostRow UsualCostRow(std::string_view api);

// What a call still owes once it has let go of the lock.
struct Bill {
  double processor_ms = 0;
  double device_done_at = 0;  // On the clock of NowMs.
};

void Pay(const Bill& bill);

}  // namespace sim
