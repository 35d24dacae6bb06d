// Compressed files and archives among logs.
#pragma once

#include "indexer/logs/log_store.h"

namespace sufx {

/// What to do with the members of a packed file whose content no log has.
struct Unknown {
  /// Whether they become documents of their own. Otherwise they are left for a later visit.
  bool are_added = false;
  /// If not null, a file with just one such member becomes this log's next file instead.
  Log* adopter = nullptr;
  /// If not null, the file that has the adopter's name now. A prefix of it is not adopted.
  const OpenLog* current = nullptr;
};

struct PackedVisit {
  /// The outcome is `kForeign` if some member was left for a later visit.
  Visit visit;
  /// Whether a document was replaced, so that copies of its old text are no longer known.
  bool has_replaced = false;
};

/// Classifies each member by its content, whatever its name. Text that a log has is skipped, and
/// text that a log's file gained after it was last read goes to that log.
[[nodiscard]] PackedVisit take_packed(LogStore& store, const OpenLog& file, const Unknown& unknown);

}  // namespace sufx
