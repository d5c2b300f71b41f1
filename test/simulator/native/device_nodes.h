#pragma once

#include "call.h"
#include "sdk.h"

namespace sim {

// The machine file's name for a property.
const char* PropertyName(const DEVPROPKEY& key);

// Its type is 0 if the node has no such property.
NodeProperty PropertyOf(const Node& node, std::string_view name);

// Suffers a disk's fault for a property of its own node. The code is a Win32 one.
DWORD SufferPropertyFault(Call& call, Disk& disk, std::string_view name);

// The node, or null if it is gone. `refused` takes the code of a test rule for the disk that the node stands for.
const Node* FindNode(Call& call, DWORD instance, DWORD& refused);

}  // namespace sim
