#include "actions/actions.h"

#include "win32/sdk.h"

#include <cfg.h>
#include <cfgmgr32.h>

#include "win32/libraries.h"
#include "win32/plug_and_play.h"

namespace win_disks::actions {
namespace {

struct Veto {
  PNP_VETO_TYPE type = PNP_VetoTypeUnknown;
  std::wstring name;

  Json toJson() const { return Json::object({{"type", static_cast<uint32_t>(type)}, {"name", name}}); }
};

void throwUnlessSuccess(CONFIGRET result) {
  if (result != CR_SUCCESS) throw configFailure(result);
}

Answer<DEVINST> findNode(Probe& probe, std::wstring instanceId) {
  return probe.perform("findNode", "CM_Locate_DevNodeW", [&] {
    DEVINST node = 0;
    const CONFIGRET result = LATE(cfgmgr32, CM_Locate_DevNodeW)(&node, instanceId.data(), CM_LOCATE_DEVNODE_NORMAL);
    throwUnlessSuccess(result == CR_INVALID_DEVICE_ID ? CR_NO_SUCH_DEVNODE : result);
    return node;
  });
}

std::optional<Veto> requestRemoval(DEVINST node) {
  Veto veto;
  // Given no room for the name, Windows shows the user a message of its own.
  wchar_t name[MAX_PATH + 1] = {};
  const CONFIGRET result = LATE(cfgmgr32, CM_Request_Device_EjectW)(node, &veto.type, name, MAX_PATH, 0);
  if (result != CR_REMOVE_VETOED) throwUnlessSuccess(result);
  if (result == CR_SUCCESS && veto.type == PNP_VetoTypeUnknown) return std::nullopt;
  veto.name = name;
  return veto;
}

// By the interfaces that a scan lists, which a node keeps registered while it is disabled. Its setup class would not
// tell: NVMe, SMR and storage-class memory disks each have their own.
bool hasDriveInterface(std::wstring instanceId) {
  for (GUID kind : {GUID_DEVINTERFACE_DISK, GUID_DEVINTERFACE_CDROM, sdk::kHiddenDiskInterface}) {
    // Room for an empty list only.
    wchar_t paths[2] = {};
    const CONFIGRET result = LATE(cfgmgr32, CM_Get_Device_Interface_ListW)(&kind, instanceId.data(), paths,
                                                                           static_cast<ULONG>(std::size(paths)),
                                                                           CM_GET_DEVICE_INTERFACE_LIST_ALL_DEVICES);
    if (result == CR_BUFFER_SMALL) return true;
    throwUnlessSuccess(result);
  }
  return false;
}

// Nothing for any other kind of device, so that whatever can be disabled can be enabled.
std::optional<DEVINST> findDrive(Probe& probe, const std::wstring& instanceId) {
  const auto node = findNode(probe, instanceId);
  if (!node) return std::nullopt;
  const auto isDrive =
      probe.ask("isDrive", "CM_Get_Device_Interface_ListW", [&] { return hasDriveInterface(instanceId); });
  return isDrive && *isDrive ? node.value : std::nullopt;
}

}  // namespace

void removeDevice(Probe& probe, const std::wstring& instanceId, const Seen& seen) {
  const auto node = findNode(probe, instanceId);
  if (!node || !isUnchanged(probe, seen)) return;
  const auto veto = probe.perform("remove", "CM_Request_Device_EjectW", [&] { return requestRemoval(*node); });
  if (veto && veto->has_value()) probe.note("veto", *veto);
}

void disableDevice(Probe& probe, const std::wstring& instanceId, const Seen& seen) {
  const auto node = findDrive(probe, instanceId);
  if (!node || !isUnchanged(probe, seen)) return;
  probe.perform("disable", "CM_Disable_DevNode", [&] {
    const CONFIGRET result = LATE(cfgmgr32, CM_Disable_DevNode)(*node, CM_DISABLE_UI_NOT_OK);
    if (result == CR_REMOVE_VETOED || result == CR_NOT_DISABLEABLE) {
      probe.note("veto", Veto{result == CR_NOT_DISABLEABLE ? PNP_VetoNonDisableable : PNP_VetoTypeUnknown, L""});
    } else {
      throwUnlessSuccess(result);
    }
    return true;
  });
}

void enableDevice(Probe& probe, const std::wstring& instanceId) {
  const auto node = findDrive(probe, instanceId);
  if (!node) return;
  const auto enabled = probe.perform("enable", "CM_Enable_DevNode", [&] {
    throwUnlessSuccess(LATE(cfgmgr32, CM_Enable_DevNode)(*node, 0));
    return true;
  });
  if (!enabled) return;
  // Enabling can report success and leave the device off.
  const auto problem = probe.perform("deviceProblem", "CM_Get_DevNode_Status", [&] {
    ULONG status = 0;
    ULONG code = 0;
    throwUnlessSuccess(LATE(cfgmgr32, CM_Get_DevNode_Status)(&status, &code, *node, 0));
    return status & DN_HAS_PROBLEM ? code : 0;
  });
  if (problem) probe.note("deviceProblem", *problem);
}

}  // namespace win_disks::actions
