#include "costs.h"

#include <utility>

#include "sleep.h"

namespace sim {
namespace {

// Time in which another thread had the core does not count, or many threads would get their work done for free.
void SpinFor(double milliseconds) {
  constexpr double kLongestTurnMs = 0.01;
  for (double last = NowMs(); milliseconds > 0;) {
    const double now = NowMs();
    milliseconds -= std::min(now - std::exchange(last, now), kLongestTurnMs);
  }
}

}  // namespace

CostRow UsualCostRow(std::string_view api) {
  constexpr std::pair<std::string_view, CostRow> kPrefixes[] = {
      {"DeviceIoControl", CostRow::kMemory},
      {"CreateFile", CostRow::kMemory},
      {"NtOpenFile", CostRow::kMemory},
      {"GetStorageDependencyInformation", CostRow::kMemory},
      {"CM_Get_DevNode_Property", CostRow::kNode},
      {"CM_Get_Device_ID", CostRow::kNode},
      {"CM_Get_Parent", CostRow::kNode},
      {"SetupDiGetDeviceInstanceId", CostRow::kNode},
      {"SetupDiGetDeviceProperty", CostRow::kNode},
      {"SetupDiGetDeviceRegistryProperty", CostRow::kNode},
      {"SetupDiGetClassDevs", CostRow::kDeviceSet},
      {"GetVolumeInformation", CostRow::kFileSystem},
      {"GetDiskFreeSpace", CostRow::kFileSystem},
      {"NtQueryVolumeInformationFile", CostRow::kFileSystem},
      {"FindFirstVolume", CostRow::kVolumeName},
      {"FindNextVolume", CostRow::kVolumeName},
      {"GetVolumePathNamesForVolumeName", CostRow::kVolumeName},
  };
  for (const auto& [prefix, row] : kPrefixes) {
    if (api.starts_with(prefix)) return row;
  }
  return CostRow::kOther;
}

void Pay(const Bill& bill) {
  if (bill.processor_ms > 0) SpinFor(bill.processor_ms);
  if (const double left = bill.device_done_at > 0 ? bill.device_done_at - NowMs() : 0; left > 0) {
    SleepFor(LessOversleep(left));
  }
}

}  // namespace sim
