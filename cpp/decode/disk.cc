#include "decode/decode.h"
#include "support/limits.h"
#include "win32/sdk.h"

namespace win_disks::decode {
namespace {

constexpr size_t kLayoutHeaderBytes = offsetof(DRIVE_LAYOUT_INFORMATION_EX, PartitionEntry);

std::string guidText(const GUID& guid) {
  const std::span<const uint8_t> tail(guid.Data4);
  return toHex(guid.Data1, 8) + '-' + toHex(guid.Data2, 4) + '-' + toHex(guid.Data3, 4) + '-' + toHex(tail.first(2)) +
         '-' + toHex(tail.subspan(2));
}

uint64_t exactLength(const LARGE_INTEGER& offset, const LARGE_INTEGER& length) {
  exactNumber(exactNumber(offset.QuadPart) + exactNumber(length.QuadPart));
  return length.QuadPart;
}

// An unused slot gives nothing, whatever else it holds.
std::optional<Json> layoutEntry(Reply reply, bool isGpt) {
  const auto entry = reply.read<PARTITION_INFORMATION_EX>();
  const std::string type = isGpt ? guidText(entry.Gpt.PartitionType) : toHex(entry.Mbr.PartitionType, 2);
  if (type.find_first_not_of("0-") == std::string::npos) return std::nullopt;

  Json gpt;
  if (isGpt) {
    const size_t nameAt = offsetof(PARTITION_INFORMATION_EX, Gpt) + offsetof(PARTITION_INFORMATION_GPT, Name);
    gpt = Json::object({{"guid", guidText(entry.Gpt.PartitionId)},
                        {"name", reply.fieldText(nameAt, sizeof entry.Gpt.Name)},
                        {"attributes", toHex(entry.Gpt.Attributes, 16)}});
  }
  return Json::object({{"number", entry.PartitionNumber},
                       {"offset", entry.StartingOffset.QuadPart},
                       {"size", exactLength(entry.StartingOffset, entry.PartitionLength)},
                       {"type", type},
                       {"isActive", !isGpt && entry.Mbr.BootIndicator != 0},
                       {"gpt", gpt}});
}

}  // namespace

uint32_t deviceNumber(Reply reply, bool isOptical) {
  const auto number = reply.read<STORAGE_DEVICE_NUMBER>();
  if (number.DeviceNumber == kMultipathPathNumber) return number.DeviceNumber;
  // Each kind of driver counts from 0, so another kind's number would name another device.
  const bool isOfItsKind = isOptical ? number.DeviceType == FILE_DEVICE_CD_ROM || number.DeviceType == FILE_DEVICE_DVD
                                     : number.DeviceType == FILE_DEVICE_DISK;
  if (!isOfItsKind) rejectReply("the number is that of another kind of device");
  return number.DeviceNumber;
}

Geometry geometry(Reply reply) {
  const auto disk = reply.read<DISK_GEOMETRY_EX>(0, offsetof(DISK_GEOMETRY_EX, Data));
  const uint64_t size = exactNumber(disk.DiskSize.QuadPart);
  const uint32_t sectorSize = disk.Geometry.BytesPerSector;
  if (sectorSize == 0 || sectorSize > limits::kSectorBytes) rejectReply("the sector size is impossible");
  return {size, sectorSize};
}

Json attributes(Reply reply) {
  const auto mask = reply.read<sdk::DiskAttributes>().Attributes;
  return Json::object({{"isOffline", (mask & sdk::kDiskOffline) != 0},
                       {"isReadOnly", (mask & sdk::kDiskReadOnly) != 0},
                       {"isHidden", (mask & sdk::kDiskHidden) != 0}});
}

Json layout(Reply reply) {
  const auto header = reply.read<DRIVE_LAYOUT_INFORMATION_EX>(0, kLayoutHeaderBytes);
  const bool isGpt = header.PartitionStyle == DWORD{PARTITION_STYLE_GPT};
  const bool isRaw = header.PartitionStyle == DWORD{PARTITION_STYLE_RAW};
  if (!isGpt && !isRaw && header.PartitionStyle != DWORD{PARTITION_STYLE_MBR}) rejectReply("its style is unknown");

  constexpr size_t kEntryBytes = sizeof(PARTITION_INFORMATION_EX);
  const Reply slots = reply.table(kLayoutHeaderBytes, header.PartitionCount, kEntryBytes);
  std::vector<Json> entries;
  for (size_t at = 0; at < slots.size(); at += kEntryBytes) {
    if (auto entry = layoutEntry(slots.slice(at, kEntryBytes), isGpt)) entries.push_back(std::move(*entry));
  }
  if (isRaw && !entries.empty()) rejectReply("it lists partitions but no table");

  Json usable;
  if (isGpt) {
    usable = Json::object({{"offset", header.Gpt.StartingUsableOffset.QuadPart},
                           {"size", exactLength(header.Gpt.StartingUsableOffset, header.Gpt.UsableLength)}});
  }
  return Json::object({{"style", isGpt ? "gpt" : (isRaw ? "raw" : "mbr")},
                       {"id", isGpt ? guidText(header.Gpt.DiskId) : toHex(header.Mbr.Signature, 8)},
                       {"usable", usable},
                       {"slotCount", header.PartitionCount},
                       {"entries", entries}});
}

uint32_t clusterFlags(Reply reply) { return static_cast<uint32_t>(reply.read<sdk::DiskClusterInfo>().Flags); }

Json counters(Reply reply) {
  const auto totals = reply.read<DISK_PERFORMANCE>(0, offsetof(DISK_PERFORMANCE, SplitCount));
  // One that has run backwards or past 2^53 is unknown, and the others stand.
  const auto total = [](const LARGE_INTEGER& value) {
    return static_cast<uint64_t>(value.QuadPart) <= limits::kExactInteger ? Json(value.QuadPart) : Json();
  };
  return Json::object({{"bytesRead", total(totals.BytesRead)},
                       {"bytesWritten", total(totals.BytesWritten)},
                       {"reads", totals.ReadCount},
                       {"writes", totals.WriteCount},
                       {"readTime", total(totals.ReadTime)},
                       {"writeTime", total(totals.WriteTime)},
                       {"idleTime", total(totals.IdleTime)},
                       {"queueDepth", totals.QueueDepth}});
}

}  // namespace win_disks::decode
