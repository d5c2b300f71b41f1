#include "win32/volumes.h"

#include "support/limits.h"
#include "win32/grow.h"
#include "win32/handles.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

VolumeName lookUp(std::wstring path) {
  constexpr std::wstring_view kPrefix = L"\\\\?\\";
  const std::wstring name = withoutLastBackslash(path.starts_with(kPrefix) ? path.substr(kPrefix.size()) : path);
  VolumeName volume{std::move(path), std::nullopt, {}};
  try {
    // The first string is the current target; any others are older ones.
    volume.target = wideText(growAndRetry(512, [&](Bytes& buffer) {
      const DWORD units = QueryDosDeviceW(name.c_str(), asText(buffer), unitCount(buffer));
      return Attempt{errorUnless(units != 0), unitsToBytes(units)};
    }));
  } catch (const Failure& failure) {
    volume.failure = failure;
  }
  return volume;
}

// One search from start to end, or the error that cut it short. A short buffer may cost the entry that did not fit, so
// growing starts the search again.
DWORD searchVolumes(Bytes& buffer, std::vector<std::wstring>& paths) {
  paths.clear();
  const HANDLE first = FindFirstVolumeW(asText(buffer), unitCount(buffer));
  if (first == INVALID_HANDLE_VALUE) return errorUnless(false);
  const VolumeSearch search(first);
  do {
    if (paths.size() == limits::kListEntries) rejectReply("the list of volumes has no end");
    paths.push_back(wideText(buffer));
  } while (FindNextVolumeW(search.get(), asText(buffer), unitCount(buffer)));
  return errorUnless(false);
}

}  // namespace

std::vector<VolumeName> listVolumeGuids() {
  std::vector<std::wstring> paths;
  try {
    growAndRetry(128, [&](Bytes& buffer) {
      const DWORD error = searchVolumes(buffer, paths);
      return error == ERROR_NO_MORE_FILES ? Attempt{} : Attempt{error, 0};
    });
  } catch (Failure failure) {
    failure.call = paths.empty() ? "FindFirstVolumeW" : "FindNextVolumeW";
    throw failure;
  }
  std::vector<VolumeName> volumes;
  for (std::wstring& path : paths) volumes.push_back(lookUp(std::move(path)));
  return volumes;
}

std::vector<VolumeName> listLetters() {
  SetLastError(ERROR_SUCCESS);
  const DWORD mask = GetLogicalDrives();
  if (mask == 0 && GetLastError() != ERROR_SUCCESS) throwLastError();
  std::vector<VolumeName> letters;
  for (wchar_t letter = L'A'; letter <= L'Z'; ++letter) {
    if (mask & (DWORD{1} << (letter - L'A'))) letters.push_back(lookUp({letter, L':', L'\\'}));
  }
  return letters;
}

std::vector<std::wstring> mountPointsOf(const std::wstring& guidPath) {
  return wideTextList(growAndRetry(2048, [&](Bytes& buffer) {
    DWORD needed = 0;
    const DWORD error =
        errorUnless(GetVolumePathNamesForVolumeNameW(guidPath.c_str(), asText(buffer), unitCount(buffer), &needed));
    return Attempt{error, error == ERROR_SUCCESS ? buffer.size() : unitsToBytes(needed)};
  }));
}

}  // namespace win_disks
