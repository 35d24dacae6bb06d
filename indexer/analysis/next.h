// What follows a pattern, and how often.
#pragma once

#include <string_view>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// An occurrence at the end of its document is not counted. Throws `Error` for an empty pattern.
///
/// For characters or bytes, in a segment without hidden text, this reads two pages more than
/// `count`, plus two per byte that begins a longer character, whatever the frequency. For words it
/// reads the text after each occurrence.
[[nodiscard]] Continuations continuations(const IndexReader& index, std::string_view pattern,
                                          const NextOptions& options);

}  // namespace sufx
