#include "machine.h"

#include <algorithm>

#include "paths.h"

namespace sim {
namespace {

// Derived from the id, so that a node keeps its number while others come and go.
Node& NodeFor(Index& index, const Text& id) {
  const Text folded = Fold(id);
  DWORD& instance = index.instances[folded];
  if (!instance) {
    instance = static_cast<DWORD>(std::hash<Text>{}(folded));
    while (!instance || index.nodes.contains(instance)) ++instance;
    index.nodes[instance].id = id;
    index.nodes[instance].instance = instance;
  }
  return index.nodes[instance];
}

// What the first description of a node says, stands.
Node& MergeNode(Index& index, const NodeFacts& facts) {
  Node& node = NodeFor(index, facts.id);
  node.properties.insert(facts.properties.begin(), facts.properties.end());
  node.port_replies.insert(facts.port_replies.begin(), facts.port_replies.end());
  node.disabled |= facts.disabled;
  node.is_on_hub |= facts.is_on_hub;
  if (!node.port) node.port = facts.port;
  return node;
}

// A device whose port is not given, or is taken, gets the first free one.
void IndexPorts(Index& index, const std::vector<Node*>& devices) {
  for (Node* device : devices) {
    if (device->port) index.nodes[device->parent].ports.emplace(device->port, device->instance);
  }
  for (Node* device : devices) {
    Node& hub = index.nodes[device->parent];
    if (Find(hub.ports, device->port) != device->instance) {
      for (device->port = 1; !hub.ports.emplace(device->port, device->instance).second;) ++device->port;
    }
    index.hubs_by_name.emplace(Fold(hub.HubPath().substr(4)), hub.instance);
  }
}

void IndexNodes(Machine& all) {
  const DWORD root = NodeFor(all, L"HTREE\\ROOT\\0").instance;
  std::vector<Node*> usb_devices;
  for (const auto& disk : all.disks) {
    Node* child = nullptr;
    for (const NodeFacts& facts : disk->nodes) {
      Node& node = MergeNode(all, facts);
      if (facts.is_on_hub) usb_devices.push_back(&node);
      if (!child) node.own_disk = disk;
      if (child && !child->parent) child->parent = node.instance;
      child = &node;
    }
  }
  for (const NodeFacts& facts : all.other_nodes) MergeNode(all, facts);
  IndexPorts(all, usb_devices);
  for (auto& [instance, node] : all.nodes) {
    if (!node.parent && instance != root) node.parent = root;
  }
  for (const auto& disk : all.disks) {
    for (DWORD at = all.instances[Fold(disk->nodes[0].id)]; at; at = all.nodes[at].parent) {
      auto& below = all.nodes[at].disks;
      if (!below.empty() && below.back() == disk) break;  // A cycle of parents.
      below.push_back(disk);
    }
  }
}

Text NumberedName(bool optical, DWORD number) {
  return (optical ? L"CDROM" : L"PHYSICALDRIVE") + std::to_wstring(number);
}

void IndexDevices(Machine& all) {
  ByFoldedName<std::shared_ptr<Disk>> numbered;
  for (const auto& disk : all.disks) {
    const Text name = NumberedName(disk->optical, disk->number);
    numbered.emplace(name, disk);
    disk->present = disk->enabled;
    if (!disk->present) continue;
    all.disks_by_name.emplace(Fold(disk->interface_path.substr(4)), disk);
    if (disk->number != MAXDWORD) all.disks_by_name.emplace(name, disk);
  }
  for (const auto& volume : all.volumes) {
    volume->disks.clear();
    for (const DWORD number : volume->disk_numbers) {
      if (auto disk = Find(numbered, NumberedName(volume->optical, number))) volume->disks.push_back(disk);
    }
    volume->present = std::ranges::all_of(volume->disks, [](const auto& disk) { return disk->enabled; });
    if (!volume->present) continue;
    all.volumes_by_device.emplace(Fold(volume->name), volume);
    if (!volume->share.empty()) all.volumes_by_device.emplace(Fold(L"\\Device\\Mup\\" + volume->share), volume);
    if (!volume->guid_name.empty()) {
      all.volumes_by_name.emplace(Fold(volume->guid_name), volume);
      all.volumes_by_name.emplace(Fold(volume->interface_path.substr(4)), volume);
    }
    for (const Text& point : volume->mount_points) {
      if (!IsDriveRoot(point)) continue;
      // A logon's own letter, such as a mapped share's, shadows the mount manager's.
      auto& holder = all.volumes_by_letter[Fold(point.substr(0, 2))];
      if (!holder || volume->guid_name.empty()) holder = volume;
    }
  }
  for (const auto& [letter, target] : all.letters) all.substitutes[Fold(letter)] = target;
}

// A link's own path may lead through other links, so placing them repeats until none moves.
void IndexLinks(Machine& all) {
  std::vector<Link> links = all.declared_links;
  for (const auto& volume : all.volumes) {
    for (const Text& point : volume->mount_points) {
      if (!volume->present || IsDriveRoot(point) || !volume->share.empty()) continue;
      const Text target = volume->guid_name.empty() ? volume->name : L"\\??\\" + volume->guid_name;
      links.push_back({point, target + L"\\", L"", false, false, false, volume});
    }
  }
  std::ranges::stable_sort(links, {}, [](const Link& link) { return link.path.size(); });
  std::vector<std::pair<uint32_t, Text>> places(links.size());
  bool moved = true;
  for (int pass = 0; moved && pass < 8; ++pass) {
    moved = false;
    for (size_t at = 0; at < links.size(); ++at) {
      const Place host = Resolve(LongPath(links[at].path), Follow::kAllButLast);
      if (!host.volume || host.path.empty()) continue;
      const std::pair place(host.volume->key, Fold(host.path));
      if (place == places[at]) continue;
      all.links.erase(places[at]);
      all.links[places[at] = place] = links[at];
      moved = true;
    }
  }
}

}  // namespace

Machine& machine() {
  // Never destroyed: hung threads outlive static destructors.
  static Machine& instance = *new Machine;
  return instance;
}

void Machine::Reindex() {
  static_cast<Index&>(*this) = {};
  IndexNodes(*this);
  IndexDevices(*this);
  IndexLinks(*this);
}

std::vector<std::shared_ptr<Volume>> Machine::VolumesOn(const Disk& disk) const {
  std::vector<std::shared_ptr<Volume>> found;
  for (const auto& volume : volumes) {
    if (std::ranges::any_of(volume->disks, [&](const auto& own) { return own.get() == &disk; })) {
      found.push_back(volume);
    }
  }
  return found;
}

bool Machine::IsUsedBySystem(const Volume& volume) const {
  const auto holds = [&](const Text& nt_path) {
    return Resolve(L"\\\\?\\GLOBALROOT" + nt_path).volume.get() == &volume;
  };
  return holds(L"\\??\\" + windows_directory) || std::ranges::any_of(page_files, holds) ||
         Fold(system_partition) == Fold(volume.name);
}

}  // namespace sim
