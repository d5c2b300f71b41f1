#include "scan/queries.h"
#include "scan/scan.h"

namespace win_disks {
namespace {

// The hubs of older drivers lack the later queries, and the speeds that those tell of.
uint32_t askIfSupported(Probe& probe, const Device& hub, const char* call, DWORD code,
                        std::initializer_list<uint32_t> input, size_t bytes, uint32_t (*decoder)(Reply)) {
  try {
    return decoded(probe, decoder, hub.exchange(code, input, bytes));
  } catch (Failure& failure) {
    failure.call = call;
    if (!meansUnsupported(failure)) throw;
    return 0;
  }
}

// Null where the hub does not say.
Json linkOf(Probe& probe, const Device& hub, uint32_t port) {
  constexpr uint32_t kEveryProtocol = 7;
  constexpr uint32_t kV2Bytes = sizeof(sdk::UsbConnectionV2);
  constexpr uint32_t kPlusBytes = sizeof(sdk::UsbSuperSpeedPlus);
  const auto speed = decoded(probe, decode::usbSpeed, hub.exchange(sdk::kIoctlUsbConnection, {port}, 1024));
  if (!speed) return Json();
  const uint32_t flags =
      askIfSupported(probe, hub, "IOCTL_USB_GET_NODE_CONNECTION_INFORMATION_EX_V2", sdk::kIoctlUsbConnectionV2,
                     {port, kV2Bytes, kEveryProtocol}, kV2Bytes, decode::usbFlags);
  uint32_t megabits = 0;
  if (flags & sdk::kUsbAtSuperSpeedPlus) {
    megabits = askIfSupported(probe, hub, "IOCTL_USB_GET_NODE_CONNECTION_SUPERSPEEDPLUS_INFORMATION",
                              sdk::kIoctlUsbSuperSpeedPlus, {port, kPlusBytes}, kPlusBytes, decode::usbPlusSpeed);
  }
  return Json::object({{"speed", *speed}, {"flags", flags}, {"plusMegabits", megabits}});
}

}  // namespace

void askUsbLink(Probe& probe, uint32_t usbDevice) {
  const auto port = probe.learn("usbPort", "CM_Get_Device_Interface_ListW", [&] { return usbPortOf(usbDevice); });
  if (!port || !*port) return;
  if (const OpenDevice hub = openDevice(probe, "openHub", (*port)->hubPath)) {
    probe.ask("usbLink", "IOCTL_USB_GET_NODE_CONNECTION_INFORMATION_EX",
              [&] { return linkOf(probe, *hub, (*port)->number); });
  }
}

}  // namespace win_disks
