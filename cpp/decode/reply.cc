#include "decode/decode.h"

namespace win_disks {

std::span<const uint8_t> Reply::slice(uint64_t offset, uint64_t length) const {
  if (offset > size() || length > size() - offset) rejectReply("it is shorter than its contents need");
  return bytes_.subspan(static_cast<size_t>(offset), static_cast<size_t>(length));
}

Reply Reply::table(uint64_t offset, uint32_t count, size_t entryBytes) const {
  const Reply entries(slice(offset, uint64_t{count} * entryBytes));
  if (count > limits::kTableEntries) rejectReply("it lists too many entries");
  return entries;
}

std::u16string Reply::fieldText(uint64_t offset, uint64_t length) const {
  const Reply field(slice(offset, length));
  std::u16string text;
  for (size_t at = 0; at + sizeof(char16_t) <= field.size(); at += sizeof(char16_t)) {
    const auto unit = field.read<char16_t>(at);
    if (unit == 0) break;
    text += unit;
  }
  return text;
}

uint64_t exactNumber(uint64_t value) {
  if (value > limits::kExactInteger) rejectReply("a size or offset is negative or past 2^53");
  return value;
}

std::string toHex(std::span<const uint8_t> bytes) {
  std::string hex;
  for (uint8_t byte : bytes) hex += toHex(byte, 2);
  return hex;
}

std::string toHex(uint64_t value, int digits) {
  std::string hex;
  while (digits-- > 0) hex += "0123456789abcdef"[(value >> (4 * digits)) & 0xF];
  return hex;
}

std::u16string decode::text(Reply reply) {
  auto text = reply.terminatedText<char16_t>(0);
  if (!text) rejectReply("its text has no terminator");
  return std::move(*text);
}

std::vector<std::u16string> decode::textList(Reply reply) {
  std::vector<std::u16string> list;
  for (size_t at = 0; at < reply.size();) {
    std::u16string item = text(reply.slice(at, reply.size() - at));
    if (item.empty()) break;
    if (list.size() == limits::kListEntries) rejectReply("it lists too many entries");
    at += (item.size() + 1) * sizeof(char16_t);
    list.push_back(std::move(item));
  }
  return list;
}

}  // namespace win_disks
