#include <algorithm>
#include <unordered_set>

#include "scan/queries.h"
#include "scan/scan.h"
#include "win32/system.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

constexpr std::wstring_view kDosDevices = L"\\??\\";
constexpr uint32_t kLockedByBitLocker = 0x80310000;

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
  if (meansNoMedia(failure) || failure.win32 == ERROR_UNRECOGNIZED_VOLUME || failure.win32 == kLockedByBitLocker)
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
                 const ScanRequest& request) {
  bool isOnListedDrive = false;
  if (route == Route::kDevice) {
    const UINT type = *probe.ask("driveType", "GetDriveTypeW", [&] { return driveTypeOf(root, letter); });
    if (type == DRIVE_REMOTE) {
      route = Route::kNetwork;
    } else if (type == DRIVE_CDROM) {
      isOnListedDrive = request.optical;
    } else {
      const std::wstring name = withoutLastBackslash(root);
      isOnListedDrive = openAndAskExtents(probe, name.starts_with(L'\\') ? name : L"\\\\.\\" + name);
    }
  }
  if (!request.media || (route == Route::kNetwork && !request.network)) return;
  if (isOnListedDrive || request.looseVolumes) askContents(probe, root);
}

void startVolume(Job& job, const VolumeName& name, Route route, const SharedRequest& request,
                 const std::wstring& letter = L"") {
  job.start("volume", name.path, {{"path", name.path}, {"target", name.target}, {"isRemote", route == Route::kNetwork}},
            [name, letter, route, request](Probe& probe) {
              if (!name.target) probe.noteFailure("target", "QueryDosDeviceW", name.failure);
              probeVolume(probe, name.path, letter, route, *request);
            });
}

void probeSystem(Probe& probe, const std::unordered_set<std::wstring>& listedDevices, const ScanRequest& request) {
  const auto loader = probe.ask("loaderDevice", "RegGetValueW", loaderDevice);
  // The EFI partition's volume is often kept from the mount manager.
  if (loader && !listedDevices.contains(upperAscii(*loader))) {
    const std::wstring path = L"\\\\?\\GLOBALROOT" + *loader;
    probe.job().start("loaderVolume", path, {}, [path](Probe& volume) { openAndAskExtents(volume, path); });
  }
  probe.ask("windowsDirectory", "GetSystemWindowsDirectoryW", windowsDirectory);
  probe.ask("pageFiles", "K32EnumPageFilesW", pageFiles);
  if (request.drivelist) probe.ask("knownFolders", "SHGetKnownFolderPath", knownFolders);
}

void listVolumes(Probe& list, const SharedRequest& request) {
  Job& job = list.job();
  const auto volumes = learnVolumeGuids(list);
  const auto letters = askLetters(list);
  if (!volumes || !letters) return;

  std::unordered_set<std::wstring> listedDevices;
  const auto isNew = [&](const VolumeName& name) {
    return !name.target || listedDevices.insert(upperAscii(*name.target)).second;
  };
  for (const VolumeName& volume : *volumes) {
    if (!isNew(volume) || !request->includes(volume.path)) continue;
    startVolume(job, volume, Route::kDevice, request, letterOf(volume, *letters));
    startMountPointsProbe(job, volume.path);
  }
  for (const VolumeName& letter : *letters) {
    const Route route = routeOf(letter, *letters);
    if ((route != Route::kDevice || isNew(letter)) && request->includes(letter.path)) {
      startVolume(job, letter, route, request);
    }
  }
  for (const std::wstring& share : request->shares) {
    startVolume(job, {share, std::wstring(kDosDevices) + L"UNC" + share.substr(1), {}}, Route::kNetwork, request);
  }
  if (request->disks && !request->only) {
    job.start("system", L"", {}, [listedDevices = std::move(listedDevices), request](Probe& probe) {
      probeSystem(probe, listedDevices, *request);
    });
  }
}

}  // namespace

void startVolumeScan(Job& job, const SharedRequest& request) {
  job.start("volumeList", L"", {}, [request](Probe& list) { listVolumes(list, request); });
}

}  // namespace win_disks
