// Predictions and drafts, against a search of the text for each suffix.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "sufx/suffix_tree.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

template <class Tree>
class PredictorTest : public testing::Test {
 protected:
  using String = typename Tree::String;

  static String symbols(Random& random, std::size_t size, std::string_view alphabet) {
    const std::string bytes = random.text(size, alphabet);
    return {bytes.begin(), bytes.end()};
  }

  typename Tree::Prediction naive(const String& context) const {
    for (auto length = static_cast<std::uint32_t>(context.size()); length > 0; --length) {
      std::map<typename String::value_type, std::uint32_t> counts;
      for (const String& text : documents_) {
        for (std::size_t end = length; end < text.size(); ++end) {
          if (text.compare(end - length, length, context, context.size() - length) == 0)
            ++counts[text[end]];
        }
      }
      if (counts.empty()) continue;
      typename Tree::Prediction found{length};
      for (const auto& [symbol, count] : counts) found.followers.push_back({symbol, count});
      std::ranges::stable_sort(found.followers, std::greater(), &Tree::Follower::count);
      return found;
    }
    return {};
  }

  void check(const std::optional<String>& given) const {
    String context = given.value_or(documents_.back());
    const auto prediction = tree_.predict(given);
    EXPECT_EQ(prediction.context_length, naive(context).context_length);
    EXPECT_EQ(prediction.followers, naive(context).followers);
    const auto draft = tree_.draft({.most_symbols = 5, .sample = 1000}, given);
    double probability = 1;
    for (std::size_t at = 0; at < draft.symbols.size(); context += draft.symbols[at++]) {
      const auto [length, followers] = naive(context);
      double total = 0;
      for (const auto& each : followers) total += each.count;
      ASSERT_EQ(draft.symbols[at], followers.at(0).symbol);
      EXPECT_EQ(draft.context_lengths.at(at), length);
      EXPECT_DOUBLE_EQ(draft.probabilities.at(at), probability *= followers[0].count / total);
    }
    EXPECT_TRUE(draft.symbols.size() == 5 || naive(context).followers.empty());
  }

  Tree tree_;
  std::vector<String> documents_ = {{}};
};

using PredictingTrees = testing::Types<SuffixTree, GeneralSuffixTree>;
TYPED_TEST_SUITE(PredictorTest, PredictingTrees, );

TYPED_TEST(PredictorTest, AgreesWithASearchForEachSuffix) {
  for_each_seed(12, [&](std::uint64_t seed) {
    Random random(seed);
    const std::string alphabet = std::string("a\0bc", 4).substr(0, 1 + seed % 4);
    this->tree_ = {};
    this->documents_ = {{}};
    for (int round = 0; round < 25; ++round) {
      this->check(std::nullopt);
      this->check(this->symbols(random, random.below(12U), alphabet + 'z'));
      const auto earlier = random.pick(this->documents_);
      this->check(earlier);
      this->check(this->symbols(random, 3, alphabet) + earlier.substr(0, 8U << random.below(3U)));
      if (random.one_in(4)) {
        this->tree_.start_document();
        this->documents_.emplace_back();
      }
      const auto more = random.one_in(5) ? earlier.substr(0, 40)
                                         : this->symbols(random, random.below(9U), alphabet);
      this->tree_.append(more);
      this->documents_.back() += more;
    }
    return !this->HasFailure();
  });
}

TEST(DraftTest, ASampleEstimatesAndALeastProbabilityCuts) {
  Random random(1);
  SuffixTree tree;
  for (int at = 0; at < 4000; ++at)
    tree.append(random.text(3, "0123456789") + (random.one_in(4) ? "ac" : "ab"));
  const SuffixTree::Draft draft = tree.draft({.min_probability = 0.5}, "a");
  EXPECT_EQ(draft.symbols, "b");
  EXPECT_NEAR(draft.probabilities.at(0), 0.75, 0.12);
  EXPECT_EQ(tree.draft({.min_probability = 0.9}, "a").symbols, "");
  EXPECT_THROW(std::ignore = tree.draft({.sample = 0}), Error);
  EXPECT_THROW(std::ignore = tree.draft({.min_probability = 2}), Error);
}

TEST(DraftTest, ASampleOfDocumentEndsHidesNoFollower) {
  SuffixTree tree;
  for (int at = 0; at < 100; ++at, tree.start_document()) tree.append(at == 0 ? "xy" : "x");
  EXPECT_EQ(tree.draft({.sample = 3}, "x").symbols, "y");
}

}  // namespace
}  // namespace sufx::test
