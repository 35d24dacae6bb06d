// Text for the page, as JSON: lines with their hits marked, and the stretch round a place.
#pragma once

#include "sufx/cursor.h"
#include "sufx/json.h"

namespace sufx::cli {

/// Of a long line, this has only the text round its first hits.
[[nodiscard]] JsonText excerpt_of_line(DocumentReader& document, const LineResult& found);

/// Returns whole lines, as far as they are short, up to some bytes before and after `marked`.
[[nodiscard]] JsonText excerpt_of_document(DocumentReader& document, Range marked,
                                           std::uint64_t before, std::uint64_t after);

}  // namespace sufx::cli
