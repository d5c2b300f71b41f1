// What the mount manager and the object manager know: volumes, mount points and drive letters.
#include <windows.h>

#include <winnetwk.h>

#include "handles.h"
#include "imports.h"
#include "output.h"

namespace sim::api {
namespace {

DWORD NextVolume(Call& call, VolumeSearch& search, TextOutput out) {
  if (search.next == search.names.size()) return ERROR_NO_MORE_FILES;
  if (!out.PutString(call, search.names[search.next])) return ERROR_FILENAME_EXCED_RANGE;
  ++search.next;
  return 0;
}

// A lookup that has to ask the server: it waits as the share does, but its answer is local.
void WaitForShare(Call& call, Volume& volume) {
  if (volume.drive_type == DRIVE_REMOTE && !Switch("shareLookupsNeverBlock")) call.Suffer(volume, {"all"});
}

UINT DriveType(const char* name, const Text& root) {
  UINT type = DRIVE_UNKNOWN;
  Succeeds(Run(name, [&](Call& call) -> DWORD {
    call.AboutPath(root);
    const Place place = Resolve(root.size() == 2 ? root + L"\\" : root);
    if (const DWORD refused = place.volume ? call.About(*place.volume) : 0) return refused;
    if (const DWORD error = call.SufferOnLetter(place.substitute, {"driveType"})) return error;
    const bool is_root = place.volume && !place.is_device && (place.path.empty() || root.size() <= 3);
    if (const DWORD error = is_root ? call.Suffer(*place.volume, {"driveType"}) : 0) return error;
    if (is_root) WaitForShare(call, *place.volume);
    type = is_root ? place.volume->drive_type : DRIVE_NO_ROOT_DIR;
    return 0;
  }));
  return type;
}

}  // namespace

HANDLE WINAPI FindFirstVolumeW(LPWSTR buffer, DWORD length) {
  HANDLE handle = INVALID_HANDLE_VALUE;
  const TextOutput out(buffer, length);
  Succeeds(out.PoisonedOn(Run("FindFirstVolumeW", [&](Call& call) -> DWORD {
    VolumeSearch search;
    for (const auto& volume : machine().volumes) {
      if (volume->present && !volume->guid_name.empty()) search.names.push_back(volume->GuidPath());
    }
    if (const DWORD error = NextVolume(call, search, out)) return error;
    handle = Handles<VolumeSearch>().Add(std::move(search));
    return 0;
  })));
  return handle;
}
SIM_MODEL(FindFirstVolumeW);

BOOL WINAPI FindNextVolumeW(HANDLE handle, LPWSTR buffer, DWORD length) {
  const TextOutput out(buffer, length);
  return Succeeds(out.PoisonedOn(Run("FindNextVolumeW", [&](Call& call) -> DWORD {
    const auto search = Handles<VolumeSearch>().Get(handle, "FindNextVolumeW");
    return search ? NextVolume(call, *search, out) : ERROR_INVALID_HANDLE;
  })));
}
SIM_MODEL(FindNextVolumeW);

BOOL WINAPI FindVolumeClose(HANDLE handle) {
  return Succeeds(RunClosing("FindVolumeClose", [&](Call&) {
    return Handles<VolumeSearch>().Take(handle, "FindVolumeClose") ? 0 : ERROR_INVALID_HANDLE;
  }));
}
SIM_MODEL(FindVolumeClose);

BOOL WINAPI GetVolumePathNamesForVolumeNameW(LPCWSTR name, LPWCH buffer, DWORD length, PDWORD required) {
  TextOutput out(buffer, length);
  const DWORD result = Run("GetVolumePathNamesForVolumeNameW", [&](Call& call) -> DWORD {
    const TextView path = name;
    call.AboutPath(path);
    if (!StartsWith(path, L"\\\\?\\Volume{") || !path.ends_with(L"}\\")) return ERROR_INVALID_NAME;
    const auto volume = Find(machine().volumes_by_name, Fold(path.substr(4, path.size() - 5)));
    if (!volume) return ERROR_FILE_NOT_FOUND;
    if (const DWORD refused = call.About(*volume)) return refused;
    if (const DWORD error = call.Suffer(*volume, {"mountPoints", "all"})) return error;
    const Bytes list = call.forged().value_or(BytesOf(StringList(volume->mount_points)));
    if (Switch("folderMountsWaitForHost")) {
      for (const Text& point : std::vector(volume->mount_points)) {
        const auto host =
            IsDriveRoot(point) ? nullptr : Resolve(LongPath(point), Follow::kAllButLastReparsePoint).volume;
        if (host) call.Suffer(*host, {"fileSystem", "all"});
      }
    }
    return out.Put(call, list) ? 0 : ERROR_MORE_DATA;
  });
  if (required) *required = out.reported || !result ? out.reported_characters() : kPoisonedCount;
  return Succeeds(out.PoisonedOn(result));
}
SIM_MODEL(GetVolumePathNamesForVolumeNameW);

DWORD WINAPI QueryDosDeviceW(LPCWSTR name, LPWSTR buffer, DWORD length) {
  if (!name) Unmodelled("QueryDosDeviceW for every name");
  TextOutput out(buffer, length);
  const DWORD error = Run("QueryDosDeviceW", [&](Call& call) -> DWORD {
    call.AboutPath(name);
    const Text folded = Fold(name);
    if (folded.starts_with(L'\\')) return ERROR_BAD_PATHNAME;
    if (folded.ends_with(L'\\')) return ERROR_INVALID_HANDLE;
    if (const DWORD fault = call.SufferOnLetter(folded, {"target"})) return fault;
    std::vector<Text> targets;
    if (machine().substitutes.contains(folded)) targets.push_back(machine().substitutes[folded]);
    if (const auto volume =
            Find(folded.size() == 2 ? machine().volumes_by_letter : machine().volumes_by_name, folded)) {
      if (const DWORD refused = call.About(*volume)) return refused;
      const bool is_own_name = folded.size() != 2 || volume->guid_name.empty();
      if (const DWORD fault = is_own_name ? call.Suffer(*volume, {"target"}) : 0) return fault;
      targets.push_back(volume->name);
    }
    if (targets.empty()) return ERROR_FILE_NOT_FOUND;
    if (Switch("lettersKeepOlderTargets")) targets.push_back(L"\\Device\\HarddiskVolume1");
    return out.Put(call, BytesOf(StringList(targets))) ? 0 : ERROR_INSUFFICIENT_BUFFER;
  });
  return Succeeds(out.PoisonedOn(error)) ? out.reported_characters() : 0;
}
SIM_MODEL(QueryDosDeviceW);

DWORD WINAPI GetLogicalDrives() {
  DWORD mask = 0;
  // Sets the code on success too, or a machine without letters could not be told from a failure.
  SetLastError(Run("GetLogicalDrives", [&](Call&) -> DWORD {
    for (int bit = 0; bit < 26; ++bit) {
      const Text letter{static_cast<wchar_t>(L'A' + bit), L':'};
      if (machine().volumes_by_letter.contains(letter) || machine().substitutes.contains(letter)) mask |= 1 << bit;
    }
    return 0;
  }));
  return mask;
}
SIM_MODEL(GetLogicalDrives);

UINT WINAPI GetDriveTypeW(LPCWSTR root) { return DriveType("GetDriveTypeW", root ? root : L"\\"); }
SIM_MODEL(GetDriveTypeW);

UINT WINAPI GetDriveTypeA(LPCSTR root) { return DriveType("GetDriveTypeA", Widen(root ? root : "\\")); }
SIM_MODEL(GetDriveTypeA);

DWORD WINAPI WNetGetConnectionW(LPCWSTR letter, LPWSTR buffer, LPDWORD length) {
  TextOutput out(buffer, *length);
  return out.PoisonedOn(Run("WNetGetConnectionW", [&](Call& call) -> DWORD {
    call.AboutPath(letter);
    const Text folded = Fold(letter);
    if (folded.size() != 2 || folded[1] != L':') return ERROR_BAD_DEVICE;
    const auto volume = Find(machine().volumes_by_letter, folded);
    if (!volume || volume->share.empty()) return ERROR_NOT_CONNECTED;
    if (const DWORD refused = call.About(*volume)) return refused;
    WaitForShare(call, *volume);
    if (const DWORD error = call.Suffer(*volume, {"connection"})) return error;
    if (out.PutString(call, L"\\\\" + volume->share)) return 0;
    *length = out.reported_characters();
    return ERROR_MORE_DATA;
  }));
}
SIM_MODEL(WNetGetConnectionW);

}  // namespace sim::api
