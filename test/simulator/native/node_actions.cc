// Safe removal, disabling and enabling.
#include "changes.h"
#include "device_nodes.h"
#include "imports.h"
#include "notifications.h"
#include "output.h"

namespace sim::api {
namespace {

using Disks = std::vector<std::shared_ptr<Disk>>;

void TellHandles(const Disks& disks, CM_NOTIFY_ACTION action) {
  for (const auto& disk : disks) {
    for (const auto& volume : machine().VolumesOn(*disk)) NotifyHandles(*volume, action);
    NotifyHandles(*disk, action);
  }
}

bool HoldsSystem(const Disk& disk) {
  return std::ranges::any_of(machine().VolumesOn(disk),
                             [](const auto& volume) { return machine().IsUsedBySystem(*volume); });
}

Text InstanceIdOf(const Volume& volume) {
  return L"STORAGE\\Volume\\" + volume.guid_name.substr(std::min(volume.guid_name.find(L'{'), volume.guid_name.size()));
}

std::optional<Veto> FindVeto(const Disks& disks) {
  for (const auto& disk : disks) {
    if (disk->veto.times) {
      if (disk->veto.times > 0) --disk->veto.times;
      return disk->veto;
    }
    if (HoldsSystem(*disk)) return Veto{PNP_VetoDevice, disk->nodes[0].id};
    if (disk->open_handles) return Veto{PNP_VetoOutstandingOpen, disk->nodes[0].id};
    for (const auto& volume : machine().VolumesOn(*disk)) {
      if (!volume->open_files && !volume->open_handles) continue;
      return Veto{PNP_VetoOutstandingOpen, InstanceIdOf(*volume)};
    }
  }
  return {};
}

// Those who registered a handle get their chance to close it first.
std::optional<Veto> QueryRemove(Call& call, const Disks& disks) {
  TellHandles(disks, CM_NOTIFY_ACTION_DEVICEQUERYREMOVE);
  const auto veto = AwaitDelivery(call) ? FindVeto(disks) : Veto{PNP_VetoWindowsApp, L"node.exe"};
  TellHandles(disks, veto ? CM_NOTIFY_ACTION_DEVICEQUERYREMOVEFAILED : CM_NOTIFY_ACTION_DEVICEREMOVEPENDING);
  return veto;
}

// The body gets a copy of the node, as the machine may change while it waits.
template <typename Body>
CONFIGRET ChangeNode(const char* name, std::string_view fault, DEVINST instance, Body body) {
  return Run(name, [&](Call& call) -> DWORD {
    call.Has(Effect::kChanges);
    DWORD error = 0;
    const Node* found = FindNode(call, instance, error);
    if (error || !found) return error ? error : CR_NO_SUCH_DEVNODE;
    const Node node = *found;
    for (const auto& disk : node.disks) {
      if ((error = call.About(*disk)) || (error = call.Suffer(*disk, {fault}))) return error;
    }
    return machine().nodes.contains(instance) ? body(call, node) : CR_NO_SUCH_DEVNODE;
  });
}

bool CanBeEjected(const Node& node) {
  const Bytes capabilities = Find(node.properties, "capabilities").bytes;
  return !capabilities.empty() && capabilities[0] & (CM_DEVCAP_REMOVABLE | CM_DEVCAP_EJECTSUPPORTED);
}

void SetEnabled(Disk& disk, bool enabled) {
  if (std::exchange(disk.enabled, enabled) == enabled) return;
  disk.remembered = {};
  machine().Reindex();
  if (enabled) AnnounceArrival(disk);
  for (const auto& volume : machine().VolumesOn(disk)) enabled ? AnnounceArrival(*volume) : AnnounceRemoval(*volume);
  if (!enabled) AnnounceRemoval(disk);
}

}  // namespace

CONFIGRET WINAPI CM_Request_Device_EjectW(DEVINST instance, PPNP_VETO_TYPE type, LPWSTR name, ULONG length, ULONG) {
  TextOutput out(name, length);
  if (type) *type = PNP_VetoTypeUnknown;
  return ChangeNode("CM_Request_Device_EjectW", "eject", instance, [&](Call& call, const Node& node) -> DWORD {
    if (!name) ++runtime().tally.dialogs;
    if (machine().remote_session && !machine().elevated) return CR_ACCESS_DENIED;
    const auto veto = CanBeEjected(node) ? QueryRemove(call, node.disks) : Veto{PNP_VetoIllegalDeviceRequest, node.id};
    if (length) out.PutString(call, veto ? veto->name.substr(0, length - 1) : L"");
    if (veto) {
      if (type) *type = static_cast<PNP_VETO_TYPE>(veto->type);
      return veto->type && Switch("vetoReportsSuccess") ? CR_SUCCESS : CR_REMOVE_VETOED;
    }
    for (const auto& disk : node.disks) Unplug(disk->key);
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Request_Device_EjectW);

CONFIGRET WINAPI CM_Disable_DevNode(DEVINST instance, ULONG flags) {
  return ChangeNode("CM_Disable_DevNode", "disable", instance, [&](Call& call, const Node& node) -> DWORD {
    if (!machine().elevated) return CR_ACCESS_DENIED;
    if (!node.own_disk) Unmodelled("disabling a node that is not a disk");
    if (HoldsSystem(*node.own_disk)) return CR_NOT_DISABLEABLE;
    if (node.own_disk->enabled && QueryRemove(call, {node.own_disk})) {
      if (!(flags & CM_DISABLE_UI_NOT_OK)) ++runtime().tally.dialogs;
      return CR_REMOVE_VETOED;
    }
    SetEnabled(*node.own_disk, false);
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Disable_DevNode);

CONFIGRET WINAPI CM_Enable_DevNode(DEVINST instance, ULONG) {
  return ChangeNode("CM_Enable_DevNode", "enable", instance, [&](Call&, const Node& node) -> DWORD {
    if (!machine().elevated) return CR_ACCESS_DENIED;
    if (!node.own_disk) Misuse(Narrow(node.id) + " is no disk, and was enabled");
    if (node.own_disk && !Switch("enableLeavesDisabled")) SetEnabled(*node.own_disk, true);
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Enable_DevNode);

}  // namespace sim::api
