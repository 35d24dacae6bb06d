// Bookmarks as text: a letter for the kind of cursor, and then numbers, each after a dot.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "sufx/index.h"

namespace sufx {

[[nodiscard]] inline Error stale_bookmark_error() {
  return Error{
      "the bookmark does not hold in this snapshot of the index; start from the beginning"};
}

template <char kKind, std::size_t kNumbers>
struct Bookmark {
  /// An empty text gives zeros. Throws `Error` for a text that `text` would not give.
  [[nodiscard]] static Bookmark parse(std::string_view text) {
    Bookmark bookmark;
    if (text.empty()) return bookmark;
    const char* at = text.data() + 1;
    const char* const end = text.data() + text.size();
    for (std::uint64_t& number : bookmark.numbers) {
      if (at != end) at = std::from_chars(at + 1, end, number).ptr;
    }
    if (bookmark.text() != text)
      throw Error("'" + std::string(text.substr(0, 100)) + "' is no bookmark of such a cursor");
    return bookmark;
  }

  [[nodiscard]] std::string text() const {
    std::string text(1, kKind);
    for (const std::uint64_t number : numbers) (text += '.') += std::to_string(number);
    return text;
  }

  std::array<std::uint64_t, kNumbers> numbers{};
};

/// Parses a bookmark that has the number of results that have been taken, and the id of a snapshot.
template <class Mark>
[[nodiscard]] Mark mark_for(const Index& index, std::string_view bookmark) {
  Mark mark = Mark::parse(bookmark);
  if (std::exchange(mark.numbers[1], index.id()) != index.id() && !bookmark.empty())
    throw stale_bookmark_error();
  return mark;
}

}  // namespace sufx
