#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/failure.h"
#include "support/limits.h"

namespace win_disks {

using Bytes = std::vector<uint8_t>;

// The bytes that a call returned. Nothing else reads them, and no read leaves them.
class Reply {
 public:
  Reply(std::span<const uint8_t> bytes) : bytes_(bytes) {}
  Reply(const Bytes& bytes) : bytes_(bytes) {}

  size_t size() const { return bytes_.size(); }

  std::span<const uint8_t> slice(uint64_t offset, uint64_t length) const;

  // The bytes of `count` entries that lie end to end.
  Reply table(uint64_t offset, uint32_t count, size_t entryBytes) const;

  // A copy of the struct at `offset`. Where it ends in an array or a union, `length` says how much of it must be there;
  // the rest reads as zero.
  template <class T>
  T read(uint64_t offset = 0, size_t length = sizeof(T)) const {
    T value{};
    std::memcpy(static_cast<void*>(&value), slice(offset, length).data(), length);
    return value;
  }

  // The string at `offset`, or nothing if it does not end within the reply and the limit.
  template <class Char>
  std::optional<std::basic_string<Char>> terminatedText(uint64_t offset) const {
    if (offset >= size()) return std::nullopt;
    const uint8_t* const start = bytes_.data() + offset;
    const size_t most = std::min<size_t>((size() - offset) / sizeof(Char), limits::kPathUnits + 1);
    for (size_t length = 0; length < most; ++length) {
      Char unit;
      std::memcpy(&unit, start + length * sizeof unit, sizeof unit);
      if (unit != 0) continue;
      std::basic_string<Char> text(length, 0);
      std::memcpy(text.data(), start, length * sizeof unit);
      return text;
    }
    return std::nullopt;
  }

  // The UTF-16 in a field of `length` bytes, which needs no terminator when it is full.
  std::u16string fieldText(uint64_t offset, uint64_t length) const;

 private:
  std::span<const uint8_t> bytes_;
};

// Returns a size or offset that JavaScript can hold exactly, and rejects the reply otherwise. A negative LONGLONG
// arrives here as a huge value.
uint64_t exactNumber(uint64_t value);

std::string toHex(std::span<const uint8_t> bytes);
std::string toHex(uint64_t value, int digits);

}  // namespace win_disks
