// Remembering which lines a follower has passed on.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>

#include "indexer/read/text_reader.h"

namespace sufx {

/// A writer that dies takes its uncommitted text with it, and the next may add the same text again,
/// or other text at the same offsets. So a follower then goes back to the last commit that it knew
/// of, and this memory holds a checksum of each line that it has passed on since.
class LineMemory {
 public:
  /// Records a line of `document`, and returns whether it is new. Context is new only after all the
  /// lines that have been recorded. A line that `durable`, an earlier commit if not null, has needs
  /// no checksum.
  bool add(const Document& document, const LineResult& found, TextReader& text,
           const IndexReader* durable);
  /// Call this when a document's text begins afresh. With `are_obsolete`, its lines are forgotten.
  void restart(const std::string& name, bool are_obsolete);
  /// Forgets the lines that `durable` has, which is a commit that `now` has grown out of.
  void settle(const IndexReader& durable, const IndexReader& now);

 private:
  using Sums = std::map<std::uint64_t, std::uint32_t>;  // Keyed by the line's end.

  std::map<std::string, Sums> unsettled_;
  std::unordered_map<std::string, std::uint64_t> passed_to_;
  // The last document's entry there, and its size in the commit.
  std::string name_;
  std::uint64_t* its_end_ = nullptr;
  std::uint64_t its_durable_size_ = 0;
};

}  // namespace sufx
