#include "support/json.h"

#include <algorithm>
#include <cstring>

namespace win_disks {

Json Json::object(std::initializer_list<Member> members) {
  size_t bytes = 2;
  for (const auto& [key, value] : members) bytes += std::strlen(key) + value.text_.size() + 4;
  Json json;
  json.text_.resize(bytes - (members.size() > 0));
  char* next = json.text_.data();
  const auto put = [&](std::string_view text) { next = std::ranges::copy(text, next).out; };
  put("{");
  for (const auto& [key, value] : members) {
    put(next == json.text_.data() + 1 ? "\"" : ",\"");
    put(key);
    put("\":");
    put(value.text_);
  }
  put("}");
  return json;
}

void Json::appendItem(std::string_view item) {
  if (text_.size() > 1) text_ += ',';
  text_ += item;
}

}  // namespace win_disks
