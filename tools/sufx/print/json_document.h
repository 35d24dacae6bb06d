// Prints a document of any size as one JSON object.
#pragma once

#include <span>

#include "print/output.h"
#include "sufx/cursor.h"

namespace sufx::cli {

/// Prints what `Output::object` would for `path`, and for `text` with the bytes of `ranges`, in
/// constant memory. A large document is read twice, since the key depends on whether it is UTF-8.
void print_json_document(DocumentReader& document, std::span<const Range> ranges, Output& out);

}  // namespace sufx::cli
