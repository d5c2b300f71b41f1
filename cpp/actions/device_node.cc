#include "actions/actions.h"

#include "win32/sdk.h"

#include <cfg.h>
#include <cfgmgr32.h>
#include <devpkey.h>

#include <thread>

#include "win32/libraries.h"
#include "win32/plug_and_play.h"

namespace win_disks::actions {
namespace {

struct Veto {
  PNP_VETO_TYPE type = PNP_VetoTypeUnknown;
  std::wstring name;

  // An indexer, a virus scanner or somebody's scan lets go by itself within a moment.
  bool isBrief() const { return type == PNP_VetoPendingClose || type == PNP_VetoOutstandingOpen; }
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

// By its setup class, which a node keeps while it is disabled and has no interface.
bool isDrive(DEVINST node) {
  constexpr GUID kDiskDrive = {0x4d36e967, 0xe325, 0x11ce, {0xbf, 0xc1, 0x08, 0x00, 0x2b, 0xe1, 0x03, 0x18}};
  constexpr GUID kCdRom = {0x4d36e965, 0xe325, 0x11ce, {0xbf, 0xc1, 0x08, 0x00, 0x2b, 0xe1, 0x03, 0x18}};
  GUID found{};
  DEVPROPTYPE type = 0;
  ULONG size = sizeof found;
  const CONFIGRET result = LATE(cfgmgr32, CM_Get_DevNode_PropertyW)(node, &DEVPKEY_Device_ClassGuid, &type,
                                                                    reinterpret_cast<BYTE*>(&found), &size, 0);
  if (result != CR_NO_SUCH_VALUE) throwUnlessSuccess(result);
  return result == CR_SUCCESS && (IsEqualGUID(found, kDiskDrive) || IsEqualGUID(found, kCdRom));
}

}  // namespace

void removeDevice(Probe& probe, const std::wstring& instanceId) {
  const auto node = findNode(probe, instanceId);
  if (!node) return;
  for (int tries = 1;; ++tries) {
    const auto veto = probe.perform("remove", "CM_Request_Device_EjectW", [&] { return requestRemoval(*node); });
    if (!veto || !veto->has_value()) return;
    if (tries == kBusyTries || !(*veto)->isBrief()) return probe.note("veto", *veto);
    std::this_thread::sleep_for(kBusyPause);
  }
}

void disableDevice(Probe& probe, const std::wstring& instanceId) {
  const auto node = findNode(probe, instanceId);
  if (!node) return;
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
  const auto node = findNode(probe, instanceId);
  if (!node) return;
  const auto drive = probe.ask("isDrive", "CM_Get_DevNode_PropertyW", [&] { return isDrive(*node); });
  if (!drive || !*drive) return;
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
