// What follows a pattern, and how often.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"
#include "indexer/text/characters.h"
#include "sufx/query.h"

namespace sufx {

// Both give the commonest first, and equally common ones by their bytes. An occurrence with nothing
// after it in its document counts for nothing. They throw `Error` for an empty pattern.

/// The next character or byte. In a segment without hidden text that takes two pages more than a
/// count, and two for each byte that begins a longer character, however often the pattern occurs.
[[nodiscard]] std::vector<Continuation> next_symbols(const IndexReader& index,
                                                     std::string_view pattern,
                                                     Unit unit = Unit::kCharacters);

/// The next word, after the occurrences that do not end inside one. It reads the text after each.
[[nodiscard]] std::vector<Continuation> next_words(const IndexReader& index,
                                                   std::string_view pattern);

}  // namespace sufx
