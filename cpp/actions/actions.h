#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "runtime/probe.h"

// The only code that changes anything. Whether a change is allowed is decided in lib/actions/ before it gets here.
// No step starts after the deadline, and each action stops at its first failure.
namespace win_disks::actions {

// How often, and how far apart, a device that is in use is asked before giving up.
inline constexpr int kBusyTries = 3;
inline constexpr std::chrono::milliseconds kBusyPause{100};

// device_node.cc
void removeDevice(Probe& probe, const std::wstring& instanceId);
void disableDevice(Probe& probe, const std::wstring& instanceId);
void enableDevice(Probe& probe, const std::wstring& instanceId);

// volumes.cc
void ejectMedium(Probe& probe, const std::wstring& diskPath, const std::vector<std::wstring>& volumePaths);
void addMountPoint(Probe& probe, const std::wstring& mountPoint, const std::wstring& volumePath);
void removeMountPoint(Probe& probe, const std::wstring& mountPoint);

}  // namespace win_disks::actions
