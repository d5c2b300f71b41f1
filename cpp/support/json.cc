#include "support/json.h"

#include <cstring>

namespace win_disks {

Json Json::object(std::initializer_list<Member> members) {
  size_t bytes = 2;
  for (const auto& [key, value] : members) bytes += std::strlen(key) + value.text_.size() + 4;
  Json json;
  json.text_.reserve(bytes);
  json.text_ = "{";
  for (const auto& [key, value] : members) {
    json.appendItem("\"");
    json.text_.append(key).append("\":").append(value.text_);
  }
  json.text_ += '}';
  return json;
}

void Json::appendUnit(char16_t unit) {
  if (unit >= 0x20 && unit < 0x7F) {
    if (unit == '"' || unit == '\\') text_ += '\\';
    text_ += static_cast<char>(unit);
    return;
  }
  text_ += "\\u";
  for (int shift = 12; shift >= 0; shift -= 4) text_ += "0123456789abcdef"[(unit >> shift) & 0xF];
}

void Json::appendItem(std::string_view item) {
  if (text_.size() > 1) text_ += ',';
  text_ += item;
}

}  // namespace win_disks
