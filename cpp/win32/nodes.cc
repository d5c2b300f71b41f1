#include "win32/plug_and_play.h"

#include "win32/sdk.h"

#include <cfgmgr32.h>
#include <devpkey.h>
#include <usbiodef.h>

#include <algorithm>

#include "support/limits.h"
#include "win32/grow.h"
#include "win32/libraries.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

uint32_t number(Reply reply) { return reply.read<uint32_t>(); }

Attempt attemptOf(CONFIGRET result, uint64_t bytes) {
  if (result != CR_SUCCESS && result != CR_BUFFER_SMALL) throw configFailure(result);
  return {result == CR_SUCCESS ? DWORD{ERROR_SUCCESS} : DWORD{ERROR_INSUFFICIENT_BUFFER}, bytes};
}

// Nothing if the node does not have it.
template <class T>
std::optional<T> propertyOf(DEVINST node, const DEVPROPKEY& key, T (*decode)(Reply)) {
  const Bytes value = growAndRetry(1024, [&](Bytes& buffer) {
    DEVPROPTYPE type = 0;
    ULONG size = byteCount(buffer);
    const CONFIGRET result = LATE(cfgmgr32, CM_Get_DevNode_PropertyW)(node, &key, &type, buffer.data(), &size, 0);
    return result == CR_NO_SUCH_VALUE ? Attempt{} : attemptOf(result, size);
  });
  return value.empty() ? std::nullopt : std::optional(decode(value));
}

std::wstring idOf(DEVINST node) {
  return wideText(growAndRetry(512, [&](Bytes& buffer) {
    const CONFIGRET result = LATE(cfgmgr32, CM_Get_Device_IDW)(node, asText(buffer), unitCount(buffer), 0);
    return attemptOf(result, result == CR_SUCCESS ? buffer.size() : 0);
  }));
}

std::optional<DEVINST> parentOf(DEVINST node) {
  DEVINST parent = 0;
  const CONFIGRET result = LATE(cfgmgr32, CM_Get_Parent)(&parent, node, 0);
  if (result != CR_SUCCESS && result != CR_NO_SUCH_DEVNODE) throw configFailure(result);
  return result == CR_SUCCESS ? std::optional(parent) : std::nullopt;
}

// One function of a composite device is not the device.
bool isUsbDevice(std::wstring_view upperId) {
  constexpr std::wstring_view kPrefix = L"USB\\VID_";
  const auto model = upperId.substr(0, upperId.find(L'\\', kPrefix.size()));
  return model.starts_with(kPrefix) && model.find(L"&PID_") != model.npos && model.find(L"&MI_") == model.npos;
}

bool isController(std::wstring_view upperId) {
  const auto enumerators = {L"PCI\\", L"VMBUS\\", L"XEN", L"ACPI\\", L"ROOT\\"};
  return std::ranges::any_of(enumerators, [&](const wchar_t* name) { return upperId.starts_with(name); });
}

class ChainReader {
 public:
  ChainReader(const DeviceInterface& device, NodeFacts wanted) : device_(device), wanted_(wanted) {}

  NodeChain read() && {
    readOwnProperties(device_.node);
    std::vector<DEVINST> seen;
    for (std::optional<DEVINST> node = device_.node; node;) {
      if (seen.size() == limits::kNodeDepth || std::ranges::find(seen, *node) != seen.end()) {
        fail("CM_Get_Parent", {.badReply = "the chain of parents has no end"});
        break;
      }
      const bool isOwn = seen.empty();
      seen.push_back(*node);
      const auto id = isOwn && !device_.instanceId.empty()
                          ? device_.instanceId
                          : attempt("CM_Get_Device_IDW", [&] { return std::optional(idOf(*node)); });
      // A gap in the chain would make a hub pass for the device.
      if (!id || !add(*node, *id, isOwn)) break;
      node = attempt("CM_Get_Parent", [&] { return parentOf(*node); });
    }
    return std::move(chain_);
  }

