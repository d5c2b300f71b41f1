#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/failure.h"
#include "support/json.h"

// What the Plug and Play manager knows. No device is touched.
namespace win_disks {

// interfaces.cc
enum class InterfaceClass { kDisk, kOptical, kHiddenDisk };

struct DeviceInterface {
  InterfaceClass kind = InterfaceClass::kDisk;
  std::wstring path;
  uint32_t node = 0;
  // Empty if it could not be read, for the reason in `idFailure`.
  std::wstring instanceId;
  Failure idFailure;
};

using OnInterface = std::function<void(const DeviceInterface&)>;

// The whole list or a Failure: never a part of it. `onFound` hears of each entry at once, and of some maybe twice.
std::vector<DeviceInterface> listInterfaces(InterfaceClass kind, const OnInterface& onFound);

// nodes.cc
struct NodeFacts {
  bool hardwareIds = false;
  // Every property of every ancestor. Otherwise the chain ends at the nearest USB device or controller, which settles
  // what the disk is, and only that USB device has capabilities and location paths.
  bool wholeChain = false;
};

// A device node and its ancestors, nearest first.
struct NodeChain {
  std::vector<Json> nodes;
  // The device's own names and removal policy.
  Json properties;
  bool isUnderMultipathDriver = false;
  std::optional<uint32_t> usbDevice;
  // The first call that failed. The rest of the chain was still read where it could be.
  std::optional<Failure> failure;
};

struct UsbPort {
  std::wstring hubPath;
  uint32_t number = 0;
};

NodeChain readNodeChain(const DeviceInterface& device, NodeFacts wanted);
std::vector<std::wstring> removalRelations(uint32_t node);
std::optional<UsbPort> usbPortOf(uint32_t usbDevice);

// A configuration manager's result, as the nearest Win32 code.
Failure configFailure(uint32_t result);

}  // namespace win_disks
