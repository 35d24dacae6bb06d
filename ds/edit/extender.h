// Longest common extensions between two texts that do not change.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "ds/sequence/compare.h"

namespace sufx {

/// Most extensions are short, and comparing machine words is fastest for them. So signatures are
/// built only once long comparisons have cost as much as building would, and then answer the long
/// queries. q calls take O(n + q log n) expected time in all. The texts must outlive the extender.
class ByteExtender {
 public:
  ByteExtender(std::string_view first, std::string_view second);
  ~ByteExtender();

  /// Returns the length of the common prefix or, backward, common suffix of a part of each text.
  [[nodiscard, gnu::always_inline]] std::size_t common(std::string_view first,
                                                       std::string_view second,
                                                       Direction direction) {
    if (std::min(first.size(), second.size()) >= kWordSize) [[likely]] {
      const std::size_t same = common_in_word(first, second, direction);
      if (same < kWordSize) [[likely]]
        return same;
    }
    return common_at_length(first, second, direction);
  }

  [[nodiscard]] bool has_signatures() const { return signatures_ != nullptr; }

 private:
  struct Signatures;

  [[nodiscard]] std::size_t common_at_length(std::string_view first, std::string_view second,
                                             Direction direction);

  std::string_view first_;
  std::string_view second_;
  std::uint64_t compared_ = 0;
  std::unique_ptr<Signatures> signatures_;
};

/// A `ByteExtender` for symbols of any width.
template <class Symbol>
class Extender {
 public:
  using Text = std::span<const Symbol>;

  Extender(Text first, Text second) : bytes_(bytes_of(first), bytes_of(second)) {}

  /// Returns the function that extends the diagonals of a `Wave` over two parts. In the backward
  /// direction, rows and columns count from the parts' ends.
  template <Direction kDirection>
  [[nodiscard]] auto over(Text rows, Text columns) {
    return [this, down = bytes_of(rows), across = bytes_of(columns)](std::int64_t row,
                                                                     std::int64_t column) {
      const auto from = [](std::string_view bytes, std::int64_t symbols) {
        return without_leading(bytes, static_cast<std::size_t>(symbols) * sizeof(Symbol),
                               kDirection);
      };
      return static_cast<std::int64_t>(
          bytes_.common(from(down, row), from(across, column), kDirection) / sizeof(Symbol));
    };
  }

 private:
  [[nodiscard]] static std::string_view bytes_of(Text text) {
    return {reinterpret_cast<const char*>(text.data()), text.size_bytes()};
  }

  ByteExtender bytes_;
};

}  // namespace sufx
