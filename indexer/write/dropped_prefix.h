// What dropping the beginning of the stream does to the catalogue.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string_view>

#include "indexer/store/index_reader.h"

namespace sufx {

/// Offsets in the stream and in documents stay as they are. So do the records of documents and of
/// their files, so that a log goes on where it was, and no file is read again.
class DroppedPrefix {
 public:
  using Put = std::function<void(std::string_view key, std::string_view value)>;

  /// Reads the stored text of `index` before `cut`. `pulse` is called often, and may throw.
  DroppedPrefix(const IndexReader& index, std::uint64_t cut, const std::function<void()>& pulse);

  /// The newlines of the stream before the cut.
  [[nodiscard]] std::uint64_t newlines() const { return newlines_; }

  // `index` is the same index for these two, as it was then or at any later time.

  /// Passes to `put` what becomes of one of its records, other than a frame's. Keys keep their
  /// order.
  void rewrite(const IndexReader& index, std::string_view key, std::string_view value,
               const Put& put) const;
  /// Returns what becomes of its totals, except for the size of the frames.
  [[nodiscard]] Totals totals_of(const IndexReader& index) const;

 private:
  /// Rewrites the `p` record of an extent that begins at `start`, before the cut.
  void rewrite_part(const IndexReader& index, std::uint64_t start, const Put& put) const;

  struct Loss {
    std::uint64_t before = 0;  // The bytes that had been dropped already.
    Dropped all;
  };

  std::uint64_t cut_;
  std::uint64_t newlines_;
  std::map<DocumentId, Loss> losses_;
};

}  // namespace sufx
