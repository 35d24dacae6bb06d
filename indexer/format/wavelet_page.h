// The pages of format 2, which are searched without being unpacked.
#pragma once

#include <string>
#include <string_view>

#include "ds/succinct/elias_fano.h"
#include "indexer/format/page.h"

namespace sufx {

class WaveletPage final : public Page {
 public:
  /// `entries` come from a tree of `text_size` bytes, and every terminator must have a sample.
  [[nodiscard]] static std::string encode(const Slice& entries, Position text_size);

  /// `padded` ends with `kBitPadding` bytes that are not the page's. `path` must outlive the page.
  WaveletPage(std::string padded, Rank entries, Position text_size, std::string_view path);

  [[nodiscard]] std::optional<Position> sample(Rank index) const override;
  [[nodiscard]] Symbol symbol(Rank index) const override;
  [[nodiscard]] SymbolAndRank at(Rank index) const override;
  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const override;
  [[nodiscard]] Slice decode() const override;

 private:
  /// Some rows, each with a value of one width.
  struct Marks {
    Marks(BitSource& source, Rank entries, unsigned its_width)
        : rows(source, entries),
          width(its_width),
          values(source.take(std::size_t{rows.size()} * width)) {}

    [[nodiscard]] Position value(unsigned rank) const {
      return static_cast<Position>(bits_at(values, std::size_t{rank} * width, width));
    }

    EliasFano rows;
    unsigned width;
    const std::uint8_t* values;
  };

  void require(bool condition) const;
  [[nodiscard]] Position end_position(unsigned rank) const;
  [[nodiscard]] Position regular_position(unsigned rank) const;
  [[nodiscard]] Rank without_terminators(Rank rank, Rank end, Symbol symbol) const;

  std::string bytes_;
  Rank entries_;
  Position text_size_;
  std::string_view path_;
  BitSource source_;
  Marks terminators_;
  Marks regular_;  // The other sampled rows.
  WaveletMatrix bwt_;
};

}  // namespace sufx
