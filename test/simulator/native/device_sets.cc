// SetupAPI: snapshots of the disk, hidden disk and CD-ROM interfaces.
#include <windows.h>

#include <setupapi.h>

#include "device_nodes.h"
#include "handles.h"
#include "imports.h"
#include "interface_classes.h"
#include "output.h"

namespace sim::api {
namespace {

using Member = DeviceSet::Member;

DWORD WrongSizeCode() { return Switch("wrongStructSizeIs87") ? ERROR_INVALID_PARAMETER : ERROR_INVALID_USER_BUFFER; }

HDEVINFO TakeSnapshot(const char* name, const GUID* wanted, const void* enumerator, DWORD flags) {
  const bool is_known = wanted && (*wanted == kDiskClass || *wanted == kHiddenDiskClass || *wanted == kCdRomClass);
  if (!is_known || enumerator || flags != (DIGCF_PRESENT | DIGCF_DEVICEINTERFACE)) {
    Unmodelled(std::string(name) + " for anything but the present disk or CD-ROM interfaces");
  }
  HDEVINFO handle = INVALID_HANDLE_VALUE;
  Succeeds(Run(name, [&](Call&) -> DWORD {
    DeviceSet set{*wanted, {}};
    for (const auto& disk : machine().disks) {
      if (!disk->present || disk->interface_class() != *wanted) continue;
      set.members.push_back({disk, machine().instances[Fold(disk->nodes[0].id)]});
    }
    handle = Handles<DeviceSet>().Add(std::move(set));
    return 0;
  }));
  return handle;
}

template <typename Body>
DWORD AskSet(const char* name, HDEVINFO handle, Body body) {
  return Run(name, [&](Call& call) -> DWORD {
    const auto set = Handles<DeviceSet>().Get(handle, name);
    return set ? body(call, *set) : ERROR_INVALID_HANDLE;
  });
}

// Both SP_DEVINFO_DATA and SP_DEVICE_INTERFACE_DATA carry the member's position, plus one, in Reserved.
template <typename Data, typename Body>
DWORD AskMember(const char* name, HDEVINFO handle, const Data* data, Body body) {
  return AskSet(name, handle, [&](Call& call, const DeviceSet& set) -> DWORD {
    if (!data || data->cbSize != sizeof(Data)) return WrongSizeCode();
    if (data->Reserved - 1 >= set.members.size()) return ERROR_INVALID_PARAMETER;
    const Member& member = set.members[data->Reserved - 1];
    const DWORD refused = call.About(*member.disk);
    return refused ? refused : body(call, member);
  });
}

void Enumerate(Call& call, Member& member) {
  if (!std::exchange(member.was_enumerated, true)) call.CostsAs(CostRow::kSetMember);
}

DWORD DescribeMember(const Member& member, ULONG_PTR reserved, SP_DEVINFO_DATA* info) {
  if (info->cbSize != sizeof(*info)) return WrongSizeCode();
  const DWORD setup_class = member.disk->optical ? 0x4d36e965 : 0x4d36e967;
  info->ClassGuid = {setup_class, 0xe325, 0x11ce, {0xbf, 0xc1, 0x08, 0x00, 0x2b, 0xe1, 0x03, 0x18}};
  info->DevInst = member.instance;
  info->Reserved = reserved;
  return 0;
}

// The registry properties are the unified ones under older numbers, two lower.
BOOL RegistryProperty(const char* name, bool ansi, HDEVINFO handle, PSP_DEVINFO_DATA info, DWORD property, PDWORD type,
                      Output out, PDWORD required) {
  const DEVPROPKEY key{{0xa45c254e, 0xdf1c, 0x4efd, {0x80, 0x20, 0x67, 0xd1, 0x46, 0xa8, 0x50, 0xe0}}, property + 2};
  const std::string wanted = PropertyName(key);
  return Succeeds(AskMember(name, handle, info, [&](Call& call, const Member& member) -> DWORD {
    const auto node = machine().nodes.find(member.instance);
    if (node == machine().nodes.end()) return ERROR_NO_SUCH_DEVINST;
    auto [kind, bytes] = PropertyOf(node->second, wanted);
    if (!kind) return ERROR_INVALID_DATA;
    if (kind == DEVPROP_TYPE_GUID || kind == DEVPROP_TYPE_BINARY) Unmodelled(wanted + " as a registry property");
    if (ansi && kind != DEVPROP_TYPE_UINT32) {
      const std::string narrow = Narrow(TextOf(bytes), CP_ACP);
      bytes.assign(narrow.begin(), narrow.end());
    }
    if (type) *type = kind == DEVPROP_TYPE_UINT32 ? REG_DWORD : kind == DEVPROP_TYPE_STRING ? REG_SZ : REG_MULTI_SZ;
    const bool fits = out.Put(call, bytes);
    if (required) *required = out.reported_bytes();
    return fits ? 0 : ERROR_INSUFFICIENT_BUFFER;
  }));
}

}  // namespace

HDEVINFO WINAPI SetupDiGetClassDevsW(const GUID* wanted, PCWSTR enumerator, HWND, DWORD flags) {
  return TakeSnapshot("SetupDiGetClassDevsW", wanted, enumerator, flags);
}
SIM_MODEL(SetupDiGetClassDevsW);

HDEVINFO WINAPI SetupDiGetClassDevsA(const GUID* wanted, PCSTR enumerator, HWND, DWORD flags) {
  return TakeSnapshot("SetupDiGetClassDevsA", wanted, enumerator, flags);
}
SIM_MODEL(SetupDiGetClassDevsA);

BOOL WINAPI SetupDiDestroyDeviceInfoList(HDEVINFO handle) {
  return Succeeds(RunClosing("SetupDiDestroyDeviceInfoList", [&](Call&) {
    return Handles<DeviceSet>().Take(handle, "SetupDiDestroyDeviceInfoList") ? 0 : ERROR_INVALID_HANDLE;
  }));
}
SIM_MODEL(SetupDiDestroyDeviceInfoList);

BOOL WINAPI SetupDiEnumDeviceInfo(HDEVINFO handle, DWORD index, PSP_DEVINFO_DATA info) {
  return Succeeds(AskSet("SetupDiEnumDeviceInfo", handle, [&](Call& call, DeviceSet& set) -> DWORD {
    if (index >= set.members.size()) return ERROR_NO_MORE_ITEMS;
    Enumerate(call, set.members[index]);
    return DescribeMember(set.members[index], index + 1, info);
  }));
}
SIM_MODEL(SetupDiEnumDeviceInfo);

BOOL WINAPI SetupDiEnumDeviceInterfaces(HDEVINFO handle, PSP_DEVINFO_DATA only, const GUID* wanted, DWORD index,
                                        PSP_DEVICE_INTERFACE_DATA data) {
  return Succeeds(AskSet("SetupDiEnumDeviceInterfaces", handle, [&](Call& call, DeviceSet& set) -> DWORD {
    if (data->cbSize != sizeof(*data) || (only && only->cbSize != sizeof(*only))) return WrongSizeCode();
    if (*wanted != set.interface_class || index >= (only ? 1 : set.members.size())) return ERROR_NO_MORE_ITEMS;
    if (!only) Enumerate(call, set.members[index]);
    *data = {sizeof(*data), set.interface_class, SPINT_ACTIVE, only ? only->Reserved : index + 1};
    return 0;
  }));
}
SIM_MODEL(SetupDiEnumDeviceInterfaces);

BOOL WINAPI SetupDiGetDeviceInterfaceDetailW(HDEVINFO handle, PSP_DEVICE_INTERFACE_DATA data,
                                             PSP_DEVICE_INTERFACE_DETAIL_DATA_W detail, DWORD size, PDWORD required,
                                             PSP_DEVINFO_DATA info) {
  constexpr DWORD kPathOffset = offsetof(SP_DEVICE_INTERFACE_DETAIL_DATA_W, DevicePath);
  Output out(detail ? detail->DevicePath : nullptr, size > kPathOffset ? size - kPathOffset : 0);
  const auto answer = [&](Call& call, const Member& member) -> DWORD {
    if (detail ? size < sizeof(*detail) || detail->cbSize != sizeof(*detail) : size != 0) return WrongSizeCode();
    if (const DWORD error = info ? DescribeMember(member, data->Reserved, info) : 0) return error;
    const bool fits = out.Put(call, BytesOf(Terminated(member.disk->interface_path)));
    if (required) *required = kPathOffset + out.reported_bytes();
    return fits ? 0 : ERROR_INSUFFICIENT_BUFFER;
  };
  return Succeeds(out.PoisonedOn(AskMember("SetupDiGetDeviceInterfaceDetailW", handle, data, answer)));
}
SIM_MODEL(SetupDiGetDeviceInterfaceDetailW);

BOOL WINAPI SetupDiGetDeviceInstanceIdW(HDEVINFO handle, PSP_DEVINFO_DATA info, PWSTR buffer, DWORD length,
                                        PDWORD required) {
  TextOutput out(buffer, length);
  const auto answer = [&](Call& call, const Member& member) -> DWORD {
    const bool fits = out.PutString(call, member.disk->nodes[0].id);
    if (required) *required = out.reported_characters();
    return fits ? 0 : ERROR_INSUFFICIENT_BUFFER;
  };
  return Succeeds(out.PoisonedOn(AskMember("SetupDiGetDeviceInstanceIdW", handle, info, answer)));
}
SIM_MODEL(SetupDiGetDeviceInstanceIdW);

BOOL WINAPI SetupDiGetDevicePropertyW(HDEVINFO handle, PSP_DEVINFO_DATA info, const DEVPROPKEY* key, DEVPROPTYPE* type,
                                      PBYTE buffer, DWORD size, PDWORD required, DWORD) {
  Output out(buffer, size);
  const std::string wanted = PropertyName(*key);
  const auto answer = [&](Call& call, const Member& member) -> DWORD {
    if (const DWORD error = SufferPropertyFault(call, *member.disk, wanted)) return error;
    const auto node = machine().nodes.find(member.instance);
    if (node == machine().nodes.end()) return ERROR_NO_SUCH_DEVINST;
    const NodeProperty property = PropertyOf(node->second, wanted);
    if (!(*type = property.type)) return ERROR_NOT_FOUND;
    const bool fits = out.Put(call, property.bytes);
    if (required) *required = out.reported_bytes();
    return fits ? 0 : ERROR_INSUFFICIENT_BUFFER;
  };
  return Succeeds(out.PoisonedOn(AskMember("SetupDiGetDevicePropertyW", handle, info, answer)));
}
SIM_MODEL(SetupDiGetDevicePropertyW);

BOOL WINAPI SetupDiGetDeviceRegistryPropertyW(HDEVINFO handle, PSP_DEVINFO_DATA info, DWORD property, PDWORD type,
                                              PBYTE buffer, DWORD size, PDWORD required) {
  return RegistryProperty("SetupDiGetDeviceRegistryPropertyW", false, handle, info, property, type, {buffer, size},
                          required);
}
SIM_MODEL(SetupDiGetDeviceRegistryPropertyW);

BOOL WINAPI SetupDiGetDeviceRegistryPropertyA(HDEVINFO handle, PSP_DEVINFO_DATA info, DWORD property, PDWORD type,
                                              PBYTE buffer, DWORD size, PDWORD required) {
  return RegistryProperty("SetupDiGetDeviceRegistryPropertyA", true, handle, info, property, type, {buffer, size},
                          required);
}
SIM_MODEL(SetupDiGetDeviceRegistryPropertyA);

}  // namespace sim::api
