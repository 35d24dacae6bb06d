// Searches an FM-index for all case variants of a pattern.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/text/characters.h"
#include "indexer/tree/fm_index.h"

namespace sufx {

/// One way in which the text spells a pattern.
struct Spelling {
  Interval entries;
  /// The spelling's length in bytes.
  std::uint32_t size = 0;
};

/// Returns the spellings that occur: the pattern itself, or with `folds` all its case variants.
/// Returns none if the search branches so widely that a scan would be quicker.
[[nodiscard]] std::optional<std::vector<Spelling>> find_spellings(const FmIndex& fm_index,
                                                                  std::string_view pattern,
                                                                  std::optional<Unit> folds);

[[nodiscard]] std::uint64_t occurrences_of(std::span<const Spelling> spellings);

}  // namespace sufx
