// What to search for.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ds/edit/hit_finder.h"
#include "indexer/format/records.h"
#include "indexer/text/characters.h"

namespace sufx {

/// Where a hit must begin and end.
enum class Edges : std::uint8_t {
  kAnywhere,
  /// With no word character before it or after it.
  kWords,
  /// With a line, but for the CR of a CRLF.
  kLines,
};

struct Query {
  /// Together they may have so many bytes.
  static constexpr std::size_t kMostBytes = 256 << 20;

  /// A hit is of any of these. None is empty.
  std::vector<std::string> patterns;
  /// They are RE2 expressions, whose hits lie within a line.
  bool is_regex = false;
  /// By Unicode's simple case folding, or for bytes ASCII's.
  bool ignores_case = false;
  Edges edges = Edges::kAnywhere;
  /// Hits may differ from their pattern, and then lie within a line. Not for expressions.
  std::optional<std::uint64_t> most_edits;
  EditKinds kinds = EditKinds::kAll;
  Unit unit = Unit::kCharacters;
  /// If there is one, only the documents for which it holds are searched.
  std::function<bool(const Document&)> takes;

  /// Throws `Error` if it makes no sense.
  void check() const;
};

/// Whether it goes on after a newline.
[[nodiscard]] inline bool spans_lines(std::string_view text) {
  return text.find('\n') < text.size() - 1;
}

enum class Wanted : std::uint8_t {
  /// Of literals, every occurrence. Of an expression, each match after the end of the last. With
  /// edits, those that `HitFinder::best` leaves of each pattern.
  kAllHits,
  /// Only to know the lines: there is something of each that has a hit, but it need not be one.
  kLines,
};

/// Hits come by document, then by their beginning, and then by pattern. It returns the offset
/// before which no more of this document are wanted, or none to end the search.
using HitVisitor = std::function<std::optional<std::uint64_t>(const Document&, const Hit&)>;

inline constexpr std::uint64_t kNextDocument = UINT64_MAX;

}  // namespace sufx
