// Compressed files and archives among logs.
#pragma once

#include "indexer/logs/log_store.h"

namespace sufx {

/// What to do with the members of a packed file whose content no log has.
struct Unknown {
  /// They become documents of their own, or else they are left for a later visit.
  bool are_added = false;
  /// If not null, a file of one such member is instead this log's next file.
  Log* adopter = nullptr;
  /// If not null, the file that has the adopter's name now. A beginning of that is left to it.
  const OpenLog* current = nullptr;
};

struct PackedVisit {
  /// It is foreign if some member has been left.
  Visit visit;
  /// Whether it has replaced a document, so that copies of the old text are no longer known.
  bool has_replaced = false;
};

/// Content decides about each member, whatever its name. Text that a log has is left out, and what
/// a log's file got after it was last read goes to that log.
[[nodiscard]] PackedVisit take_packed(LogStore& store, const OpenLog& file, const Unknown& unknown);

}  // namespace sufx
