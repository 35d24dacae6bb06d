// Finding the hits of a pattern in text that comes in pieces.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/query/near_pattern.h"

namespace sufx {

/// Collects the symbols of a line, and hands them to a `HitFinder`. A long line is handled in
/// parts, so memory depends only on the pattern. Hits are reported in order, with byte offsets.
class NearMatcher {
 public:
  using Found = std::function<void(const Hit&)>;

  /// With `Wanted::kLines`, only a hit's last symbol is reported. `pattern` must outlive this.
  NearMatcher(const NearPattern& pattern, Wanted wanted, Found found);

  /// Takes the next bytes, which start at `offset` and must not split a character or a CRLF.
  void feed(std::uint64_t offset, std::string_view bytes);
  /// Says that the next text, at `offset`, begins a line, as that at offset 0 does unless told.
  void begin_line(std::uint64_t offset) { line_start_ = offset; }
  /// Ends the text. If `ends_line` is false, the following text is unknown.
  void finish(bool ends_line = true);

 private:
  void gather(std::uint64_t offset, std::string_view bytes);
  /// Reports the hits that more text cannot change, and drops the text before the next hit.
  void settle(bool is_whole);
  /// Both return the number of leading symbols that can be dropped.
  std::size_t settle_hits(bool is_whole);
  std::size_t settle_line();

  const NearPattern& pattern_;
  HitFinder finder_;
  bool keeps_cr_;
  Wanted wanted_;
  Found found_;
  std::u32string symbols_;
  std::vector<std::uint64_t> offsets_;    // The start of each symbol, then the last one's end.
  std::vector<HitFinder::Place> places_;  // Parallel to `offsets_`, if hits need edges.
  std::uint64_t line_start_ = 0;          // The last known start of a line.
  std::size_t left_unsettled_ = 0;
  bool line_is_done_ = false;
};

}  // namespace sufx
