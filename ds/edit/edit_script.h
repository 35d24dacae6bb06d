// Exact edit distance (Levenshtein) and a shortest script, in linear memory.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "sufx/edits.h"

namespace sufx {

/// Returns nothing if the distance exceeds `options.most_edits`. For lengths n and m and d edits,
/// takes the lesser of O((n + m) log d + d² log n) expected and O(n m / 64) time. `Symbol` is
/// `std::uint8_t` or `char32_t`, and memory is also linear in the largest symbol value.
template <class Symbol>
[[nodiscard]] std::optional<EditScript> edit_script(std::span<const Symbol> first,
                                                    std::span<const Symbol> second,
                                                    const EditOptions& options = {});

}  // namespace sufx
