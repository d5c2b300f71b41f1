// What a USB hub says of the device on each port.
#include "imports.h"
#include "ioctl.h"
#include "sdk.h"

namespace sim {
namespace {

// Each reply starts with the port's number, and is as long as the request.
DWORD AskPort(Ioctl& request, std::string_view reply, size_t size) {
  request.call.CountDeviceCall(nullptr);
  const auto hub = machine().nodes.find(request.file.hub);
  if (hub == machine().nodes.end()) return GoneCode();
  const DWORD port = request.InputWord(0);
  if (request.input.size() < size || request.out.capacity < size || port == 0) return ERROR_INVALID_PARAMETER;
  Bytes bytes(size);
  if (const DWORD instance = Find(hub->second.ports, port)) {
    const Node device = machine().nodes[instance];  // A copy, as the machine may change while a fault waits.
    for (const auto& disk : device.disks) {
      if (const DWORD refused = request.call.About(*disk)) return refused;
      if (const DWORD error = request.call.Suffer(*disk, {"usbSpeed"})) return error;
    }
    if (request.call.forged()) return request.Send(*request.call.forged(), Short::kRefuse);
    if (!device.port_replies.contains(reply)) return UnsupportedCode();
    if (!Switch("hubRepliesZeroed")) bytes = Find(device.port_replies, reply).bytes;
  }
  std::memcpy(bytes.data(), &port, sizeof(port));
  return request.Send(bytes, Short::kRefuse);
}

}  // namespace

DWORD GetUsbConnection(Ioctl& request) { return AskPort(request, "connection", 35); }

DWORD GetUsbProtocols(Ioctl& request) {
  constexpr DWORD kSize = 16, kUsb3 = 4;
  if (request.InputWord(4) != kSize || !(request.InputWord(8) & kUsb3)) return ERROR_INVALID_PARAMETER;
  return AskPort(request, "protocols", kSize);
}

DWORD GetUsbLanes(Ioctl& request) {
  constexpr DWORD kSize = 24;
  return request.InputWord(4) == kSize ? AskPort(request, "lanes", kSize) : ERROR_INVALID_PARAMETER;
}

namespace api {

CONFIGRET WINAPI CM_Get_Device_Interface_ListW(LPGUID wanted, DEVINSTID_W id, PWCHAR buffer, ULONG length,
                                               ULONG flags) {
  if (!id) Unmodelled("CM_Get_Device_Interface_ListW for every device");
  TextOutput out(buffer, length);
  return out.PoisonedOn(Run("CM_Get_Device_Interface_ListW", [&](Call& call) -> DWORD {
    call.AboutPath(id);
    const auto node = machine().nodes.find(Find(machine().instances, Fold(id)));
    if (node == machine().nodes.end()) return CR_NO_SUCH_DEVNODE;
    std::vector<Text> paths;
    if (*wanted == kUsbHubClass && !node->second.ports.empty()) paths.push_back(node->second.HubPath());
    // A disabled disk's interface stays registered.
    const auto& disk = node->second.own_disk;
    if (disk && disk->interface_class() == *wanted &&
        (disk->enabled || flags & CM_GET_DEVICE_INTERFACE_LIST_ALL_DEVICES))
      paths.push_back(disk->interface_path);
    return out.Put(call, BytesOf(StringList(paths))) ? CR_SUCCESS : CR_BUFFER_SMALL;
  }));
}
SIM_MODEL(CM_Get_Device_Interface_ListW);

}  // namespace api
}  // namespace sim
