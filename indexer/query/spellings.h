// Searching a list for a pattern in any case.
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
  /// In bytes.
  std::uint32_t size = 0;
};

/// The spellings that occur: just the one, or if it `folds` all that fold alike. None if on the way
/// there are so many that a scan would be quicker.
[[nodiscard]] std::optional<std::vector<Spelling>> find_spellings(const FmIndex& fm_index,
                                                                  std::string_view pattern,
                                                                  std::optional<Unit> folds);

[[nodiscard]] std::uint64_t occurrences_of(std::span<const Spelling> spellings);

}  // namespace sufx
