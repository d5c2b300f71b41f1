#include "win32/plug_and_play.h"

#include <windows.h>

#include <setupapi.h>

#include "support/limits.h"
#include "win32/grow.h"
#include "win32/libraries.h"
#include "win32/sdk.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

struct DeviceSetCloser {
  void operator()(HANDLE handle) const { LATE(setupapi, SetupDiDestroyDeviceInfoList)(handle); }
};
using DeviceSet = Owned<DeviceSetCloser>;

std::wstring interfacePath(const DeviceSet& set, SP_DEVICE_INTERFACE_DATA& entry, SP_DEVINFO_DATA& node) {
  const Bytes detail = growAndRetry(1024, [&](Bytes& buffer) {
    auto* data = reinterpret_cast<SP_DEVICE_INTERFACE_DETAIL_DATA_W*>(buffer.data());
    data->cbSize = sizeof *data;
    DWORD needed = 0;
    const DWORD error = errorUnless(
        LATE(setupapi, SetupDiGetDeviceInterfaceDetailW)(set.get(), &entry, data, byteCount(buffer), &needed, &node));
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : needed};
  });
  return wideText(std::span(detail).subspan(offsetof(SP_DEVICE_INTERFACE_DETAIL_DATA_W, DevicePath)));
}

std::wstring instanceId(const DeviceSet& set, SP_DEVINFO_DATA& node) {
  return wideText(growAndRetry(512, [&](Bytes& buffer) {
    DWORD needed = 0;
    const DWORD error = errorUnless(
        LATE(setupapi, SetupDiGetDeviceInstanceIdW)(set.get(), &node, asText(buffer), unitCount(buffer), &needed));
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : unitsToBytes(needed)};
  }));
}

bool wasUnplugged(const Failure& failure) {
  return failure.win32 == ERROR_NO_SUCH_DEVINST || failure.win32 == ERROR_NO_SUCH_DEVICE_INTERFACE ||
         failure.win32 == ERROR_DEVICE_INTERFACE_REMOVED;
}

struct Listing {
  std::vector<DeviceInterface> devices;
  // An entry went away before it told its path.
  std::optional<Failure> lost;
};

Listing listOnce(InterfaceClass kind, const OnInterface& onFound) {
  const GUID guids[] = {GUID_DEVINTERFACE_DISK, GUID_DEVINTERFACE_CDROM, sdk::kHiddenDiskInterface};
  const GUID& guid = guids[static_cast<size_t>(kind)];
  const DeviceSet set(
      LATE(setupapi, SetupDiGetClassDevsW)(&guid, nullptr, nullptr, DIGCF_PRESENT | DIGCF_DEVICEINTERFACE));
  Listing listing;
  for (DWORD index = 0; index < limits::kListEntries; ++index) {
    SP_DEVICE_INTERFACE_DATA entry{};
    entry.cbSize = sizeof entry;
    if (!LATE(setupapi, SetupDiEnumDeviceInterfaces)(set.get(), nullptr, &guid, index, &entry)) {
      if (GetLastError() == ERROR_NO_MORE_ITEMS) return listing;
      throwLastError("SetupDiEnumDeviceInterfaces");
    }
    SP_DEVINFO_DATA node{};
    node.cbSize = sizeof node;
    DeviceInterface device;
    device.kind = kind;
    try {
      device.path = interfacePath(set, entry, node);
    } catch (Failure failure) {
      failure.call = "SetupDiGetDeviceInterfaceDetailW";
      if (!wasUnplugged(failure)) throw failure;
      listing.lost = failure;
      return listing;
    }
    device.node = node.DevInst;
    try {
      device.instanceId = instanceId(set, node);
    } catch (const Failure& failure) {
      device.idFailure = failure;
    }
    if (onFound) onFound(device);
    listing.devices.push_back(std::move(device));
  }
  rejectReply("the list of devices has no end");
}

}  // namespace

std::vector<DeviceInterface> listInterfaces(InterfaceClass kind, const OnInterface& onFound) {
  // A fresh list proves whether a lost entry has really gone, where skipping it could hide a disk.
  constexpr int kTries = 8;
  for (int tries = 1;; ++tries) {
    Listing listing = listOnce(kind, onFound);
    if (!listing.lost) return std::move(listing.devices);
    if (tries == kTries) throw *listing.lost;
  }
}

}  // namespace win_disks
