#include "decode/decode.h"

namespace win_disks::decode {

std::u16string text(Reply reply) {
  auto text = reply.terminatedText<char16_t>(0);
  if (!text) rejectReply("its text has no terminator");
  return std::move(*text);
}

std::vector<std::u16string> textList(Reply reply) {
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

}  // namespace win_disks::decode
