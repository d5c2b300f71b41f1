#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace win_disks {

// One JSON value, in pure ASCII. Facts are written as JSON on the worker threads, so that the JavaScript thread is left
// with one JSON.parse instead of a Node-API call for every field.
class Json {
 public:
  using Member = std::pair<const char*, Json>;

  Json() : text_("null") {}
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  template <class Char>
  Json(const std::basic_string<Char>& text) : Json(std::basic_string_view<Char>(text)) {}

  // Each element becomes one UTF-16 unit: bytes read as Latin-1, and lone surrogates survive.
  template <class Char>
  explicit Json(std::basic_string_view<Char> text) {
    const auto unitOf = [](Char unit) { return static_cast<char16_t>(static_cast<std::make_unsigned_t<Char>>(unit)); };
    size_t bytes = 2;
    for (Char unit : text) bytes += bytesOf(unitOf(unit));
    text_.assign(bytes, '"');
    char* next = text_.data() + 1;
    for (Char unit : text) next = write(unitOf(unit), next);
  }

  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}

  template <class T>
  Json(const std::vector<T>& items) : text_("[") {
    for (const T& item : items) {
      if constexpr (std::same_as<T, Json>)
        appendItem(item.text_);
      else
        appendItem(Json(item).text_);
    }
    text_ += ']';
  }

  template <class T>
    requires requires(const T& value) { value.toJson(); }
  Json(const T& value) : Json(value.toJson()) {}

  static Json object(std::initializer_list<Member> members);

  const std::string& text() const { return text_; }

 private:
  static size_t bytesOf(char16_t unit) { return unit < 0x20 || unit >= 0x7F ? 6 : unit == '"' || unit == '\\' ? 2 : 1; }

  static char* write(char16_t unit, char* next) {
    const size_t bytes = bytesOf(unit);
    if (bytes > 1) *next++ = '\\';
    *next++ = bytes == 6 ? 'u' : static_cast<char>(unit);
    for (int shift = 12; bytes == 6 && shift >= 0; shift -= 4) *next++ = "0123456789abcdef"[(unit >> shift) & 0xF];
    return next;
  }

  void appendItem(std::string_view item);

  std::string text_;
};

}  // namespace win_disks
