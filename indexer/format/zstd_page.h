// The pages of format 1, which are only read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/format/bytes.h"
#include "indexer/format/page.h"

namespace sufx {

/// The BWT is one zstd frame, which the first rank unpacks.
class ZstdPage final : public Page {
 public:
  /// `path` must outlive the page.
  ZstdPage(std::string bytes, Rank entries, Position text_size, std::string_view path);

  [[nodiscard]] std::optional<Position> sample(Rank index) const override;
  [[nodiscard]] Symbol symbol(Rank index) const override;
  [[nodiscard]] SymbolAndRank at(Rank index) const override;
  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const override;
  [[nodiscard]] Slice decode() const override;

 private:
  [[nodiscard]] std::string_view bwt() const;
  [[nodiscard]] Position regular_position(std::size_t slot) const;

  std::string bytes_;
  Rank entries_;
  Position text_size_;
  std::string_view path_;
  std::vector<Sample> ends_;   // The terminators.
  std::vector<Rank> regular_;  // The other sampled entries.
  PackedValues regular_positions_;
  std::string_view packed_bwt_;
  mutable std::string bwt_;  // Empty until first needed.
};

}  // namespace sufx
