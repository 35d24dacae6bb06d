// The edits between two texts, as people count and read them.
#pragma once

#include <optional>
#include <string_view>

#include "ds/edit/edit_script.h"
#include "indexer/text/characters.h"

namespace sufx {

/// As `edit_script`, but the distance counts `unit`s while the changes' offsets and sizes are
/// bytes. Where it costs nothing, a change takes whole lines or words. Beyond ASCII it needs four
/// bytes for each character from the first difference to the last, and throws `Error` if the
/// machine lacks them.
[[nodiscard]] std::optional<EditScript> diff(std::string_view first, std::string_view second,
                                             Unit unit = Unit::kCharacters,
                                             const EditOptions& options = {});

}  // namespace sufx
