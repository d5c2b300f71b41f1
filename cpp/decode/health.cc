#include <algorithm>

#include "decode/decode.h"
#include "win32/sdk.h"

namespace win_disks::decode {

std::optional<Json> nvmeHealth(Reply reply) {
  constexpr size_t kBlockAt = offsetof(STORAGE_PROTOCOL_DATA_DESCRIPTOR, ProtocolSpecificData);
  const auto block = reply.read<STORAGE_PROTOCOL_SPECIFIC_DATA>(kBlockAt);
  if (block.ProtocolDataOffset < sizeof block || block.ProtocolDataLength < sizeof(NVME_HEALTH_INFO_LOG)) {
    rejectReply("it holds no whole health log");
  }
  const auto bytes = reply.slice(uint64_t{kBlockAt} + block.ProtocolDataOffset, sizeof(NVME_HEALTH_INFO_LOG));
  if (std::ranges::all_of(bytes, [](uint8_t byte) { return byte == 0; })) return std::nullopt;

  const Reply page(bytes);
  const auto log = page.read<NVME_HEALTH_INFO_LOG>();
  // Each has 128 bits.
  const auto counter = [](const UCHAR(&field)[16]) {
    const Reply value{std::span(field)};
    const auto low = value.read<uint64_t>();
    return value.read<uint64_t>(sizeof low) == 0 && low <= limits::kExactInteger ? Json(low) : Json();
  };
  return Json::object({{"criticalWarning", log.CriticalWarning.AsUchar},
                       {"kelvin", page.read<uint16_t>(offsetof(NVME_HEALTH_INFO_LOG, Temperature))},
                       {"spare", log.AvailableSpare},
                       {"spareThreshold", log.AvailableSpareThreshold},
                       {"percentUsed", log.PercentageUsed},
                       {"powerOnHours", counter(log.PowerOnHours)},
                       {"powerCycles", counter(log.PowerCycle)},
                       {"unitsRead", counter(log.DataUnitRead)},
                       {"unitsWritten", counter(log.DataUnitWritten)},
                       {"unsafeShutdowns", counter(log.UnsafeShutdowns)},
                       {"mediaErrors", counter(log.MediaErrors)}});
}

Prediction prediction(Reply reply) {
  constexpr size_t kTableAt = offsetof(STORAGE_PREDICT_FAILURE, VendorSpecific) + 2, kSelfTestAt = 363;
  constexpr size_t kSlots = 30, kSlotBytes = 12, kValueAt = 3, kRawAt = 5, kRawBytes = 6;
  const auto answer = reply.read<STORAGE_PREDICT_FAILURE>();
  Prediction prediction{answer.PredictFailure != 0, {}, answer.VendorSpecific[kSelfTestAt]};
  for (size_t index = 0; index < kSlots; ++index) {
    const auto slot = reply.slice(kTableAt + index * kSlotBytes, kSlotBytes);
    if (slot[0] == 0) continue;
    prediction.smart.push_back(
        Json::object({{"id", slot[0]}, {"value", slot[kValueAt]}, {"raw", toHex(slot.subspan(kRawAt, kRawBytes))}}));
  }
  return prediction;
}

Json temperature(Reply reply) {
  constexpr size_t kSensorsAt = offsetof(STORAGE_TEMPERATURE_DATA_DESCRIPTOR, TemperatureInfo);
  const WORD count = reply.read<STORAGE_TEMPERATURE_DATA_DESCRIPTOR>(0, kSensorsAt).InfoCount;
  if (count == 0) return Json();
  return reply.table(kSensorsAt, count, sizeof(STORAGE_TEMPERATURE_INFO)).read<STORAGE_TEMPERATURE_INFO>().Temperature;
}

}  // namespace win_disks::decode
