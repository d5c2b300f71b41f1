#pragma once

#include <windows.h>

#include <algorithm>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace sim {

using Bytes = std::vector<BYTE>;
using Text = std::wstring;
using TextView = std::wstring_view;

// UNICODE_STRING.
struct CountedString {
  USHORT bytes;
  USHORT capacity;
  const wchar_t* text;

  TextView view() const { return {text, bytes / sizeof(wchar_t)}; }
};

// The form in which Windows compares names.
inline Text Fold(TextView text) {
  Text folded(text);
  for (wchar_t& unit : folded) {
    const wchar_t given = unit;
    if (given >= L'a' && given <= L'z') unit -= L'a' - L'A';
    if (given > 0x7F) LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, &given, 1, &unit, 1);
  }
  return folded;
}

inline Text LowerAscii(Text text) {
  for (wchar_t& unit : text) {
    if (unit >= L'A' && unit <= L'Z') unit += L'a' - L'A';
  }
  return text;
}

inline bool StartsWith(TextView text, TextView prefix) { return Fold(text.substr(0, prefix.size())) == Fold(prefix); }

inline bool IsDriveRoot(TextView path) { return path.size() == 3 && path[1] == L':'; }

inline Text Widen(const char* ansi) {
  Text wide(MultiByteToWideChar(CP_ACP, 0, ansi, -1, nullptr, 0), 0);
  MultiByteToWideChar(CP_ACP, 0, ansi, -1, wide.data(), static_cast<int>(wide.size()));
  return wide.c_str();
}

inline std::string Narrow(TextView wide, UINT code_page = CP_UTF8) {
  const int length = static_cast<int>(wide.size());
  std::string narrow(WideCharToMultiByte(code_page, 0, wide.data(), length, nullptr, 0, nullptr, nullptr), 0);
  WideCharToMultiByte(code_page, 0, wide.data(), length, narrow.data(), static_cast<int>(narrow.size()), nullptr,
                      nullptr);
  return narrow;
}

inline Text Terminated(Text text) { return text + L'\0'; }

inline Text StringList(const std::vector<Text>& items) {
  Text list;
  for (const Text& item : items) list += Terminated(item);
  return Terminated(list);
}

template <typename T>
Bytes BytesOf(const T& value) {
  const auto* start = reinterpret_cast<const BYTE*>(&value);
  return Bytes(start, start + sizeof(T));
}

inline Bytes BytesOf(const Text& text) {
  const auto* start = reinterpret_cast<const BYTE*>(text.data());
  return Bytes(start, start + text.size() * sizeof(wchar_t));
}

inline void Append(Bytes& bytes, const Bytes& more) { std::ranges::copy(more, std::back_inserter(bytes)); }

inline Text TextOf(const Bytes& bytes) {
  return Text(reinterpret_cast<const wchar_t*>(bytes.data()), bytes.size() / sizeof(wchar_t));
}

}  // namespace sim
