#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/failure.h"
#include "support/json.h"

namespace win_disks {

// A disk or optical drive as Plug and Play lists it.
struct DeviceInterface {
  bool isOptical = false;
  std::wstring path;
  uint32_t node = 0;
  // Empty if it could not be read, for the reason in `idFailure`.
  std::wstring instanceId;
  Failure idFailure;
};

// The whole list or a Failure: never a part of it.
std::vector<DeviceInterface> listInterfaces(bool optical);

// A device node and its ancestors, nearest first.
struct NodeChain {
  std::vector<Json> nodes;
  // The device's own names and removal policy.
  Json properties;
  bool isUnderMultipathDriver = false;
  // The first call that failed. The rest of the chain was still read where it could be.
  std::optional<Failure> failure;
};

// Asks the Plug and Play manager only: no device is touched.
NodeChain readNodeChain(uint32_t node);

// The Win32 code nearest to a configuration manager's result.
uint32_t configResultToWin32(uint32_t result);

}  // namespace win_disks
