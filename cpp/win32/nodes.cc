#include "win32/plug_and_play.h"

#include "win32/sdk.h"

#include <cfgmgr32.h>
#include <devpkey.h>

#include <algorithm>

#include "support/limits.h"
#include "win32/grow.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

uint32_t number(Reply reply) { return reply.read<uint32_t>(); }

class ChainReader {
 public:
  NodeChain read(DEVINST node) && {
    chain_.properties = Json::object({{"friendlyName", property(node, DEVPKEY_Device_FriendlyName, wideText)},
                                      {"description", property(node, DEVPKEY_Device_DeviceDesc, wideText)},
                                      {"enumerator", property(node, DEVPKEY_Device_EnumeratorName, wideText)},
                                      {"hardwareIds", property(node, DEVPKEY_Device_HardwareIds, wideTextList)},
                                      {"removalPolicy", property(node, DEVPKEY_Device_RemovalPolicy, number)}});
    std::vector<DEVINST> seen;
    for (std::optional<DEVINST> next = node; next; next = parentOf(*next)) {
      if (seen.size() == limits::kNodeDepth || std::ranges::find(seen, *next) != seen.end()) {
        fail("CM_Get_Parent", {.badReply = "the chain of parents has no end"});
        break;
      }
      seen.push_back(*next);
      // A gap in the chain would make a hub pass for the device.
      const std::optional<std::wstring> id = idOf(*next);
      if (!id) break;
      add(*next, *id);
    }
    return std::move(chain_);
  }

 private:
  void add(DEVINST node, const std::wstring& id) {
    const auto service = property(node, DEVPKEY_Device_Service, wideText);
    const std::wstring upperId = upperAscii(id);
    if (upperId.starts_with(L"MPIO\\") || upperAscii(service.value_or(L"")) == L"MPIO") {
      chain_.isUnderMultipathDriver = true;
    }
    const Json locationPaths =
        upperId.starts_with(L"USB\\VID_") ? Json(property(node, DEVPKEY_Device_LocationPaths, wideTextList)) : Json();
    chain_.nodes.push_back(Json::object({{"instanceId", id},
                                         {"service", service},
                                         {"capabilities", property(node, DEVPKEY_Device_Capabilities, number)},
                                         {"locationPaths", locationPaths}}));
  }

  std::optional<DEVINST> parentOf(DEVINST node) {
    DEVINST parent = 0;
    const CONFIGRET result = CM_Get_Parent(&parent, node, 0);
    if (result == CR_SUCCESS) return parent;
    if (result != CR_NO_SUCH_DEVNODE) fail("CM_Get_Parent", {.win32 = configResultToWin32(result)});
    return std::nullopt;
  }

  std::optional<std::wstring> idOf(DEVINST node) {
    try {
      return wideText(growAndRetry(512, [&](Bytes& buffer) {
        const DWORD error = configResultToWin32(CM_Get_Device_IDW(node, asText(buffer), unitCount(buffer), 0));
        return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : 0};
      }));
    } catch (const Failure& failure) {
      fail("CM_Get_Device_IDW", failure);
      return std::nullopt;
    }
  }

  template <class T>
  std::optional<T> property(DEVINST node, const DEVPROPKEY& key, T (*decode)(Reply)) {
    try {
      const Bytes value = growAndRetry(1024, [&](Bytes& buffer) {
        DEVPROPTYPE type = 0;
        ULONG size = byteCount(buffer);
        const CONFIGRET result = CM_Get_DevNode_PropertyW(node, &key, &type, buffer.data(), &size, 0);
        return result == CR_NO_SUCH_VALUE ? Attempt{} : Attempt{configResultToWin32(result), size};
      });
      if (!value.empty()) return decode(value);
    } catch (const Failure& failure) {
      fail("CM_Get_DevNode_PropertyW", failure);
    }
    return std::nullopt;
  }

  void fail(const char* call, Failure failure) {
    failure.call = call;
    if (!chain_.failure) chain_.failure = failure;
  }

  NodeChain chain_;
};

}  // namespace

NodeChain readNodeChain(uint32_t node) { return ChainReader().read(node); }

uint32_t configResultToWin32(uint32_t result) {
  switch (result) {
    case CR_SUCCESS:
      return ERROR_SUCCESS;
    case CR_BUFFER_SMALL:
      return ERROR_INSUFFICIENT_BUFFER;
    case CR_NO_SUCH_DEVNODE:
    case CR_INVALID_DEVNODE:
    case CR_DEVICE_NOT_THERE:
      return ERROR_NO_SUCH_DEVICE;
    case CR_ACCESS_DENIED:
      return ERROR_ACCESS_DENIED;
    case CR_OUT_OF_MEMORY:
      return ERROR_NOT_ENOUGH_MEMORY;
    default:
      return ERROR_GEN_FAILURE;
  }
}

}  // namespace win_disks
