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
  /// lines that have been recorded.
  bool add(const Document& document, const LineResult& found, TextReader& text);
  /// Call this when a document's text begins afresh. With `are_obsolete`, its lines are forgotten.
  void restart(const std::string& name, bool are_obsolete);
  /// Forgets the lines that a commit has. `durable` must live until the next call.
  void settle(const IndexReader& durable);

 private:
  struct Unsettled {
    std::uint64_t version = 0;
    std::map<std::uint64_t, std::uint32_t> sums;  // Keyed by the line's end.
  };

  [[nodiscard]] std::uint64_t durable_size(const std::string& name, std::uint64_t version) const;

  const IndexReader* durable_ = nullptr;
  std::map<std::string, Unsettled> unsettled_;
  std::unordered_map<std::string, std::uint64_t> passed_to_;
  // The last document's entry there, and its size in the commit.
  std::string name_;
  std::uint64_t* its_end_ = nullptr;
  std::uint64_t its_durable_size_ = 0;
};

}  // namespace sufx
