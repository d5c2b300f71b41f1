#include "decode/decode.h"
#include "support/limits.h"
#include "win32/sdk.h"

namespace win_disks::decode {

Json extents(Reply reply) {
  constexpr size_t kListAt = offsetof(VOLUME_DISK_EXTENTS, Extents);
  const DWORD count = reply.read<VOLUME_DISK_EXTENTS>(0, kListAt).NumberOfDiskExtents;
  const Reply list = reply.table(kListAt, count, sizeof(DISK_EXTENT));
  std::vector<Json> entries;
  for (size_t at = 0; at < list.size(); at += sizeof(DISK_EXTENT)) {
    const auto extent = list.read<DISK_EXTENT>(at);
    const uint64_t offset = exactNumber(extent.StartingOffset.QuadPart);
    const uint64_t size = exactNumber(extent.ExtentLength.QuadPart);
    exactNumber(offset + size);
    entries.push_back(Json::object({{"disk", extent.DiskNumber}, {"offset", offset}, {"size", size}}));
  }
  return entries;
}

Json link(Reply reply) {
  const auto tag = reply.read<DWORD>();
  const bool isSymbolic = tag == DWORD{IO_REPARSE_TAG_SYMLINK};
  if (!isSymbolic && tag != DWORD{IO_REPARSE_TAG_MOUNT_POINT}) return Json();

  const auto header = reply.read<sdk::ReparseLinkHeader>();
  // A symbolic link has a word of flags before its names.
  constexpr DWORD kRelativeFlag = 1;
  const bool isRelative = isSymbolic && (reply.read<DWORD>(sizeof header) & kRelativeFlag) != 0;
  const size_t namesAt = sizeof header + (isSymbolic ? sizeof(DWORD) : 0);
  const auto target = reply.fieldText(namesAt + header.SubstituteNameOffset, header.SubstituteNameLength);
  if (target.empty()) rejectReply("the link has no target");
  return Json::object({{"target", target}, {"isRelative", isRelative}});
}

Json backingFiles(Reply reply, uint64_t address) {
  using Entry = STORAGE_DEPENDENCY_INFO_TYPE_2;
  constexpr size_t kListAt = offsetof(STORAGE_DEPENDENCY_INFO, Version2Entries);
  const auto count = reply.read<ULONG>(offsetof(STORAGE_DEPENDENCY_INFO, NumberEntries));
  if (count > limits::kBackingFiles) rejectReply("it lists too many files");

  // Entries may all point at one string, which would multiply its bytes.
  size_t units = 0;
  const auto textAt = [&](const void* pointer) {
    auto text = reply.terminatedText<char16_t>(reinterpret_cast<uintptr_t>(pointer) - address);
    units += text ? text->size() : 0;
    if (units > limits::kBackingFileUnits) rejectReply("its paths are too long");
    return text;
  };
  std::vector<Json> entries;
  for (size_t index = 0; index < count; ++index) {
    const auto entry = reply.read<Entry>(kListAt + index * sizeof(Entry));
    entries.push_back(Json::object({{"level", entry.AncestorLevel},
                                    {"hostVolume", textAt(entry.HostVolumeName)},
                                    {"relativePath", textAt(entry.DependentVolumeRelativePath)}}));
  }
  return entries;
}

}  // namespace win_disks::decode
