#include <algorithm>
#include <unordered_set>

#include "scan/queries.h"
#include "scan/scan.h"
#include "win32/system.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

constexpr std::wstring_view kDosDevices = L"\\??\\";

// How a name reaches its file system, which decides what may be asked of it.
enum class Route { kDevice, kSubst, kNetwork };

// Told from the name alone: any call on a share whose server is gone can block, even GetDriveType.
bool isNetworkName(std::wstring_view target) {
  const std::wstring name = upperAscii(target);
  const auto contains = [&](std::wstring_view part) { return name.find(part) != std::wstring::npos; };
  if (name.starts_with(kDosDevices)) return name.starts_with(L"\\??\\UNC\\");
  return contains(L"\\;") || contains(L"REDIRECTOR\\") || name.starts_with(L"\\DEVICE\\MUP\\") ||
         (name.starts_with(L"\\DEVICE\\VOLUME{") && contains(L"}\\") && !name.ends_with(L"}\\"));
}

Route routeOf(const VolumeName& letter, const std::vector<VolumeName>& letters) {
  const VolumeName* current = &letter;
  for (size_t hops = 0; hops <= letters.size() && current->target; ++hops) {
    if (isNetworkName(*current->target)) return Route::kNetwork;
    if (!current->target->starts_with(kDosDevices)) break;
    const std::wstring root = upperAscii(current->target->substr(kDosDevices.size(), 2)) + L'\\';
    const auto next = std::ranges::find(letters, root, &VolumeName::path);
    if (next == letters.end()) break;
    current = &*next;
  }
  return letter.target && letter.target->starts_with(kDosDevices) ? Route::kSubst : Route::kDevice;
}

bool openAndAskExtents(Probe& probe, const std::wstring& devicePath) {
  const auto device = openForQueries(probe, devicePath);
  return device && askExtents(probe, *device);
}

void askContents(Probe& probe, const std::wstring& root) {
  const Failure failure = askFileSystem(probe, root).failure;
  if (meansNoMedia(failure) || failure.win32 == ERROR_UNRECOGNIZED_VOLUME || failure.win32 == sdk::kLockedByBitLocker)
    return;
  askSpace(probe, root);
  probe.ask("clusterSize", "GetDiskFreeSpaceW", [&] { return clusterSize(root); });
}

// Wine knows a drive's type only by its letter.
UINT driveTypeOf(const std::wstring& root, const std::wstring& letter) {
  const UINT type = GetDriveTypeW(root.c_str());
  return type > DRIVE_NO_ROOT_DIR || letter.empty() ? type : GetDriveTypeW(letter.c_str());
}

std::wstring letterOf(const VolumeName& volume, const std::vector<VolumeName>& letters) {
  const auto found = std::ranges::find(letters, volume.target, &VolumeName::target);
  return volume.target && found != letters.end() ? found->path : L"";
}

void probeVolume(Probe& probe, const std::wstring& root, const std::wstring& letter, Route route,
                 const WantedFacts& wanted) {
  bool isOnListedDrive = false;
  if (route == Route::kDevice) {
    const UINT type = *probe.ask("driveType", "GetDriveTypeW", [&] { return driveTypeOf(root, letter); });
    if (type == DRIVE_REMOTE) {
      route = Route::kNetwork;
    } else if (type == DRIVE_CDROM) {
      isOnListedDrive = wanted.optical;
    } else {
      const std::wstring name = withoutLastBackslash(root);
      isOnListedDrive = openAndAskExtents(probe, name.starts_with(L'\\') ? name : L"\\\\.\\" + name);
    }
  }
  if ((route == Route::kNetwork && !wanted.network) || !(isOnListedDrive || wanted.looseVolumes)) return;
  if (!wanted.isPartial) return askContents(probe, root);
  probe.pause([root](Probe& probe) { askContents(probe, root); });
}

void startVolume(Request& request, const VolumeName& name, Route route, const SharedWanted& wanted,
                 const std::wstring& letter = L"") {
  request.start("volume", name.path,
                {{"path", name.path}, {"target", name.target}, {"isRemote", route == Route::kNetwork}},
                [name, letter, route, wanted](Probe& probe) {
                  if (!name.target) probe.noteFailure("target", "QueryDosDeviceW", name.failure);
                  probeVolume(probe, name.path, letter, route, *wanted);
                });
}

void probeSystem(Probe& probe, const std::unordered_set<std::wstring>& listedDevices, const WantedFacts& wanted) {
  const auto loader = probe.ask("loaderDevice", "RegGetValueW", loaderDevice);
  // The EFI partition's volume is often kept from the mount manager.
  if (loader && !listedDevices.contains(upperAscii(*loader))) {
    const std::wstring path = L"\\\\?\\GLOBALROOT" + *loader;
    probe.request().start("loaderVolume", path, {}, [path](Probe& volume) { openAndAskExtents(volume, path); });
  }
  probe.ask("windowsDirectory", "GetSystemWindowsDirectoryW", windowsDirectory);
  probe.ask("pageFiles", "K32EnumPageFilesW", pageFiles);
  if (wanted.knownFolders) probe.ask("knownFolders", "SHGetKnownFolderPath", knownFolders);
}

void listVolumes(Probe& list, const SharedWanted& wanted) {
  Request& request = list.request();
  const auto volumes = learnVolumeGuids(list);
  const auto letters = askLetters(list);
  if (!volumes || !letters) return;

  std::unordered_set<std::wstring> listedDevices;
  const auto isNew = [&](const VolumeName& name) {
    return !name.target || listedDevices.insert(upperAscii(*name.target)).second;
  };
  for (const VolumeName& volume : *volumes) {
    if (!isNew(volume)) continue;
    startVolume(request, volume, Route::kDevice, wanted, letterOf(volume, *letters));
    startMountPointsProbe(request, volume.path);
  }
  for (const VolumeName& letter : *letters) {
    const Route route = routeOf(letter, *letters);
    if (route != Route::kDevice || isNew(letter)) startVolume(request, letter, route, wanted);
  }
  if (wanted->disks) {
    request.start("system", L"", {}, [listedDevices = std::move(listedDevices), wanted](Probe& probe) {
      probeSystem(probe, listedDevices, *wanted);
    });
  }
}

}  // namespace

void startUnlistedVolume(Request& request, const SharedWanted& wanted, const std::wstring& root,
                         const std::wstring& target) {
  startVolume(request, {root, target, {}}, isNetworkName(target) ? Route::kNetwork : Route::kDevice, wanted);
}

void startVolumeScan(Request& request, const SharedWanted& wanted) {
  request.start("volumeList", L"", {}, [wanted](Probe& list) { listVolumes(list, wanted); });
}

}  // namespace win_disks
