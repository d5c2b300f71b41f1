#include "decode/decode.h"
#include "support/limits.h"
#include "win32/sdk.h"

namespace win_disks::decode {

Extents extents(Reply reply) {
  constexpr size_t kListAt = offsetof(VOLUME_DISK_EXTENTS, Extents);
  const DWORD count = reply.read<VOLUME_DISK_EXTENTS>(0, kListAt).NumberOfDiskExtents;
  const Reply list = reply.table(kListAt, count, sizeof(DISK_EXTENT));
  Extents extents;
  for (size_t at = 0; at < list.size(); at += sizeof(DISK_EXTENT)) {
    const auto extent = list.read<DISK_EXTENT>(at);
    const uint64_t offset = exactNumber(extent.StartingOffset.QuadPart);
    const uint64_t size = exactNumber(extent.ExtentLength.QuadPart);
    exactNumber(offset + size);
    extents.entries.push_back(Json::object({{"disk", extent.DiskNumber}, {"offset", offset}, {"size", size}}));
    if (size > 0) extents.disks.insert(extent.DiskNumber);
  }
  return extents;
}

bool isClusterShared(Reply reply) { return reply.read<BOOLEAN>() != 0; }

bool isDevDrive(Reply reply) {
  return (reply.read<FILE_FS_PERSISTENT_VOLUME_INFORMATION>().VolumeFlags & sdk::kDevVolume) != 0;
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

std::vector<std::u16string> pageFiles(Reply reply, uint64_t address) {
  std::vector<std::u16string> names;
  for (uint64_t at = 0; reply.size() > 0;) {
    const auto entry = reply.read<sdk::PageFileInformation>(at);
    if (names.size() == limits::kPageFiles) rejectReply("it lists too many files");
    names.push_back(reply.fieldText(entry.Name.Address - address, entry.Name.Length));
    if (entry.NextEntryOffset == 0) break;
    at += entry.NextEntryOffset;
  }
  return names;
}

std::u16string systemPartition(Reply reply, uint64_t address) {
  const auto name = reply.read<sdk::CountedText>();
  if (name.Length == 0) rejectReply("it names no device");
  return reply.fieldText(name.Address - address, name.Length);
}

}  // namespace win_disks::decode
