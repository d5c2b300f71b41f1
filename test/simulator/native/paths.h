#pragma once

#include "machine.h"

namespace sim {

// Where a name leads. Finding it asks no device: the caller applies the faults of `crossed`.
struct Place {
  DWORD error = 0;
  std::shared_ptr<Disk> disk;
  std::shared_ptr<Volume> volume;
  DWORD hub = 0;           // A USB hub's node.
  bool is_device = false;  // The device itself, not its root folder.
  bool is_missing = false;
  bool is_folder = false;  // Known to be one: machine files do not tell files from folders.
  Text path;               // On the volume, as \a\b; empty for its root.
  Text root;               // The mount point by which the volume was entered.
  Text substitute;         // The first subst letter on the way.
  std::optional<Link> link;
  std::vector<std::shared_ptr<Volume>> crossed;  // Each file system that the name passes through, the last included.

  // Null for a hub.
  Device* device() const { return disk ? static_cast<Device*>(disk.get()) : volume.get(); }
  Activity* activity() const { return disk ? static_cast<Activity*>(disk.get()) : volume.get(); }
  // The disk itself, or a volume's only one.
  std::shared_ptr<Disk> DiskBelow() const { return volume ? volume->OnlyDisk() : disk; }
};

enum class Follow {
  kAll,
  kAllButLastReparsePoint,
  kAllButLast,  // Nor a redirect at the end.
  kReparsePointsOnly,
  kRefuseReparse,  // Any link is an error.
};

constexpr DWORD kReparsePointEncountered = 4395;

Place Resolve(TextView win32_path, Follow follow = Follow::kAll);

// The \\?\ form of an absolute path.
Text LongPath(const Text& path);
Text FullPath(TextView path);

}  // namespace sim
