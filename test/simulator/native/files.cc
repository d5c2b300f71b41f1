// Opening and closing devices, files and folders.
#include "file_systems.h"
#include "handles.h"
#include "imports.h"
#include "output.h"

extern "C" __declspec(dllimport) BOOLEAN NTAPI RtlDllShutdownInProgress();

// OBJECT_ATTRIBUTES, as far as it is read.
struct ObjectAttributes {
  ULONG size;
  HANDLE root;
  const sim::CountedString* name;
  ULONG flags;
};

extern "C" LONG NTAPI NtOpenFile(PHANDLE, ACCESS_MASK, const ObjectAttributes*, PVOID, ULONG, ULONG);

namespace sim::api {
namespace {

DWORD OpenHub(Call& call, const OpenFile& file) {
  call.CountDeviceCall(nullptr);
  for (const auto& disk : std::vector(Find(machine().nodes, file.hub).disks)) {
    if (const DWORD error = call.Suffer(*disk, {"openHub"})) return error;
  }
  return 0;
}

DWORD OpenDisk(Call& call, const OpenFile& file, TextView path) {
  const bool by_number = path.find(L'#') == path.npos;
  if (const DWORD error = call.Reach(*file.disk, {by_number ? "openByNumber" : "open", "open", "all"}, Effect::kNone)) {
    return file.disk->present ? error : ERROR_FILE_NOT_FOUND;
  }
  const bool needs_admin = (file.can_read || file.can_write) && !file.disk->optical;
  return needs_admin && !machine().elevated ? ERROR_ACCESS_DENIED : 0;
}

DWORD OpenVolume(Call& call, const OpenFile& file) {
  Volume& volume = *file.volume;
  const bool mounts = file.can_read || file.can_write;
  if (const DWORD error = call.Reach(volume, {"open", "all"}, mounts ? Effect::kWakes : Effect::kNone)) {
    return volume.present ? error : ERROR_FILE_NOT_FOUND;
  }
  if (!mounts) return 0;
  const bool removable = volume.drive_type == DRIVE_REMOVABLE || volume.drive_type == DRIVE_CDROM;
  const bool open_to_users = removable && !machine().remote_session;
  if ((!open_to_users && !machine().elevated) || IsLocked(volume)) return ERROR_ACCESS_DENIED;
  // A file system that hangs freezes the open. One that only fails leaves the raw volume to open.
  call.Suffer(volume, {"fileSystem"});
  volume.dismounted = false;
  return 0;
}

DWORD OpenOnFileSystem(Call& call, const OpenFile& file, DWORD flags) {
  if (const DWORD error = Traverse(call, file, file.path.empty() ? "openRoot" : "")) return error;
  if (flags & FILE_FLAG_BACKUP_SEMANTICS) return 0;
  return file.path.empty() ? ERROR_PATH_NOT_FOUND : file.is_folder ? ERROR_ACCESS_DENIED : 0;
}

DWORD OpenPlace(Call& call, Place place, TextView path, DWORD access, DWORD flags, HANDLE& handle) {
  call.AsksFor(access);
  OpenFile file{std::move(place)};
  file.can_read = access & (GENERIC_ALL | GENERIC_READ | FILE_READ_DATA);
  file.can_write = access & (GENERIC_ALL | GENERIC_WRITE | FILE_WRITE_DATA);
  const DWORD error = !file.is_device ? OpenOnFileSystem(call, file, flags)
                      : file.hub      ? OpenHub(call, file)
                      : file.disk     ? OpenDisk(call, file, path)
                                      : OpenVolume(call, file);
  if (error) return error;
  if (const auto disk = file.DiskBelow()) file.media_changes = disk->media_changes;
  if (Activity* activity = file.activity()) ++activity->open_handles;
  if (!file.is_device) ++file.volume->file_handles;
  handle = Handles<OpenFile>().Add(std::move(file));
  return 0;
}

HANDLE Open(const char* name, TextView path, DWORD access, DWORD disposition, DWORD flags) {
  if (disposition != OPEN_EXISTING || (flags & (FILE_FLAG_OVERLAPPED | FILE_FLAG_DELETE_ON_CLOSE))) {
    Unmodelled(std::string(name) + " other than a synchronous open of what exists (" + Narrow(path) + ")");
  }
  HANDLE handle = INVALID_HANDLE_VALUE;
  Succeeds(Run(name, [&](Call& call) {
    call.AboutPath(path);
    const Follow follow = flags & FILE_FLAG_OPEN_REPARSE_POINT ? Follow::kAllButLastReparsePoint : Follow::kAll;
    return OpenPlace(call, Resolve(path, follow), path, access, flags, handle);
  }));
  return handle;
}

// The device stays open for as long as its driver holds up the close.
DWORD Close(Call& call, HANDLE handle) {
  if (const auto file = Find(Handles<OpenFile>().all(), handle); file && file->device()) {
    call.About(*file->device());
    call.Suffer(*file->device(), {"close"});
  }
  const auto file = Handles<OpenFile>().Take(handle, "CloseHandle");
  if (!file) return ERROR_INVALID_HANDLE;
  if (Activity* activity = file->activity()) --activity->open_handles;
  if (!file->is_device) --file->volume->file_handles;
  if (file->volume && file->volume->locked_by == handle) Unlock(*file->volume);
  return 0;
}

}  // namespace

HANDLE WINAPI CreateFileW(LPCWSTR path, DWORD access, DWORD, LPSECURITY_ATTRIBUTES, DWORD disposition, DWORD flags,
                          HANDLE) {
  return Open("CreateFileW", path, access, disposition, flags);
}
SIM_MODEL(CreateFileW);

HANDLE WINAPI CreateFileA(LPCSTR path, DWORD access, DWORD, LPSECURITY_ATTRIBUTES, DWORD disposition, DWORD flags,
                          HANDLE) {
  return Open("CreateFileA", Widen(path), access, disposition, flags);
}
SIM_MODEL(CreateFileA);

LONG NTAPI NtOpenFile(PHANDLE handle, ACCESS_MASK access, const ObjectAttributes* object, PVOID, ULONG, ULONG options) {
  constexpr ULONG kAttributesSize = 48, kDontReparse = 0x1000, kSynchronous = 0x30, kOpenReparsePoint = 0x200000;
  const Text path(object->name->view());
  if (object->root || options & kOpenReparsePoint || !StartsWith(path, L"\\Device\\")) {
    Unmodelled("NtOpenFile other than of what a device's path leads to (" + Narrow(path) + ")");
  }
  Poison(handle, sizeof(*handle));
  return StatusOf(Run("NtOpenFile", [&](Call& call) -> DWORD {
    call.AboutPath(path);
    const bool refuses_links = object->flags & kDontReparse;
    const bool is_malformed = object->size != kAttributesSize || (options & kSynchronous && !(access & SYNCHRONIZE));
    if (is_malformed || (refuses_links && Switch("dontReparseUnknown"))) return ERROR_INVALID_PARAMETER;
    Place place = Resolve(L"\\\\?\\GLOBALROOT" + path, refuses_links ? Follow::kRefuseReparse : Follow::kAll);
    // The kernel opens a folder without being told that it may be one.
    return OpenPlace(call, std::move(place), path, access, FILE_FLAG_BACKUP_SEMANTICS, *handle);
  }));
}
SIM_MODEL(NtOpenFile);

BOOL WINAPI CloseHandle(HANDLE handle) {
  if (!IsSimulated(handle)) return ::CloseHandle(handle);
  if (RtlDllShutdownInProgress()) return TRUE;  // The lock's owner may have been ended with the other threads.
  return Succeeds(RunClosing("CloseHandle", [&](Call& call) { return Close(call, handle); }));
}
SIM_MODEL(CloseHandle);

// Whatever exists counts as a folder: machine files do not tell files apart.
DWORD WINAPI GetFileAttributesW(LPCWSTR path) {
  DWORD attributes = INVALID_FILE_ATTRIBUTES;
  Succeeds(Run("GetFileAttributesW", [&](Call& call) -> DWORD {
    call.AboutPath(path);
    const Place place = Resolve(path, Follow::kAllButLastReparsePoint);
    if (const DWORD error = Traverse(call, place)) return error;
    if (place.is_device) return ERROR_INVALID_FUNCTION;
    attributes = FILE_ATTRIBUTE_DIRECTORY | (place.link ? FILE_ATTRIBUTE_REPARSE_POINT : 0);
    return 0;
  }));
  return attributes;
}
SIM_MODEL(GetFileAttributesW);

// Calls that addons may make on the kernel's handles, but not on simulated ones.
template <auto* kReal, const char* kName, typename... Rest>
BOOL WINAPI KernelHandlesOnly(HANDLE handle, Rest... rest) {
  if (IsSimulated(handle)) Unmodelled(std::string(kName) + " on a device or file");
  return (*kReal)(handle, rest...);
}

#define SIM_KERNEL_HANDLES_ONLY(name)          \
  constexpr char k##name##Name[] = #name;      \
  const auto k##name##Real = &::name;          \
  [[maybe_unused]] const bool k##name = Model( \
      #name,                                   \
      reinterpret_cast<void*>(static_cast<decltype(&::name)>(&KernelHandlesOnly<&k##name##Real, k##name##Name>)))

SIM_KERNEL_HANDLES_ONLY(ReadFile);
SIM_KERNEL_HANDLES_ONLY(WriteFile);
SIM_KERNEL_HANDLES_ONLY(FlushFileBuffers);
SIM_KERNEL_HANDLES_ONLY(CancelIoEx);
SIM_KERNEL_HANDLES_ONLY(GetFileInformationByHandle);
SIM_KERNEL_HANDLES_ONLY(GetFileInformationByHandleEx);

}  // namespace sim::api
