#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "support/failure.h"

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

}  // namespace win_disks
