#pragma once

#include <cstdint>
#include <optional>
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
Json geometry(Reply reply);
Json attributes(Reply reply);
Json layout(Reply reply);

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
Json identifiers(Reply reply);

// health.cc
// Nothing for a log of zeroes, which is how some drivers say that they have none.
std::optional<Json> nvmeHealth(Reply reply);
bool predictsFailure(Reply reply);
Json temperature(Reply reply);

// volume.cc
Json extents(Reply reply);
// Null for a reparse point that leads nowhere else.
Json link(Reply reply);
// This reply holds pointers into itself, so the decoder must know at which `address` it was written.
Json backingFiles(Reply reply, uint64_t address);

// strings.cc
std::u16string text(Reply reply);
std::vector<std::u16string> textList(Reply reply);

}  // namespace win_disks::decode
