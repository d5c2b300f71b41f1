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
  Json(const char* text) : Json(std::string(text)) {}

  // Each element becomes one UTF-16 unit: bytes read as Latin-1, and lone surrogates survive.
  template <class Char>
  Json(const std::basic_string<Char>& text) {
    text_.reserve(text.size() + kRoomForEscapes);
    text_ += '"';
    for (Char unit : text) appendUnit(static_cast<char16_t>(static_cast<std::make_unsigned_t<Char>>(unit)));
    text_ += '"';
  }

  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}

  template <class T>
  Json(const std::vector<T>& items) : text_("[") {
    for (const T& item : items) appendItem(Json(item).text_);
    text_ += ']';
  }

  template <class T>
    requires requires(const T& value) { value.toJson(); }
  Json(const T& value) : Json(value.toJson()) {}

  static Json object(std::initializer_list<Member> members);

  const std::string& text() const { return text_; }

 private:
  static constexpr size_t kRoomForEscapes = 8;

  void appendUnit(char16_t unit);
  void appendItem(std::string_view item);

  std::string text_;
};

}  // namespace win_disks
