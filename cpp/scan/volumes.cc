#include <algorithm>
#include <cwchar>
#include <unordered_set>

#include "scan/queries.h"
#include "scan/scan.h"
#include "support/held_disks.h"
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

struct Volume {
  VolumeName name;
  // Its drive's root, where `name` is a GUID path that has one.
  std::wstring letter;
  Route route;
  // Not a disc, an empty slot or another driver's device, none of which can be offline.
  bool isOnDisk = false;
  // The numbers of the disks that it lies on.
  std::set<uint32_t> disks = {};
};

void askDetails(Probe& probe, const Volume& volume, bool isReady) {
  probe.note("hasDetails", true);
  const std::wstring& root = volume.name.path;
  if (const OpenDevice device = openForQueries(probe, volumeDevicePath(root))) {
    askIoctl(probe, *device, "isClusterShared", "IOCTL_VOLUME_IS_CSV", sdk::kIoctlVolumeIsCsv, decode::isClusterShared);
  }
  if (!isReady) return;
  if (const OpenDevice folder = openDevice(probe, "openRoot", root, FILE_READ_ATTRIBUTES, FILE_FLAG_BACKUP_SEMANTICS)) {
    probe.ask("isDevDrive", "FSCTL_QUERY_PERSISTENT_VOLUME_STATE", [&] {
      constexpr uint32_t kVersion = 1;
      return decoded(probe, decode::isDevDrive,
                     folder->exchange(FSCTL_QUERY_PERSISTENT_VOLUME_STATE, {0, sdk::kDevVolume, kVersion},
                                      sizeof(FILE_FS_PERSISTENT_VOLUME_INFORMATION)));
    });
  }
  probe.ask("bitLocker", "SHCreateItemFromParsingName",
            [&] { return bitLockerProtection(volume.letter.empty() ? root : volume.letter); });
}

void askContents(Probe& probe, const Volume& volume, const WantedFacts& wanted) {
  if (HeldDisks::instance().hasAnyOf(volume.disks)) return probe.note("isHeld", true);
  const std::wstring& root = volume.name.path;
  const auto fileSystem = askFileSystem(probe, root);
  const DWORD error = fileSystem.failure.win32;
  if (meansNoMedia(fileSystem.failure)) {
    // An offline volume answers as an empty slot does.
    if (volume.isOnDisk) askIfOffline(probe, root);
    return;
  }
  if (error != ERROR_UNRECOGNIZED_VOLUME && error != sdk::kLockedByBitLocker) {
    askSpace(probe, root);
    probe.ask("clusterSize", "GetDiskFreeSpaceW", [&] { return clusterSize(root); });
  }
  if (wanted.details && volume.route == Route::kDevice) askDetails(probe, volume, fileSystem.value.has_value());
}

// N, if the NT name is `prefix` and then N.
std::optional<uint32_t> numberAfter(std::wstring_view prefix, const std::optional<std::wstring>& target) {
  const std::wstring name = upperAscii(target.value_or(L""));
  const bool isNumbered = name.starts_with(prefix) && name.size() > prefix.size() &&
                          name.find_first_not_of(L"0123456789", prefix.size()) == name.npos;
  return isNumbered ? std::optional<uint32_t>(std::wcstoul(name.c_str() + prefix.size(), nullptr, 10)) : std::nullopt;
}

