// Questions about DNA. The index stores one strand, and these search both. Case is ignored, U is T,
// and a byte of text that is no base, such as N, matches nothing. Offsets are on the forward
// strand.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/edits.h"
#include "sufx/error.h"
#include "sufx/range.h"

namespace sufx {

enum class Strands : std::uint8_t { kBoth, kForward };

struct SiteQuery {
  /// Each consists of IUPAC codes, and is longer than `most_edits`.
  std::vector<std::string> patterns{};
  Strands strands = Strands::kBoth;
  /// With substitutions alone, every site is found, even if sites overlap. Otherwise, of the
  /// overlapping sites of one pattern on one strand, the best are chosen as for a `Query`.
  std::uint64_t most_edits = 0;
  EditKinds kinds = EditKinds::kAll;
  /// If set, only the documents whose name it accepts are searched.
  std::function<bool(std::string_view name)> takes{};
  /// Hears of documents with line breaks, which no site spans, and of ids that are not unique.
  Notify notify{};
};

/// A place at which a pattern or its reverse complement lies. A palindrome has a site on each
/// strand.
struct Site {
  std::string_view document;
  /// The document's bare id, or its whole name if it is no record or shares that id with another.
  std::string_view record;
  Range range;
  /// The index of the pattern in the query.
  std::uint64_t pattern = 0;
  std::uint64_t edits = 0;
  bool is_reverse = false;
};

}  // namespace sufx
