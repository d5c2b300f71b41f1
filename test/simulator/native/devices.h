// What a machine is made of. The JavaScript side encodes each device's replies; this side decides who gets them.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "interface_classes.h"
#include "text.h"

namespace sim {

template <typename T>
using ByName = std::map<std::string, T, std::less<>>;

struct Fault {
  DWORD code = 0;
  bool hangs = false;
  bool cancellable = false;
  double delay_ms = 0;
  std::optional<Bytes> bytes;
  int64_t times = -1;  // Uses left; negative for no limit.
};

struct Reply {
  DWORD error = 0;
  Bytes bytes;
};

struct Device {
  uint32_t key = 0;  // Names the device to the control API, and is never reused.
  Text name;
  std::string description;  // Its part of the machine file, kept here so that every Worker can edit it.
  Text interface_path;
  ByName<Fault> faults;
  ByName<Reply> replies;
};

// What happens to a device while it is attached, and so outlives an edit of its description.
struct Activity {
  bool present = true;
  uint64_t device_calls = 0;
  uint32_t open_handles = 0;
};

struct NodeProperty {
  ULONG type = 0;
  Bytes bytes;
};

struct NodeFacts {
  Text id;
  ByName<NodeProperty> properties;
  bool disabled = false;  // Only of a node that is no disk.
  bool is_on_hub = false;
  DWORD port = 0;  // 0 for any free one.
  ByName<Reply> port_replies;
};

struct Veto {
  DWORD type = 0;
  Text name;
  int64_t times = 0;  // Refusals left; negative for no limit.
};

// Either a path, or an entry as Windows gave it.
struct BackingFile {
  Text path;
  std::optional<Text> host_volume;
  std::optional<Text> relative_path;  // Starts with a backslash.
  DWORD level = 1;
};

struct DiskFacts : Device {
  bool optical = false;
  bool pooled = false;  // A Storage Spaces pool hides it.
  bool on_usb = false;
  bool in_sd_slot = false;
  bool asleep = false;
  bool arrives_disabled = false;
  DWORD number = 0;
  bool has_media = false;
  bool removable_media = false;
  bool removal_prevented = false;  // By another program.
  std::vector<NodeFacts> nodes;
  std::vector<BackingFile> backing_files;
  Veto veto;

  const GUID& interface_class() const { return optical ? kCdRomClass : pooled ? kHiddenDiskClass : kDiskClass; }
};

// What the class driver keeps until the device restarts.
struct ClassDriverMemory {
  std::set<DWORD> asked_properties;
  DWORD alignment_error = 0;
};

struct Disk : DiskFacts, Activity {
  bool enabled = true;
  bool media_changed = false;
  DWORD media_changes = 0;
  ClassDriverMemory remembered;
  double busy_until = 0;  // When its last command ends.
};

struct FileSystem {
  Text name;
  Text label;
  DWORD serial = 0;
  uint64_t size = 0;
  uint64_t free = 0;
  uint64_t quota = 0;  // 0 for none.
  DWORD cluster = 0;
  DWORD flags = 0;
  std::optional<DWORD> persistent_state;
};

struct VolumeFacts : Device {
  Text guid_name;  // Volume{...}; empty if the mount manager does not know the volume.
  Text share;      // server\share, for a network drive.
  std::vector<Text> mount_points;
  UINT drive_type = 0;
  std::vector<DWORD> disk_numbers;
  bool optical = false;  // disk_numbers counts optical drives.
  std::optional<FileSystem> file_system;
  uint32_t open_files = 0;  // Held by other programs.
  bool emptied = false;     // Its medium was ejected.
  bool offline = false;
  bool dismounted = false;
  std::optional<DWORD> bit_locker;
};

struct Volume : VolumeFacts, Activity {
  std::vector<std::shared_ptr<Disk>> disks;
  uint32_t file_handles = 0;
  HANDLE locked_by = nullptr;

  Text GuidPath() const { return L"\\\\?\\" + guid_name + L"\\"; }
  // The disk that answers what the volume cannot.
  std::shared_ptr<Disk> OnlyDisk() const { return disks.size() == 1 ? disks[0] : nullptr; }
};

struct Node : NodeFacts {
  DWORD instance = 0;
  DWORD parent = 0;
  std::vector<std::shared_ptr<Disk>> disks;  // At or below this node.
  std::shared_ptr<Disk> own_disk;
  std::map<DWORD, DWORD> ports;  // Of a USB hub: the node on each.

  Text HubPath() const {
    Text name = id;
    std::ranges::replace(name, L'\\', L'#');
    return L"\\\\?\\" + name + L"#{f18a0e88-c30c-11d0-8815-00a0c906bed8}";
  }
};

// A junction, symbolic link, folder mount or redirect.
struct Link {
  Text path;
  Text target;  // An NT path, unless relative.
  Text print_name;
  bool symbolic = false;
  bool relative = false;
  bool redirect = false;  // A filter's doing, which no reparse point shows.
  std::shared_ptr<Volume> mounted;
};

}  // namespace sim
