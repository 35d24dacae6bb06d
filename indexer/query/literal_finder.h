// Finds any of a set of literal strings.
#pragma once

#include <array>

#include "ds/scan/automaton.h"
#include "ds/scan/matcher.h"
#include "indexer/query/finder.h"
#include "indexer/query/plan.h"
#include "indexer/text/folding.h"

namespace sufx {

/// A few patterns are searched for one by one, and more by an automaton. If case is ignored, both
/// the patterns and the text are folded first.
class LiteralFinder final : public Finder {
 public:
  static constexpr std::size_t kMostOneByOne = 8;

  explicit LiteralFinder(const Query& query);

  [[nodiscard]] std::optional<std::size_t> reach() const override { return reach_; }
  [[nodiscard]] bool is_slow() const override { return automaton_ || folds_; }
  [[nodiscard]] bool trusts_index() const override { return edges_ == Edges::kAnywhere; }
  [[nodiscard]] std::vector<Hit> find(std::string_view text, std::size_t begin,
                                      std::size_t end) const override;

  /// Returns where in `index` the patterns may occur. There must be at least one.
  [[nodiscard]] Plan plan(const IndexReader& index, PlanOptions options) const;

  /// Goes through the lines of a text in which an occurrence ends, whatever its edges. The time is
  /// linear however many occurrences there are.
  class Lines {
   public:
    /// Both arguments must outlive this object.
    Lines(const LiteralFinder& finder, std::string_view text);

    /// Returns an offset in the next such line.
    [[nodiscard]] std::optional<std::size_t> next();

   private:
    const LiteralFinder& finder_;
    std::string_view text_;
    std::optional<FoldedText> folded_;
    std::size_t at_ = 0;
    std::array<std::size_t, kMostOneByOne> ends_{};  // Each matcher's next, if that is after `at_`.
  };

 private:
  [[nodiscard]] std::vector<Hit> find_all(std::string_view text) const;

  std::optional<Unit> folds_;
  Edges edges_;
  std::vector<std::string> patterns_;
  std::size_t reach_ = 0;
  std::vector<Matcher> matchers_;
  std::optional<Automaton> automaton_;
};

}  // namespace sufx
