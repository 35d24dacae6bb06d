// Picking out the lines of a log whose wording has not occurred before.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "sufx/index.h"

namespace sufx {

class Novelty;

/// docs/commands/logs.md gives the rule. Memory is bounded, so wording that has not come for very
/// long is new again. One thread uses a filter.
class NoveltyFilter {
 public:
  /// Wording that `known` has is not new.
  explicit NoveltyFilter(const std::optional<Index>& known = {});
  NoveltyFilter(NoveltyFilter&& other) noexcept;
  NoveltyFilter& operator=(NoveltyFilter&& other) noexcept;
  ~NoveltyFilter();

  /// Learns a line, and returns the ranges of its new wording, in order. They live until the next
  /// call, and there are none unless the line is novel.
  [[nodiscard]] std::span<const Range> take(std::string_view line);

 private:
  std::unique_ptr<Novelty> novelty_;
};

}  // namespace sufx
