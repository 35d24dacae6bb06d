// Finding the hits of a pattern in text that comes in pieces.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/query/near_pattern.h"

namespace sufx {

/// Gathers the symbols of a line, and hands them to a `HitFinder`. A long line goes by parts, so
/// memory depends on the pattern alone. Hits are passed on in order, with offsets in bytes.
class NearMatcher {
 public:
  using Found = std::function<void(const Hit&)>;

  /// For `Wanted::kLines` it passes on the last symbol of some hit. `pattern` must outlive it.
  NearMatcher(const NearPattern& pattern, Wanted wanted, Found found);

  /// Takes the next bytes, which stand at `offset`, and split no character and no CRLF.
  void feed(std::uint64_t offset, std::string_view bytes);
  /// Ends the text. Unless it `ends_line`, what comes after it is not known.
  void finish(bool ends_line = true);

 private:
  void gather(std::uint64_t offset, std::string_view bytes);
  /// Passes on the hits that more text cannot change, and forgets the text before the next one.
  void settle(bool is_whole);
  /// Both return how many symbols are done with.
  std::size_t settle_hits(bool is_whole);
  std::size_t settle_line();

  const NearPattern& pattern_;
  HitFinder finder_;
  bool keeps_cr_;
  Wanted wanted_;
  Found found_;
  std::u32string symbols_;
  std::vector<std::uint64_t> offsets_;    // Of each symbol, and of the end of the last.
  std::vector<HitFinder::Place> places_;  // The same, if hits need edges.
  std::uint64_t line_start_ = 0;          // The last that is known.
  std::size_t left_unsettled_ = 0;
  bool line_is_done_ = false;
};

}  // namespace sufx