 private:
  void readOwnProperties(DEVINST node) {
    const auto name = property(true, node, DEVPKEY_Device_FriendlyName, wideText);
    const bool hasName = name && name->find_first_not_of(L' ') != name->npos;
    chain_.properties =
        Json::object({{"friendlyName", name},
                      {"description", property(!hasName, node, DEVPKEY_Device_DeviceDesc, wideText)},
                      {"enumerator", property(wanted_.hardwareIds, node, DEVPKEY_Device_EnumeratorName, wideText)},
                      {"hardwareIds", property(wanted_.hardwareIds, node, DEVPKEY_Device_HardwareIds, wideTextList)},
                      {"removalPolicy", property(true, node, DEVPKEY_Device_RemovalPolicy, number)}});
  }

  // Whether its parent is wanted.
  bool add(DEVINST node, const std::wstring& id, bool isOwn) {
    const std::wstring upperId = upperAscii(id);
    const bool isUsb = isUsbDevice(upperId);
    const bool all = wanted_.wholeChain;
    const auto service =
        property(all || !(isOwn || upperId.starts_with(L"PCI\\")), node, DEVPKEY_Device_Service, wideText);
    if (upperId.starts_with(L"MPIO\\") || upperAscii(service.value_or(L"")) == L"MPIO") {
      chain_.isUnderMultipathDriver = true;
    }
    if (isUsb && !chain_.usbDevice) chain_.usbDevice = node;
    chain_.nodes.push_back(
        Json::object({{"instanceId", id},
                      {"service", service},
                      {"capabilities", property(all || isUsb, node, DEVPKEY_Device_Capabilities, number)},
                      {"locationPaths", property(all || isUsb, node, DEVPKEY_Device_LocationPaths, wideTextList)}}));
    return all || isOwn || !(isUsb || isController(upperId));
  }

  template <class T>
  std::optional<T> property(bool isWanted, DEVINST node, const DEVPROPKEY& key, T (*decode)(Reply)) {
    if (!isWanted) return std::nullopt;
    return attempt("CM_Get_DevNode_PropertyW", [&] { return propertyOf(node, key, decode); });
  }

  template <class Query>
  std::invoke_result_t<Query> attempt(const char* call, const Query& query) {
    try {
      return query();
    } catch (const Failure& failure) {
      fail(call, failure);
      return std::nullopt;
    }
  }

  void fail(const char* call, Failure failure) {
    failure.call = call;
    if (!chain_.failure) chain_.failure = failure;
  }

  const DeviceInterface& device_;
  const NodeFacts wanted_;
  NodeChain chain_;
};

}  // namespace

NodeChain readNodeChain(const DeviceInterface& device, NodeFacts wanted) { return ChainReader(device, wanted).read(); }

std::vector<std::wstring> removalRelations(uint32_t node) {
  return propertyOf(node, DEVPKEY_Device_RemovalRelations, wideTextList).value_or(std::vector<std::wstring>());
}

std::optional<UsbPort> usbPortOf(uint32_t usbDevice) {
  const auto port = propertyOf(usbDevice, DEVPKEY_Device_Address, number);
  const auto hub = parentOf(usbDevice);
  if (!port || !hub) return std::nullopt;
  std::wstring hubId = idOf(*hub);
  const auto paths = wideTextList(growAndRetry(1024, [&](Bytes& buffer) {
    GUID kind = GUID_DEVINTERFACE_USB_HUB;
    const CONFIGRET result = LATE(cfgmgr32, CM_Get_Device_Interface_ListW)(
        &kind, hubId.data(), asText(buffer), unitCount(buffer), CM_GET_DEVICE_INTERFACE_LIST_PRESENT);
    return attemptOf(result, result == CR_SUCCESS ? buffer.size() : 0);
  }));
  return paths.empty() ? std::nullopt : std::optional(UsbPort{paths.front(), *port});
}

Failure configFailure(uint32_t result) {
  switch (result) {
    case CR_NO_SUCH_DEVNODE:
    case CR_INVALID_DEVNODE:
    case CR_DEVICE_NOT_THERE:
      return {.win32 = ERROR_NO_SUCH_DEVICE};
    case CR_ACCESS_DENIED:
      return {.win32 = ERROR_ACCESS_DENIED};
    case CR_OUT_OF_MEMORY:
      return {.win32 = ERROR_NOT_ENOUGH_MEMORY};
    default:
      return {.win32 = ERROR_GEN_FAILURE, .configResult = result};
  }
}

}  // namespace win_disks
