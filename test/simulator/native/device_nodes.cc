// The configuration manager's answers about device nodes. Its codes are CONFIGRETs, not Win32 errors.
#include "device_nodes.h"

#include "imports.h"
#include "output.h"

namespace sim {
namespace {

// CM_POWER_DATA, of a device that has the states D0 and D3.
Bytes PowerData(bool asleep) {
  constexpr DWORD kD0 = 1, kD3 = 4, kHasD0AndD3 = 9;
  const DWORD data[] = {56, asleep ? kD3 : kD0, kHasD0AndD3, 0, 0, 0, 0, kD0, kD3, kD3, kD3, kD3, kD3, 0};
  return BytesOf(data);
}

}  // namespace

const char* PropertyName(const DEVPROPKEY& key) {
  constexpr GUID kDevice{0xa45c254e, 0xdf1c, 0x4efd, {0x80, 0x20, 0x67, 0xd1, 0x46, 0xa8, 0x50, 0xe0}};
  constexpr GUID kInstance{0x78c34fc8, 0x104a, 0x4aca, {0x9e, 0xa4, 0x52, 0x4d, 0x52, 0x99, 0x6e, 0x57}};
  constexpr GUID kRelations{0x4340a6c5, 0x93fa, 0x4706, {0x97, 0x2c, 0x7b, 0x64, 0x80, 0x08, 0xa5, 0xa7}};
  static constexpr std::pair<DEVPROPKEY, const char*> kNames[] = {
      {{kDevice, 2}, "description"},    {{kDevice, 3}, "hardwareIds"},         {{kDevice, 6}, "service"},
      {{kDevice, 9}, "class"},          {{kDevice, 10}, "classGuid"},          {{kDevice, 14}, "friendlyName"},
      {{kDevice, 17}, "capabilities"},  {{kDevice, 24}, "enumerator"},         {{kDevice, 30}, "address"},
      {{kDevice, 32}, "powerData"},     {{kDevice, 33}, "removalPolicy"},      {{kDevice, 37}, "locationPaths"},
      {{kInstance, 256}, "instanceId"}, {{kRelations, 5}, "removalRelations"}, {{kRelations, 8}, "parent"},
  };
  for (const auto& [known, name] : kNames) {
    if (key.pid == known.pid && key.fmtid == known.fmtid) return name;
  }
  Unmodelled("device property " + std::to_string(key.fmtid.Data1) + "/" + std::to_string(key.pid));
}

NodeProperty PropertyOf(const Node& node, std::string_view name) {
  if (name == "powerData") return {DEVPROP_TYPE_BINARY, PowerData(node.own_disk && node.own_disk->asleep)};
  if (name == "address" && node.is_on_hub) return {DEVPROP_TYPE_UINT32, BytesOf(node.port)};
  if (name == "parent" && node.parent) {
    const Text& id = machine().nodes[node.parent].id;
    return {DEVPROP_TYPE_STRING, BytesOf(Terminated(Switch("idCaseVaries") ? LowerAscii(id) : id))};
  }
  return Find(node.properties, name);
}

DWORD SufferPropertyFault(Call& call, Disk& disk, std::string_view name) {
  return call.Suffer(disk, {name == "powerData" ? "asleep" : name == "removalRelations" ? "memberOf" : "", "nodes"});
}

const Node* FindNode(Call& call, DWORD instance, DWORD& refused) {
  const auto& nodes = machine().nodes;
  if (const auto found = nodes.find(instance); found != nodes.end()) {
    call.AboutPath(found->second.id);
    if (const auto disk = found->second.own_disk) refused = call.About(*disk);
  }
  const auto found = nodes.find(instance);  // Again, as a rule may have waited.
  return found == nodes.end() ? nullptr : &found->second;
}

namespace api {
namespace {

CONFIGRET ConfigRetOf(DWORD error) {
  constexpr std::pair<DWORD, CONFIGRET> kKnown[] = {{0xE000020B, CR_NO_SUCH_DEVNODE},
                                                    {433, CR_NO_SUCH_DEVNODE},
                                                    {ERROR_ACCESS_DENIED, CR_ACCESS_DENIED},
                                                    {ERROR_NOT_ENOUGH_MEMORY, CR_OUT_OF_MEMORY},
                                                    {ERROR_NOT_FOUND, CR_NO_SUCH_VALUE}};
  const auto* known = std::ranges::find(kKnown, error, &std::pair<DWORD, CONFIGRET>::first);
  return known == std::end(kKnown) ? CR_FAILURE : known->second;
}

template <typename Body>
CONFIGRET AskNode(const char* name, DEVINST instance, Body body) {
  return Run(name, [&](Call& call) -> DWORD {
    DWORD refused = 0;
    const Node* node = FindNode(call, instance, refused);
    return refused ? refused : node ? body(call, *node) : CR_NO_SUCH_DEVNODE;
  });
}

}  // namespace

CONFIGRET WINAPI CM_Get_Parent(PDEVINST parent, DEVINST instance, ULONG) {
  *parent = kPoisonedCount;
  return AskNode("CM_Get_Parent", instance, [&](Call&, const Node& node) {
    if (node.parent) *parent = node.parent;
    return node.parent ? CR_SUCCESS : CR_NO_SUCH_DEVNODE;
  });
}
SIM_MODEL(CM_Get_Parent);

CONFIGRET WINAPI CM_Get_Device_IDW(DEVINST instance, PWSTR buffer, ULONG length, ULONG) {
  TextOutput out(buffer, length);
  return out.PoisonedOn(AskNode("CM_Get_Device_IDW", instance, [&](Call& call, const Node& node) {
    return out.PutString(call, Switch("idCaseVaries") ? LowerAscii(node.id) : node.id) ? CR_SUCCESS : CR_BUFFER_SMALL;
  }));
}
SIM_MODEL(CM_Get_Device_IDW);

CONFIGRET WINAPI CM_Get_Device_ID_Size(PULONG length, DEVINST instance, ULONG) {
  *length = 0;
  return AskNode("CM_Get_Device_ID_Size", instance, [&](Call&, const Node& node) {
    *length = static_cast<ULONG>(node.id.size());
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Get_Device_ID_Size);

CONFIGRET WINAPI CM_Get_DevNode_PropertyW(DEVINST instance, const DEVPROPKEY* key, DEVPROPTYPE* type, PBYTE buffer,
                                          PULONG size, ULONG) {
  Output out(buffer, *size);
  const std::string_view name = PropertyName(*key);
  *type = DEVPROP_TYPE_EMPTY;
  const CONFIGRET result = AskNode("CM_Get_DevNode_PropertyW", instance, [&](Call& call, const Node& node) -> DWORD {
    const NodeProperty property = PropertyOf(node, name);
    if (const auto disk = node.own_disk) {
      if (const DWORD error = SufferPropertyFault(call, *disk, name)) return ConfigRetOf(error);
    }
    if (!(*type = property.type)) return CR_NO_SUCH_VALUE;
    return out.Put(call, property.bytes) ? CR_SUCCESS : CR_BUFFER_SMALL;
  });
  *size = out.reported_bytes();
  return out.PoisonedOn(result);
}
SIM_MODEL(CM_Get_DevNode_PropertyW);

CONFIGRET WINAPI CM_Locate_DevNodeW(PDEVINST instance, DEVINSTID_W id, ULONG) {
  *instance = 0;
  return Run("CM_Locate_DevNodeW", [&](Call& call) -> DWORD {
    const TextView wanted = id && *id ? id : L"HTREE\\ROOT\\0";
    call.AboutPath(wanted);
    if (wanted.size() >= MAX_DEVICE_ID_LEN || std::ranges::count(wanted, L'\\') != 2) return CR_INVALID_DEVICE_ID;
    *instance = Find(machine().instances, Fold(wanted));
    return *instance ? CR_SUCCESS : CR_NO_SUCH_DEVNODE;
  });
}
SIM_MODEL(CM_Locate_DevNodeW);

CONFIGRET WINAPI CM_Get_DevNode_Status(PULONG status, PULONG problem, DEVINST instance, ULONG) {
  *status = *problem = kPoisonedCount;
  return AskNode("CM_Get_DevNode_Status", instance, [&](Call&, const Node& node) {
    const bool disabled = node.own_disk ? !node.own_disk->enabled : node.disabled;
    *status = DN_NT_ENUMERATOR | DN_DISABLEABLE | (disabled ? DN_HAS_PROBLEM : DN_DRIVER_LOADED | DN_STARTED);
    *problem = disabled ? CM_PROB_DISABLED : 0;
    return CR_SUCCESS;
  });
}
SIM_MODEL(CM_Get_DevNode_Status);

// A pure table lookup, which Windows and Wine both have.
DWORD WINAPI CM_MapCrToWin32Err(CONFIGRET result, DWORD fallback) {
  using Map = DWORD(WINAPI*)(CONFIGRET, DWORD);
  static const auto real = ::GetProcAddress(::LoadLibraryW(L"cfgmgr32.dll"), "CM_MapCrToWin32Err");
  return real ? reinterpret_cast<Map>(reinterpret_cast<void*>(real))(result, fallback) : fallback;
}
SIM_MODEL(CM_MapCrToWin32Err);

}  // namespace api
}  // namespace sim