// Whether it said where it lies.
bool askPlace(Probe& probe, Volume& volume, Scan& scan) {
  const OpenDevice device = openForQueries(probe, volumeDevicePath(volume.name.path));
  if (!device) return false;
  const auto extents = askExtents(probe, *device);
  const bool isWindowsOwn = upperAscii(volume.name.target.value_or(L"")).starts_with(L"\\DEVICE\\HARDDISK");
  if (!isWindowsOwn) return extents.value.has_value();
  volume.isOnDisk = !extents || !extents->disks.empty();
  if (extents) volume.disks = extents->disks;
  // Of a volume across several disks, the answer would not say which file is whose. Asking can mount it.
  if (volume.disks.size() == 1 && !HeldDisks::instance().hasAnyOf(volume.disks)) {
    scan.backingFiles.addVolume(probe.request(), {InterfaceClass::kDisk, *volume.disks.begin()}, volume.name.path);
  }
  return extents.value.has_value();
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

void probeVolume(Probe& probe, Volume volume, const SharedScan& scan) {
  const VolumeName& name = volume.name;
  const WantedFacts& wanted = scan->wanted;
  if (!name.target) probe.noteFailure("target", "QueryDosDeviceW", name.failure);
  bool isOnListedDrive = false;
  if (volume.route == Route::kDevice) {
    const UINT type = *probe.ask("driveType", "GetDriveTypeW", [&] { return driveTypeOf(name.path, volume.letter); });
    if (type == DRIVE_REMOTE) {
      volume.route = Route::kNetwork;
    } else if (type == DRIVE_CDROM) {
      isOnListedDrive = wanted.optical;
      if (const auto number = numberAfter(L"\\DEVICE\\CDROM", name.target)) {
        scan->backingFiles.addVolume(probe.request(), {InterfaceClass::kOptical, *number}, name.path);
      }
    } else {
      isOnListedDrive = askPlace(probe, volume, *scan);
    }
  }
  if ((volume.route == Route::kNetwork && !wanted.network) || !(isOnListedDrive || wanted.looseVolumes)) return;
  if (!wanted.isPartial) return askContents(probe, volume, wanted);
  probe.pause([volume, scan](Probe& probe) { askContents(probe, volume, scan->wanted); });
}

void startVolume(Request& request, const Volume& volume, const SharedScan& scan) {
  const VolumeName& name = volume.name;
  request.start("volume", name.path,
                {{"path", name.path}, {"target", name.target}, {"isRemote", volume.route == Route::kNetwork}},
                [volume, scan](Probe& probe) { probeVolume(probe, volume, scan); });
}

void probeSystem(Probe& probe, const std::unordered_set<std::wstring>& listedDevices, const WantedFacts& wanted) {
  const auto loader = probe.ask("loaderDevice", "RegGetValueW", loaderDevice);
  // The EFI partition's volume is often kept from the mount manager.
  if (loader && !listedDevices.contains(upperAscii(*loader))) {
    const std::wstring path = L"\\\\?\\GLOBALROOT" + *loader;
    probe.request().start("loaderVolume", path, {}, [path](Probe& volume) {
      if (const OpenDevice device = openForQueries(volume, path)) askExtents(volume, *device);
    });
  }
  probe.ask("windowsDirectory", "GetSystemWindowsDirectoryW", windowsDirectory);
  probe.ask("pageFiles", "NtQuerySystemInformation", pageFiles);
  if (wanted.knownFolders) probe.ask("knownFolders", "SHGetKnownFolderPath", knownFolders);
  if (wanted.elevation) probe.ask("isElevated", "GetTokenInformation", isElevated);
}

void listVolumes(Probe& list, const SharedScan& scan) {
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
    startVolume(request, {volume, letterOf(volume, *letters), Route::kDevice}, scan);
    startMountPointsProbe(request, volume.path);
  }
  for (const VolumeName& letter : *letters) {
    const Route route = routeOf(letter, *letters);
    if (route != Route::kDevice || isNew(letter)) startVolume(request, {letter, L"", route}, scan);
  }
  if (!scan->wanted.disks) return;
  request.start("system", L"", {}, [listedDevices = std::move(listedDevices), scan](Probe& probe) {
    probeSystem(probe, listedDevices, scan->wanted);
  });
}

}  // namespace

void startUnlistedVolume(Request& request, const SharedScan& scan, const std::wstring& root,
                         const std::wstring& target) {
  startVolume(request, {{root, target, {}}, L"", isNetworkName(target) ? Route::kNetwork : Route::kDevice}, scan);
}

void startVolumeScan(Request& request, const SharedScan& scan) {
  request.start("volumeList", L"", {}, [scan](Probe& list) { listVolumes(list, scan); });
}

}  // namespace win_disks
