#include "decode/decode.h"
#include "support/limits.h"
#include "win32/sdk.h"

namespace win_disks::decode {

Json Descriptor::toJson() const {
  return Json::object({{"busType", busType},
                       {"removableMedia", removableMedia},
                       {"vendor", vendor},
                       {"product", product},
                       {"revision", revision},
                       {"serial", serial}});
}

Descriptor descriptor(Reply reply) {
  constexpr size_t kFixedBytes = offsetof(STORAGE_DEVICE_DESCRIPTOR, RawDeviceProperties);
  const auto device = reply.read<STORAGE_DEVICE_DESCRIPTOR>(0, kFixedBytes);
  const auto textAt = [&](DWORD offset) {
    return offset < kFixedBytes ? std::nullopt : reply.terminatedText<char>(offset);
  };
  // Enums are read as numbers throughout: a driver's value need not be one that this SDK knows.
  return {.busType = reply.read<uint32_t>(offsetof(STORAGE_DEVICE_DESCRIPTOR, BusType)),
          .removableMedia = device.RemovableMedia != 0,
          .vendor = textAt(device.VendorIdOffset),
          .product = textAt(device.ProductIdOffset),
          .revision = textAt(device.ProductRevisionOffset),
          .serial = textAt(device.SerialNumberOffset)};
}

Json adapter(Reply reply) {
  const auto adapter =
      reply.read<STORAGE_ADAPTER_DESCRIPTOR>(0, offsetof(STORAGE_ADAPTER_DESCRIPTOR, BusMinorVersion) + sizeof(WORD));
  return Json::object(
      {{"busType", adapter.BusType}, {"major", adapter.BusMajorVersion}, {"minor", adapter.BusMinorVersion}});
}

Json adapterSerial(Reply reply) {
  return reply.fieldText(offsetof(sdk::AdapterSerialNumber, SerialNumber),
                         sizeof(sdk::AdapterSerialNumber::SerialNumber));
}

Json alignment(Reply reply) {
  const auto alignment = reply.read<STORAGE_ACCESS_ALIGNMENT_DESCRIPTOR>();
  const uint32_t logical = alignment.BytesPerLogicalSector;
  const uint32_t physical = alignment.BytesPerPhysicalSector;
  if (logical > limits::kSectorBytes || physical > limits::kSectorBytes || (logical != 0 && physical % logical != 0)) {
    rejectReply("the sector sizes are impossible");
  }
  return Json::object({{"logical", logical}, {"physical", physical}});
}

bool seekPenalty(Reply reply) {
  return reply.read<BOOLEAN>(offsetof(DEVICE_SEEK_PENALTY_DESCRIPTOR, IncursSeekPenalty)) != 0;
}

bool trim(Reply reply) { return reply.read<BOOLEAN>(offsetof(DEVICE_TRIM_DESCRIPTOR, TrimEnabled)) != 0; }

Json identifiers(Reply reply) {
  constexpr size_t kListAt = offsetof(STORAGE_DEVICE_ID_DESCRIPTOR, Identifiers);
  constexpr size_t kDataAt = offsetof(STORAGE_IDENTIFIER, Identifier);
  const DWORD count = reply.read<STORAGE_DEVICE_ID_DESCRIPTOR>(0, kListAt).NumberOfIdentifiers;
  if (count > limits::kTableEntries) rejectReply("it lists too many entries");
  std::vector<Json> entries;
  for (uint64_t at = kListAt; entries.size() < count;) {
    const auto entry = reply.read<STORAGE_IDENTIFIER>(at, kDataAt);
    entries.push_back(
        Json::object({{"codeSet", reply.read<uint32_t>(at + offsetof(STORAGE_IDENTIFIER, CodeSet))},
                      {"type", reply.read<uint32_t>(at + offsetof(STORAGE_IDENTIFIER, Type))},
                      {"association", reply.read<uint32_t>(at + offsetof(STORAGE_IDENTIFIER, Association))},
                      {"hex", toHex(reply.slice(at + kDataAt, entry.IdentifierSize))}}));
    at += entry.NextOffset;
    // Drivers end the list with a link of 0 or one past the reply. Entries that overlap would multiply its bytes.
    if (entry.NextOffset < kDataAt + entry.IdentifierSize || at >= reply.size()) break;
  }
  return entries;
}

}  // namespace win_disks::decode
