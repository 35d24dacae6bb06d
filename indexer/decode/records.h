// Splitting a text into records, each of which becomes a document.
#pragma once

#include <optional>
#include <string>

#include "indexer/decode/diagnostics.h"
#include "indexer/decode/filter.h"

namespace sufx {

/// As a `Source`, this yields the text of one record at a time. It starts before the first.
class Records : public Filter {
 public:
  static constexpr std::size_t kLongestId = 1024;

  /// Leaves the current record once `next` has returned nothing, and returns the id of the next. It
  /// never blocks, so it returns nothing at the end, and also if that record has not been read yet.
  [[nodiscard]] virtual std::optional<std::string> next_record() = 0;

  /// Returns false if the text is not in this format, and the source yields all of it unchanged.
  /// The result is valid once `wait` has returned true.
  [[nodiscard]] virtual bool is_split() const { return true; }
  /// Whether a record is read in full before any of it is passed on.
  [[nodiscard]] virtual bool come_whole() const { return false; }
  /// Whether lower-case letters have been made capitals.
  [[nodiscard]] virtual bool had_lower_case() const { return false; }
  /// Says that the input has paused, so that messages are not held back for what may follow.
  virtual void note_pause() {}
  /// After the last record, adds what the user has yet to hear.
  virtual void conclude(Diagnostics& diagnostics) = 0;

 protected:
  using Filter::Filter;
};

}  // namespace sufx
