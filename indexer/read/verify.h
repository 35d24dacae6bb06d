// Checking all of an index.
#pragma once

#include "indexer/store/index_reader.h"

namespace sufx {

/// Checks every byte of the file against its checksum, the catalogue against the text, and every
/// segment against both. Throws `Error` at the first fault. Takes the memory of `load_tree`.
void verify(const IndexReader& index);

}  // namespace sufx
