// Finding the lines that one snapshot of an index has and an earlier one lacked.
#pragma once

#include "indexer/lines/places.h"

namespace sufx {

struct NewLines {
  /// They are whole, each with its newline. A document with another text than before is all new.
  Places places;
  /// Whether retention has dropped some that were new.
  bool has_lost_some = false;
};

/// With `has_grown`, `now` is `before` with more text, and this takes time only for what is new.
/// Otherwise documents are paired by their names, and by the last kibibyte that they had.
[[nodiscard]] NewLines new_lines(const IndexReader& before, const IndexReader& now,
                                 const Query& query, bool has_grown);

}  // namespace sufx
