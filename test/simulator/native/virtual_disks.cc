// The files behind a mounted VHD, VHDX or ISO.
#include <windows.h>

#include <virtdisk.h>

#include "handles.h"
#include "imports.h"
#include "output.h"

namespace sim::api {
namespace {

constexpr DWORD kNotVirtual = 0xC03A0015;
constexpr size_t kEntriesOffset = offsetof(STORAGE_DEPENDENCY_INFO, Version2Entries);

BackingFile SplitAtHost(const Text& file) {
  const Place place = Resolve(LongPath(file));
  if (place.volume && !place.is_missing && !place.volume->guid_name.empty() && !Switch("backingHostByLetter")) {
    return {file, place.volume->GuidPath(), place.path};
  }
  size_t end = file.find(L'\\');
  if (file.starts_with(L"\\\\")) end = file.find(L'\\', file.find(L'\\', 2) + 1);
  end = std::min(end, file.size());
  return {file, file.substr(0, end), file.substr(end)};
}

using Dependencies = std::vector<std::pair<const Disk*, const BackingFile*>>;

// The strings follow the entries, which point at where they will be in the caller's buffer.
Bytes EncodeDependencies(const Dependencies& dependencies, const Volume* volume, void* destination) {
  using Entry = STORAGE_DEPENDENCY_INFO_TYPE_2;
  const DWORD header[] = {STORAGE_DEPENDENCY_INFO_VERSION_2, static_cast<DWORD>(dependencies.size())};
  Bytes bytes = BytesOf(header);
  bytes.resize(kEntriesOffset + dependencies.size() * sizeof(Entry));
  const auto append = [&](const std::optional<Text>& text) -> PWSTR {
    if (!text) return nullptr;
    auto* address = reinterpret_cast<PWSTR>(static_cast<BYTE*>(destination) + bytes.size());
    Append(bytes, BytesOf(Terminated(*text)));
    return address;
  };
  for (size_t at = 0; at < dependencies.size(); ++at) {
    const auto [disk, file] = dependencies[at];
    const BackingFile split = file->path.empty() ? *file : SplitAtHost(file->path);
    Entry entry{};
    if (file != &disk->backing_files[0]) entry.DependencyTypeFlags = DEPENDENT_DISK_FLAG_PARENT;
    entry.VirtualStorageType.DeviceId = disk->optical                                                 ? 1
                                        : Fold(split.relative_path.value_or(L"")).ends_with(L".VHDX") ? 3
                                                                                                      : 2;
    entry.AncestorLevel = split.level;
    entry.DependencyDeviceName = append(L"\\\\.\\" + disk->name);
    entry.HostVolumeName = append(split.host_volume);
    entry.DependentVolumeName = append(volume && !volume->guid_name.empty() ? volume->GuidPath() : L"");
    entry.DependentVolumeRelativePath = append(split.relative_path);
    std::memcpy(&bytes[kEntriesOffset + at * sizeof(Entry)], &entry, sizeof(entry));
  }
  return bytes;
}

DWORD AskDependencies(Call& call, const OpenFile& file, bool as_disk, Output& out) {
  if (file.hub) return ERROR_INVALID_FUNCTION;
  // What a recording holds, Windows did tell, even of a disk with no folder to ask through.
  const bool is_recorded = file.disk && !file.disk->backing_files.empty() && file.disk->backing_files[0].path.empty();
  // The control code for a disk may ask for read access, and a volume device is sent the same. A folder needs none.
  if (file.is_device && !file.can_read && !is_recorded && !Switch("diskDependencyNeedsNoAccess")) {
    call.CountDeviceCall(nullptr);
    return ERROR_ACCESS_DENIED;
  }
  const DWORD error = file.disk ? call.Reach(*file.disk, {"backingFile", "all"}, Effect::kNone)
                                : call.Reach(*file.volume, {"backingFile", "all"}, Effect::kNone);
  if (error) return error;
  // An optical drive is its own volume.
  if (!as_disk && file.disk && !file.disk->optical) return ERROR_INVALID_FUNCTION;
  const auto disks = file.disk ? std::vector{file.disk} : file.volume->disks;
  for (const auto& disk : disks) {
    if (const DWORD fault = file.disk ? 0 : call.Suffer(*disk, {"backingFile", "all"})) return fault;
  }
  Dependencies dependencies;
  for (const auto& disk : disks) {
    for (const BackingFile& backing_file : disk->backing_files) dependencies.emplace_back(disk.get(), &backing_file);
  }
  if (dependencies.empty()) return kNotVirtual;
  if (Switch("backingFileDenied")) return ERROR_ACCESS_DENIED;
  return out.Put(call, EncodeDependencies(dependencies, file.volume.get(), out.buffer)) ? 0 : ERROR_INSUFFICIENT_BUFFER;
}

}  // namespace

DWORD WINAPI GetStorageDependencyInformation(HANDLE handle, GET_STORAGE_DEPENDENCY_FLAG flags, ULONG size,
                                             PSTORAGE_DEPENDENCY_INFO info, PULONG used) {
  constexpr DWORD kHostVolumes = 1, kDiskHandle = 2;
  Output out(info, size);
  const DWORD result = Run("GetStorageDependencyInformation", [&](Call& call) -> DWORD {
    const auto file = Handles<OpenFile>().Get(handle, "GetStorageDependencyInformation");
    if (!file) return ERROR_INVALID_HANDLE;
    if (out.capacity < sizeof(*info)) return ERROR_INVALID_PARAMETER;
    if (info->Version == STORAGE_DEPENDENCY_INFO_VERSION_1 || !(flags & kHostVolumes)) {
      Unmodelled("GetStorageDependencyInformation other than version 2 for host volumes");
    }
    if (info->Version != STORAGE_DEPENDENCY_INFO_VERSION_2) return ERROR_INVALID_LEVEL;
    return AskDependencies(call, *file, flags & kDiskHandle, out);
  });
  if (used) *used = out.reported ? out.reported_bytes() : kPoisonedCount;
  // The version is the caller's input, and stays.
  if (result && out.capacity > kEntriesOffset) Poison(&info->NumberEntries, out.capacity - sizeof(info->Version));
  return result;
}
SIM_MODEL(GetStorageDependencyInformation);

}  // namespace sim::api
