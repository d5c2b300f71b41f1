#pragma once

#include "call.h"
#include "paths.h"

namespace sim {

// Whether a handle has locked the medium that is there now. Windows then refuses every open that would reach the file
// system, and so mounts none. An open without data access goes past it, and still succeeds.
bool IsLocked(const Volume& volume);

void Unlock(Volume& volume);

// Mounts the volume's file system, or says why not. `fault` names the query, if it has a name of its own.
DWORD Mount(Call& call, Volume& volume, std::string_view fault = "");

// Passes through each file system on the way to `place`, and gives the first failure.
DWORD Traverse(Call& call, const Place& place, std::string_view fault = "");

}  // namespace sim
