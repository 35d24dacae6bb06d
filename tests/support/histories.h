// Indexes that hold the same documents in many different layouts.
#pragma once

#include <functional>

#include "tests/support/indexes.h"

namespace sufx::test {

/// Calls `check` with an index of just `documents`: in one segment; in small ones; grown side by
/// side among hidden text; and as a writer has it, with text that is in no stored segment.
void for_each_layout(const Documents& documents,
                     const std::function<void(const IndexReader&)>& check);

}  // namespace sufx::test
