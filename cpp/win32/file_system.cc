#include "win32/volumes.h"

#include "decode/reply.h"
#include "win32/grow.h"
#include "win32/handles.h"

namespace win_disks {

Json fileSystemInfo(const std::wstring& root) {
  DWORD serial = 0;
  DWORD flags = 0;
  Bytes name;
  const Bytes label = growAndRetry(1024, [&](Bytes& buffer) {
    name.assign(buffer.size(), 0);
    const DWORD error = errorUnless(GetVolumeInformationW(root.c_str(), asText(buffer), unitCount(buffer), &serial,
                                                          nullptr, &flags, asText(name), unitCount(name)));
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : 0};
  });
  return Json::object({{"name", Reply(name).terminatedText<char16_t>(0)},
                       {"label", Reply(label).terminatedText<char16_t>(0)},
                       {"serial", serial},
                       {"flags", flags}});
}

Json fileSystemSpace(const std::wstring& root) {
  ULARGE_INTEGER available{};
  ULARGE_INTEGER total{};
  if (!GetDiskFreeSpaceExW(root.c_str(), &available, &total, nullptr)) throwLastError();
  // Cloud drives claim exabytes, for which JavaScript takes the nearest number.
  return Json::object({{"size", total.QuadPart}, {"free", available.QuadPart}});
}

Json clusterSize(const std::wstring& root) {
  DWORD sectors = 0;
  DWORD sectorSize = 0;
  DWORD freeClusters = 0;
  DWORD clusters = 0;
  if (!GetDiskFreeSpaceW(root.c_str(), &sectors, &sectorSize, &freeClusters, &clusters)) throwLastError();
  return exactNumber(uint64_t{sectors} * sectorSize);
}

bool isReparsePoint(const std::wstring& path) {
  const DWORD attributes = GetFileAttributesW(path.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) throwLastError();
  return (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
}

}  // namespace win_disks
