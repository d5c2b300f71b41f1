#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scan/queries.h"

// The only code that changes anything. Whether a change is allowed is decided in lib/ before it gets here, by a scan.
// A card can be swapped since, so each action first asks again what that scan saw.
// No step starts after the deadline, and each action stops at its first failure.
namespace win_disks::actions {

// These mirror Seen in types/actions-binding.d.ts, which explains the fields. An empty text is not compared.
struct SeenVolume {
  std::wstring path;
  std::string extents, serial;
};

struct Seen {
  std::wstring diskPath;
  bool isOptical = false;
  std::string number, descriptor, geometry, layout;
  std::vector<SeenVolume> volumes;
};

// identity.cc. Each that gives false has noted which fact has `changed`.
bool noteChange(Probe& probe, const char* fact);
bool isUnchanged(Probe& probe, const Seen& seen);
bool isDiskUnchanged(Probe& probe, const Device& disk, const Seen& seen);
// Through a handle with read access.
bool isVolumeUnchanged(Probe& probe, const Device& volume, const SeenVolume& seen);

// device_node.cc
void removeDevice(Probe& probe, const std::wstring& instanceId, const Seen& seen);
void disableDevice(Probe& probe, const std::wstring& instanceId, const Seen& seen);
void enableDevice(Probe& probe, const std::wstring& instanceId);

// volumes.cc
// Locks and dismounts every volume, or gives nothing and holds none. A lock ends when its handle closes.
std::optional<std::vector<OpenDevice>> lockVolumes(Probe& probe, const Device& disk, const Seen& seen);
void ejectMedium(Probe& probe, const Seen& seen);

// mount_points.cc. `seen` has the one volume.
void addMountPoint(Probe& probe, const std::wstring& mountPoint, const Seen& seen);
// `listedAs` is the same mount point, as the mount manager spells it.
void removeMountPoint(Probe& probe, const std::wstring& mountPoint, const std::wstring& listedAs, const Seen& seen);

}  // namespace win_disks::actions
