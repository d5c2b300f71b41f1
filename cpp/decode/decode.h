#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "decode/reply.h"
#include "support/json.h"

// Pure functions from a reply's bytes to facts, in the shapes of types/facts.d.ts. Each throws a Failure for a reply
// that is short or cannot be true.
namespace win_disks::decode {

// disk.cc
inline constexpr uint32_t kMultipathPathNumber = 0xFFFFFFFF;
uint32_t deviceNumber(Reply reply, bool isOptical);
struct Geometry {
  uint64_t size;
  uint32_t sectorSize;

  Json toJson() const { return Json::object({{"size", size}, {"sectorSize", sectorSize}}); }
};
Geometry geometry(Reply reply);
Json attributes(Reply reply);
Json layout(Reply reply);
uint32_t clusterFlags(Reply reply);
Json counters(Reply reply);

// property.cc
struct Descriptor {
  uint32_t busType;
  bool removableMedia;
  std::optional<std::string> vendor, product, revision, serial;

  Json toJson() const;
};
Descriptor descriptor(Reply reply);
Json adapter(Reply reply);
Json adapterSerial(Reply reply);
Json alignment(Reply reply);
bool seekPenalty(Reply reply);
bool trim(Reply reply);
Json identifiers(Reply reply);

// health.cc
// Nothing for a log of zeroes, which is how some drivers say that they have none.
std::optional<Json> nvmeHealth(Reply reply);
struct Prediction {
  bool predictsFailure;
  // The vendor's bytes read as ATA's table of attributes, which on other buses they need not be.
  std::vector<Json> smart;
  uint8_t selfTestStatus;

  Json toJson() const { return predictsFailure; }
};
Prediction prediction(Reply reply);
Json temperature(Reply reply);

// volume.cc
struct Extents {
  std::vector<Json> entries;
  // The disks on which they have any length.
  std::set<uint32_t> disks;

  Json toJson() const { return entries; }
};
Extents extents(Reply reply);
bool isClusterShared(Reply reply);
bool isDevDrive(Reply reply);
// Null for a reparse point that leads nowhere else.
Json link(Reply reply);
// These replies hold pointers into themselves, so a decoder must know at which `address` one was written.
Json backingFiles(Reply reply, uint64_t address);
std::vector<std::u16string> pageFiles(Reply reply, uint64_t address);
std::u16string systemPartition(Reply reply, uint64_t address);

// usb.cc
std::optional<uint8_t> usbSpeed(Reply reply);
uint32_t usbFlags(Reply reply);
// Mbit/s over all lanes.
uint32_t usbPlusSpeed(Reply reply);

// reply.cc
std::u16string text(Reply reply);
std::vector<std::u16string> textList(Reply reply);

}  // namespace win_disks::decode
