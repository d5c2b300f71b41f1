// The queries that a volume's file system answers.
#include "file_systems.h"

#include "imports.h"
#include "ioctl.h"

extern "C" __declspec(dllimport) LONG NTAPI NtQueryVolumeInformationFile(HANDLE, PVOID, PVOID, ULONG, ULONG);

namespace sim {

bool IsLocked(const Volume& volume) {
  const auto holder = Find(Handles<OpenFile>().all(), volume.locked_by);
  return holder && !holder->HasLostItsMedium();
}

DWORD Mount(Call& call, Volume& volume, std::string_view fault) {
  DWORD error = call.Reach(volume, {fault, "fileSystem", "all"}, Effect::kWakes);
  if (volume.offline && (!error || error == ERROR_NOT_READY)) return ERROR_NOT_READY;
  if (!error && IsLocked(volume)) error = ERROR_ACCESS_DENIED;
  if (!error && (volume.emptied || !volume.file_system)) {
    const bool is_empty = volume.emptied || (volume.OnlyDisk() && !volume.OnlyDisk()->has_media);
    error = is_empty ? ERROR_NOT_READY : ERROR_UNRECOGNIZED_VOLUME;
  }
  // A mounted file system answers from memory, but mounting it reads the disk.
  if (!error && std::exchange(volume.dismounted, false) && !volume.disks.empty()) {
    call.SendCommand(volume.disks[0], Effect::kWakes);
  }
  if (error != ERROR_NOT_READY) return error;
  if (!((GetThreadErrorMode() | GetErrorMode()) & SEM_FAILCRITICALERRORS)) ++runtime().tally.dialogs;
  return NoMediaCode();
}

DWORD Traverse(Call& call, const Place& place, std::string_view fault) {
  if (const DWORD error = call.SufferOnLetter(place.substitute, {fault, "fileSystem", "all"})) return error;
  for (const auto& volume : place.crossed) {
    if (const DWORD error = Mount(call, *volume, volume == place.volume ? fault : "")) return error;
  }
  call.CountDeviceCall(nullptr);
  return place.error;
}

// FILE_FS_PERSISTENT_VOLUME_INFORMATION both ways: flags, their mask, the version and a reserved word.
DWORD QueryPersistentState(Ioctl& request) {
  constexpr DWORD kDevVolume = 0x2000;
  const OpenFile& file = request.file;
  // A handle without data access goes past the file system, straight to the device.
  if (file.disk || (file.is_device && !file.can_read)) return ERROR_INVALID_FUNCTION;
  if (const DWORD error = Mount(request.call, *file.volume, "devDrive")) return error;
  const auto state = file.volume->file_system->persistent_state;
  if (request.call.forged() || file.volume->replies.contains("devDrive")) {
    return request.Answer(file.volume.get(), "devDrive", Short::kRefuse);
  }
  if (!state) return UnsupportedCode();
  const DWORD mask = request.InputWord(4);
  const DWORD reply[] = {*state & mask, mask, 1, 0};
  if (request.input.size() < sizeof(reply)) return ERROR_INSUFFICIENT_BUFFER;
  if (request.InputWord(8) != 1) return ERROR_NOT_SUPPORTED;
  if (mask & kDevVolume && Switch("devDriveUnknown")) return ERROR_INVALID_PARAMETER;
  return request.Send(BytesOf(reply), Short::kRefuse);
}

namespace api {
namespace {

// A null root means the current directory's.
template <typename Body>
BOOL AskFileSystem(const char* name, std::string_view fault, LPCWSTR root, Body body) {
  return Succeeds(Run(name, [&](Call& call) -> DWORD {
    const Text path = root ? root : L"\\";
    call.AboutPath(path);
    const Place place = Resolve(path);
    if (const DWORD error = Traverse(call, place, fault)) return error;
    return place.is_device ? ERROR_INVALID_FUNCTION : body(call, place, *place.volume->file_system);
  }));
}

template <typename T, typename Value>
void Give(T* out, Value value) {
  if (out) *out = static_cast<T>(value);
}

// The same, through a handle on any file or folder.
template <typename Body>
DWORD AskOpenFileSystem(const char* name, std::string_view fault, HANDLE handle, Body body) {
  return Run(name, [&](Call& call) -> DWORD {
    const auto file = Handles<OpenFile>().Get(handle, name);
    if (!file) return ERROR_INVALID_HANDLE;
    if (!file->volume || (file->is_device && !file->can_read)) return ERROR_INVALID_FUNCTION;
    if (const DWORD error = Mount(call, *file->volume, fault)) return error;
    if (file->HasLostItsMedium()) return ERROR_FILE_INVALID;
    return body(call, *file->volume->file_system);
  });
}

// The caller's places for what GetVolumeInformationW tells.
struct VolumeInformation {
  TextOutput label;
  DWORD *serial, *max_component, *flags;
  TextOutput name;

  void PoisonAll() const {
    for (const Output& text : {label, name}) Poison(text.buffer, text.capacity);
    for (DWORD* number : {serial, max_component, flags}) Give(number, kPoisonedCount);
  }

