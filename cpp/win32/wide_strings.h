#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "decode/decode.h"

namespace win_disks {

inline std::wstring wideText(Reply reply) {
  const std::u16string text = decode::text(reply);
  return {text.begin(), text.end()};
}

inline std::vector<std::wstring> wideTextList(Reply reply) {
  std::vector<std::wstring> list;
  for (const std::u16string& text : decode::textList(reply)) list.emplace_back(text.begin(), text.end());
  return list;
}

// For comparing NT names and device ids, whose case varies between APIs.
inline std::wstring upperAscii(std::wstring_view text) {
  std::wstring upper(text);
  for (wchar_t& unit : upper) {
    if (unit >= L'a' && unit <= L'z') unit = static_cast<wchar_t>(unit - L'a' + L'A');
  }
  return upper;
}

// `\\?\Volume{…}\` names a volume's root folder; without the backslash it names the device.
inline std::wstring withoutLastBackslash(std::wstring_view path) {
  if (path.ends_with(L'\\')) path.remove_suffix(1);
  return std::wstring(path);
}

}  // namespace win_disks
