#include "win32/device.h"

#include <winternl.h>

#include <cstring>

#include "decode/decode.h"
#include "win32/grow.h"
#include "win32/libraries.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

Attempt control(HANDLE device, DWORD code, const void* input, size_t inputBytes, Bytes& output) {
  DWORD returned = 0;
  const DWORD error =
      errorUnless(DeviceIoControl(device, code, const_cast<void*>(input), static_cast<DWORD>(inputBytes),
                                  output.empty() ? nullptr : output.data(), byteCount(output), &returned, nullptr));
  // After a failure the count is either unwritten or not the size needed.
  return {error, error == ERROR_SUCCESS ? returned : 0};
}

Attempt queryProperty(HANDLE device, const void* input, size_t inputBytes, Bytes& output) {
  const Attempt attempt = control(device, IOCTL_STORAGE_QUERY_PROPERTY, input, inputBytes, output);
  // Here it is the disk's own reply that was short, which no buffer mends.
  if (attempt.error == ERROR_BAD_LENGTH) throw Failure{.win32 = attempt.error};
  return attempt;
}

}  // namespace

Device::Device(const std::wstring& path, DWORD access, DWORD flags)
    : handle_(CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, flags,
                          nullptr)) {}

HANDLE Device::openWithoutLinks(const std::wstring& ntPath) {
  constexpr ULONG kDontReparse = 0x1000;  // OBJ_DONT_REPARSE
  if (ntPath.size() > limits::kPathUnits) throw Failure{.win32 = ERROR_FILENAME_EXCED_RANGE};
  const auto bytes = static_cast<USHORT>(unitsToBytes(ntPath.size()));
  UNICODE_STRING name{bytes, bytes, const_cast<wchar_t*>(ntPath.data())};
  OBJECT_ATTRIBUTES object{};
  object.Length = sizeof object;
  object.ObjectName = &name;
  object.Attributes = OBJ_CASE_INSENSITIVE | kDontReparse;
  IO_STATUS_BLOCK result{};
  HANDLE file = nullptr;
  const NTSTATUS status =
      LATE(ntdll, NtOpenFile)(&file, FILE_READ_ATTRIBUTES | SYNCHRONIZE, &object, &result,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, FILE_SYNCHRONOUS_IO_NONALERT);
  if (status < 0) throw Failure{.win32 = LATE(ntdll, RtlNtStatusToDosError)(status)};
  return file;
}

Bytes Device::query(DWORD code, size_t firstBytes) const {
  return growAndRetry(firstBytes, [&](Bytes& buffer) { return control(handle(), code, nullptr, 0, buffer); });
}

Bytes Device::exchange(DWORD code, std::initializer_list<uint32_t> input, size_t bytes) const {
  return growAndRetry(bytes, [&](Bytes& buffer) {
    std::memcpy(buffer.data(), input.begin(), input.size() * sizeof(uint32_t));
    return control(handle(), code, buffer.data(), buffer.size(), buffer);
  });
}

Bytes Device::property(STORAGE_PROPERTY_ID id) const {
  STORAGE_PROPERTY_QUERY query{};
  query.PropertyId = id;
  query.QueryType = PropertyStandardQuery;
  return growAndRetry(2048, [&](Bytes& buffer) {
    const Attempt attempt = queryProperty(handle(), &query, sizeof query, buffer);
    if (attempt.error != ERROR_SUCCESS || attempt.bytes < sizeof(STORAGE_DESCRIPTOR_HEADER)) return attempt;
    // A property that does not fit is cut short with success. Only its header tells.
    const DWORD needed = Reply(buffer).read<STORAGE_DESCRIPTOR_HEADER>().Size;
    const bool wasCut = attempt.bytes == buffer.size() || attempt.bytes == sizeof(STORAGE_DESCRIPTOR_HEADER);
    return wasCut && needed > buffer.size() ? Attempt{ERROR_MORE_DATA, needed} : attempt;
  });
}

Bytes Device::nvmeHealthLog() const {
  constexpr size_t kBlockAt = offsetof(STORAGE_PROPERTY_QUERY, AdditionalParameters);
  STORAGE_PROPERTY_QUERY query{};
  query.PropertyId = StorageDeviceProtocolSpecificProperty;
  query.QueryType = PropertyStandardQuery;
  STORAGE_PROTOCOL_SPECIFIC_DATA block{};
  block.ProtocolType = ProtocolTypeNvme;
  block.DataType = NVMeDataTypeLogPage;
  block.ProtocolDataRequestValue = NVME_LOG_PAGE_HEALTH_INFO;
  block.ProtocolDataOffset = sizeof block;
  block.ProtocolDataLength = sizeof(NVME_HEALTH_INFO_LOG);
  return growAndRetry(kBlockAt + sizeof block + sizeof(NVME_HEALTH_INFO_LOG), [&](Bytes& buffer) {
    std::memcpy(buffer.data(), &query, kBlockAt);
    std::memcpy(buffer.data() + kBlockAt, &block, sizeof block);
    return queryProperty(handle(), buffer.data(), buffer.size(), buffer);
  });
}

bool Device::isAsleep() const {
  BOOL isOn = TRUE;
  if (!GetDevicePowerState(handle(), &isOn)) throwLastError();
  return !isOn;
}

Json Device::backingFiles(bool isDisk) const {
  const auto flags = static_cast<GET_STORAGE_DEPENDENCY_FLAG>(
      DWORD{GET_STORAGE_DEPENDENCY_FLAG_HOST_VOLUMES} | (isDisk ? DWORD{GET_STORAGE_DEPENDENCY_FLAG_DISK_HANDLE} : 0));
  const Bytes reply = growAndRetry(4096, [&](Bytes& buffer) {
    auto* info = reinterpret_cast<STORAGE_DEPENDENCY_INFO*>(buffer.data());
    info->Version = STORAGE_DEPENDENCY_INFO_VERSION_2;
    ULONG needed = 0;
    const DWORD error =
        LATE(virtdisk, GetStorageDependencyInformation)(handle(), flags, byteCount(buffer), info, &needed);
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : needed};
  });
  return decode::backingFiles(reply, reinterpret_cast<uintptr_t>(reply.data()));
}

std::wstring Device::finalName() const {
  return wideText(growAndRetry(1024, [&](Bytes& buffer) {
    // As opened: normalising would read every folder on the way.
    const DWORD flags = FILE_NAME_OPENED | VOLUME_NAME_NT;
    return stringAttempt(GetFinalPathNameByHandleW(handle(), asText(buffer), unitCount(buffer), flags), buffer);
  }));
}

bool Device::command(DWORD code, std::span<const uint8_t> input) const {
  Bytes none;
  DWORD error = control(handle(), code, input.data(), input.size(), none).error;
  if (error == ERROR_MEDIA_CHANGED) error = control(handle(), code, input.data(), input.size(), none).error;
  if (error != ERROR_SUCCESS) throw Failure{.win32 = error};
  return true;
}

}  // namespace win_disks
