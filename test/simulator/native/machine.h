#pragma once

#include <set>
#include <unordered_map>

#include "devices.h"

namespace sim {

template <typename T>
using ByFoldedName = std::unordered_map<Text, T>;

struct Settings {
  std::string description;
  Text windows_directory;
  Text system_partition;
  std::vector<Text> page_files;  // NT paths.
  std::vector<Text> missing_libraries;
  std::vector<NodeFacts> other_nodes;
  std::vector<std::pair<Text, Text>> letters;
  std::vector<Link> declared_links;
  ByName<Fault> faults;
  ByFoldedName<ByName<Fault>> letter_faults;
  std::set<std::string, std::less<>> switches;
  bool elevated = false;
  bool remote_session = false;
};

// Everything derived from the device lists, so that no call has to search them.
struct Index {
  ByFoldedName<std::shared_ptr<Disk>> disks_by_name;      // Interface paths, PhysicalDriveN and CdRomN.
  ByFoldedName<std::shared_ptr<Volume>> volumes_by_name;  // Interface paths and Volume{...}.
  ByFoldedName<std::shared_ptr<Volume>> volumes_by_device;
  ByFoldedName<std::shared_ptr<Volume>> volumes_by_letter;
  ByFoldedName<Text> substitutes;
  std::map<std::pair<uint32_t, Text>, Link> links;  // By host volume and folded path on it.
  std::unordered_map<DWORD, Node> nodes;
  ByFoldedName<DWORD> instances;
  ByFoldedName<DWORD> hubs_by_name;
};

struct Machine : Settings, Index {
  std::vector<std::shared_ptr<Disk>> disks;
  std::vector<std::shared_ptr<Volume>> volumes;  // Also those hidden while their disk is disabled.

  // Must follow every change to the lists, the settings or a mount point.
  void Reindex();
  std::vector<std::shared_ptr<Volume>> VolumesOn(const Disk& disk) const;
  bool IsUsedBySystem(const Volume& volume) const;
};

// Guarded by Lock.
Machine& machine();

inline bool Switch(std::string_view name) { return machine().switches.contains(name); }

template <typename Map, typename Key>
typename Map::mapped_type Find(const Map& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? typename Map::mapped_type{} : found->second;
}

// The codes on which the sources, or the devices, disagree.
inline DWORD UnsupportedCode() { return Switch("unsupportedIs50") ? 50 : Switch("unsupportedIs87") ? 87 : 1; }
inline DWORD GoneCode() { return Switch("goneIs55") ? 55 : Switch("goneIs1167") ? 1167 : 433; }
inline DWORD NoMediaCode() { return Switch("noMediaIs1112") ? ERROR_NO_MEDIA_IN_DRIVE : ERROR_NOT_READY; }

}  // namespace sim
