// The edits between two texts.
#pragma once

#include <optional>
#include <string_view>

#include "sufx/edits.h"
#include "sufx/error.h"

namespace sufx {

/// Returns a shortest script that turns `first` into `second`, or none if the distance exceeds
/// `options.most_edits`. The distance counts `unit`s, while the changes' offsets and lengths are
/// bytes. Where it costs no extra edits, a change covers whole lines or words.
///
/// For lengths n and m and d edits it takes the lesser of O((n + m) log d + d² log n) expected and
/// O(n m / 64). Text that is not ASCII needs four bytes for each character from the first
/// difference to the last.
[[nodiscard]] std::optional<EditScript> diff(std::string_view first, std::string_view second,
                                             Unit unit = Unit::kCharacters,
                                             const EditOptions& options = {});

}  // namespace sufx
