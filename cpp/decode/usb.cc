#include "decode/decode.h"
#include "win32/sdk.h"

namespace win_disks::decode {

std::optional<uint8_t> usbSpeed(Reply reply) {
  const auto connection = reply.read<sdk::UsbConnection>();
  // Hubs succeed with zeroes, which would read as low speed, for a device that they do not know.
  if (connection.idVendor == 0 && connection.idProduct == 0) return std::nullopt;
  return connection.Speed;
}

uint32_t usbFlags(Reply reply) { return reply.read<sdk::UsbConnectionV2>().Flags; }

uint32_t usbPlusSpeed(Reply reply) {
  constexpr uint64_t kUnits[] = {1, 1'000, 1'000'000, 1'000'000'000};
  constexpr uint64_t kMostMegabits = 1'000'000;
  const auto link = reply.read<sdk::UsbSuperSpeedPlus>();
  const uint64_t laneMegabits = (link.RxSpeed >> 16) * kUnits[(link.RxSpeed >> 4) & 3] / 1'000'000;
  const uint64_t megabits = laneMegabits * (uint64_t{link.RxLaneCount} + 1);
  if (megabits > kMostMegabits) rejectReply("the speed is impossible");
  return static_cast<uint32_t>(megabits);
}

}  // namespace win_disks::decode
