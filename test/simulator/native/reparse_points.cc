// FSCTL_GET_REPARSE_POINT, and the error of an open that refuses links.
#include "file_systems.h"
#include "imports.h"
#include "ioctl.h"

extern "C" __declspec(dllimport) ULONG NTAPI RtlNtStatusToDosError(LONG);

namespace sim {
namespace {

// REPARSE_DATA_BUFFER, which only the driver kit declares.
Bytes EncodeReparsePoint(const Link& link) {
  const Bytes names = BytesOf(Terminated(link.target) + Terminated(link.print_name));
  const auto size_of = [](const Text& text) { return static_cast<USHORT>(text.size() * sizeof(wchar_t)); };
  const struct {
    ULONG tag;
    USHORT data_size, reserved;
    USHORT target_offset, target_size, print_offset, print_size;
  } header{link.symbolic ? IO_REPARSE_TAG_SYMLINK : IO_REPARSE_TAG_MOUNT_POINT,
           static_cast<USHORT>((link.symbolic ? 12 : 8) + names.size()),
           0,
           0,
           size_of(link.target),
           static_cast<USHORT>(size_of(link.target) + sizeof(wchar_t)),
           size_of(link.print_name)};
  Bytes bytes = BytesOf(header);
  if (link.symbolic) bytes.insert(bytes.end(), {link.relative, 0, 0, 0});
  bytes.insert(bytes.end(), names.begin(), names.end());
  return bytes;
}

}  // namespace

DWORD GetReparsePoint(Ioctl& request) {
  const OpenFile& file = request.file;
  if (file.is_device) return ERROR_INVALID_FUNCTION;
  if (const DWORD error = Mount(request.call, *file.volume)) return error;
  if (const DWORD error = request.call.Suffer(*file.volume, {"reparsePoint"})) return error;
  if (request.call.forged()) return request.Send(*request.call.forged(), Short::kOverflow);
  if (file.link) return request.Send(EncodeReparsePoint(*file.link), Short::kOverflow);
  const Text name = file.volume->file_system ? file.volume->file_system->name : L"";
  const bool knows_links = name == L"NTFS" || name == L"ReFS" || !Switch("fatRefusesReparseQuery");
  return knows_links ? ERROR_NOT_A_REPARSE_POINT : ERROR_INVALID_FUNCTION;
}

namespace api {

// Windows knows this status, and Wine does not.
ULONG NTAPI RtlNtStatusToDosError(LONG status) {
  return status == StatusOf(kReparsePointEncountered) ? kReparsePointEncountered : ::RtlNtStatusToDosError(status);
}
SIM_MODEL(RtlNtStatusToDosError);

}  // namespace api
}  // namespace sim