  DWORD Fill(const Call& call, const FileSystem& facts) {
    if ((label.buffer && !label.PutString(call, facts.label)) || (name.buffer && !name.PutString(call, facts.name))) {
      return Switch("shortLabelIs234") ? ERROR_MORE_DATA : ERROR_BAD_LENGTH;
    }
    Give(serial, facts.serial);
    Give(max_component, 255);
    Give(flags, facts.flags);
    return 0;
  }
};

DWORD SectorSizeOf(const FileSystem& facts) { return facts.cluster % 512 ? facts.cluster : 512; }
uint64_t SizeForCaller(const FileSystem& facts) { return facts.quota ? facts.quota : facts.size; }
uint64_t FreeForCaller(const FileSystem& facts) { return facts.quota ? std::min(facts.quota, facts.free) : facts.free; }

}  // namespace

BOOL WINAPI GetVolumeInformationW(LPCWSTR root, LPWSTR label, DWORD label_length, LPDWORD serial, LPDWORD max_component,
                                  LPDWORD flags, LPWSTR name, DWORD name_length) {
  VolumeInformation out{{label, label_length}, serial, max_component, flags, {name, name_length}};
  out.PoisonAll();
  if (root && !TextView(root).ends_with(L'\\')) {
    return Succeeds(Run("GetVolumeInformationW", [](Call&) -> DWORD { return ERROR_INVALID_NAME; }));
  }
  return AskFileSystem(
      "GetVolumeInformationW", "label", root, [&](Call& call, const Place& place, FileSystem& facts) -> DWORD {
        return place.path.empty() || (root && IsDriveRoot(root)) ? out.Fill(call, facts) : ERROR_DIR_NOT_ROOT;
      });
}
SIM_MODEL(GetVolumeInformationW);

BOOL WINAPI GetVolumeInformationByHandleW(HANDLE handle, LPWSTR label, DWORD label_length, LPDWORD serial,
                                          LPDWORD max_component, LPDWORD flags, LPWSTR name, DWORD name_length) {
  VolumeInformation out{{label, label_length}, serial, max_component, flags, {name, name_length}};
  out.PoisonAll();
  return Succeeds(AskOpenFileSystem("GetVolumeInformationByHandleW", "label", handle,
                                    [&](Call& call, const FileSystem& facts) { return out.Fill(call, facts); }));
}
SIM_MODEL(GetVolumeInformationByHandleW);

LONG NTAPI NtQueryVolumeInformationFile(HANDLE handle, PVOID status_block, PVOID buffer, ULONG size, ULONG kind) {
  constexpr ULONG kFullSizeInformation = 7;
  if (kind != kFullSizeInformation) Unmodelled("volume information class " + std::to_string(kind));
  Output out(buffer, size);
  const auto answer = [&](Call& call, const FileSystem& facts) -> DWORD {
    if (!facts.cluster) return UnsupportedCode();
    const struct {
      uint64_t clusters, free_for_caller, free;
      DWORD sectors_per_cluster, sector_size;
    } reply{SizeForCaller(facts) / facts.cluster, FreeForCaller(facts) / facts.cluster, facts.free / facts.cluster,
            facts.cluster / SectorSizeOf(facts), SectorSizeOf(facts)};
    return out.Put(call, BytesOf(reply)) ? 0 : ERROR_BAD_LENGTH;
  };
  const LONG status =
      StatusOf(out.PoisonedOn(AskOpenFileSystem("NtQueryVolumeInformationFile", "space", handle, answer)));
  const ULONG_PTR outcome[] = {0, out.reported};
  status ? Poison(status_block, sizeof(outcome)) : void(std::memcpy(status_block, outcome, sizeof(outcome)));
  return status;
}
SIM_MODEL(NtQueryVolumeInformationFile);

BOOL WINAPI GetDiskFreeSpaceExW(LPCWSTR folder, PULARGE_INTEGER available, PULARGE_INTEGER total,
                                PULARGE_INTEGER total_free) {
  for (ULARGE_INTEGER* number : {available, total, total_free}) Poison(number, sizeof(*number));
  return AskFileSystem("GetDiskFreeSpaceExW", "space", folder, [&](Call&, const Place&, FileSystem& facts) -> DWORD {
    if (available) available->QuadPart = FreeForCaller(facts);
    if (total) total->QuadPart = SizeForCaller(facts);
    if (total_free) total_free->QuadPart = facts.free;
    return 0;
  });
}
SIM_MODEL(GetDiskFreeSpaceExW);

BOOL WINAPI GetDiskFreeSpaceW(LPCWSTR root, LPDWORD sectors_per_cluster, LPDWORD sector_size, LPDWORD free_clusters,
                              LPDWORD clusters) {
  for (DWORD* number : {sectors_per_cluster, sector_size, free_clusters, clusters}) Give(number, kPoisonedCount);
  return AskFileSystem("GetDiskFreeSpaceW", "clusterSize", root, [&](Call&, const Place&, FileSystem& facts) -> DWORD {
    if (!facts.cluster) return UnsupportedCode();
    const DWORD sector = SectorSizeOf(facts);
    Give(sectors_per_cluster, facts.cluster / sector);
    Give(sector_size, sector);
    Give(free_clusters, std::min<uint64_t>(facts.free / facts.cluster, MAXDWORD));
    Give(clusters, std::min<uint64_t>(facts.size / facts.cluster, MAXDWORD));
    return 0;
  });
}
SIM_MODEL(GetDiskFreeSpaceW);

}  // namespace api
}  // namespace sim
