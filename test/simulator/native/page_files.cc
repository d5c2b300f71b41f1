// The page files in use, as the kernel and psapi tell them, and the kernel's word on the loader's volume.
#include <windows.h>

#include <psapi.h>

#include "imports.h"
#include "output.h"

extern "C" __declspec(dllimport) LONG NTAPI NtQuerySystemInformation(ULONG, PVOID, ULONG, PULONG);

namespace sim::api {
namespace {

constexpr ULONG kPageFilePages = 1 << 18;

// SYSTEM_PAGEFILE_INFORMATION. Each name follows its entry, which points at where it will be in the caller's buffer.
Bytes EncodePageFiles(void* destination) {
  struct Entry {
    ULONG next_offset, pages, pages_in_use, peak;
    USHORT name_size, name_capacity;
    void* name;
  };
  Bytes bytes;
  for (const Text& file : machine().page_files) {
    Bytes name = BytesOf(Terminated(file));
    Entry entry{};
    entry.pages = kPageFilePages;
    entry.name_capacity = static_cast<USHORT>(name.size());
    entry.name_size = static_cast<USHORT>(name.size() - sizeof(wchar_t));
    entry.name = static_cast<BYTE*>(destination) + bytes.size() + sizeof(entry);
    name.resize((name.size() + 7) / 8 * 8);
    if (&file != &machine().page_files.back()) entry.next_offset = static_cast<ULONG>(sizeof(entry) + name.size());
    Append(bytes, BytesOf(entry));
    Append(bytes, name);
  }
  return bytes;
}

constexpr DWORD kLengthMismatch = 0xC0000004, kBufferTooSmall = 0xC0000023, kSystemDeviceNotFound = 0xC0000452,
                kAmbiguousSystemDevice = 0xC0000451;

DWORD AskPageFiles(Call& call, Output& out) {
  if (const DWORD fault = call.Suffer(machine().faults, {"pageFiles"})) return fault;
  if (Switch("pageFileQueryDenied")) return ERROR_ACCESS_DENIED;
  return out.Put(call, EncodePageFiles(out.buffer)) ? 0 : kLengthMismatch;
}

// A UNICODE_STRING, and then its text.
DWORD AskSystemPartition(Call& call, Output& out) {
  if (const DWORD fault = call.Suffer(machine().faults, {"systemPartition"})) return fault;
  if (Switch("systemPartitionAmbiguous")) return kAmbiguousSystemDevice;
  if (machine().system_partition.empty()) return kSystemDeviceNotFound;
  const Bytes name = BytesOf(Terminated(machine().system_partition));
  struct {
    USHORT size, capacity;
    void* text;
  } header{static_cast<USHORT>(name.size() - sizeof(wchar_t)), static_cast<USHORT>(name.size()),
           static_cast<BYTE*>(out.buffer) + sizeof(header)};
  Bytes bytes = BytesOf(header);
  Append(bytes, name);
  return out.Put(call, bytes) ? 0 : kBufferTooSmall;
}

}  // namespace

LONG NTAPI NtQuerySystemInformation(ULONG kind, PVOID buffer, ULONG size, PULONG returned) {
  constexpr ULONG kPageFiles = 18, kSystemPartition = 98;
  if (kind != kPageFiles && kind != kSystemPartition) return ::NtQuerySystemInformation(kind, buffer, size, returned);
  Output out(buffer, size);
  const DWORD error = Run("NtQuerySystemInformation", [&](Call& call) {
    return kind == kPageFiles ? AskPageFiles(call, out) : AskSystemPartition(call, out);
  });
  // Without a page file the call succeeds and writes nothing.
  if (error || !out.reported) Poison(buffer, size);
  if (returned) *returned = !error || out.reported ? out.reported_bytes() : kPoisonedCount;
  return StatusOf(error);
}
SIM_MODEL(NtQuerySystemInformation);

// It looks for the drive letter in each NT name, and skips a name without one.
BOOL WINAPI K32EnumPageFilesW(PENUM_PAGE_FILE_CALLBACKW callback, LPVOID context) {
  std::vector<Text> files;
  const DWORD error = Run("K32EnumPageFilesW", [&](Call& call) -> DWORD {
    if (const DWORD fault = call.Suffer(machine().faults, {"pageFiles"})) return fault;
    files = machine().page_files;
    return 0;
  });
  for (const Text& file : files) {
    const size_t colon = file.find(L':');
    ENUM_PAGE_FILE_INFORMATION usage{sizeof(usage), 0, kPageFilePages, 0, 0};
    if (colon != file.npos && !callback(context, &usage, file.c_str() + colon - 1)) break;
  }
  return Succeeds(error);
}
SIM_MODEL(K32EnumPageFilesW);

}  // namespace sim::api
