// What follows a pattern, and how often.
#pragma once

#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"
#include "indexer/text/characters.h"
#include "sufx/query.h"

namespace sufx {

// Both functions sort by descending count, and then by bytes. An occurrence at the end of its
// document is not counted. They throw `Error` for an empty pattern.

/// Counts the next characters or bytes. In a segment without hidden text this reads two pages more
/// than `count`, plus two per byte that begins a longer character, whatever the frequency.
[[nodiscard]] std::vector<Continuation> next_symbols(const IndexReader& index,
                                                     std::string_view pattern,
                                                     Unit unit = Unit::kCharacters);

/// Counts the next words, skipping occurrences that end inside a word. Reads the text after each.
[[nodiscard]] std::vector<Continuation> next_words(const IndexReader& index,
                                                   std::string_view pattern);

}  // namespace sufx
