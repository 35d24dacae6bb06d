// The offline sort, against the online tree.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "indexer/store/stored_segment.h"
#include "indexer/tree/whole_tree.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

struct Corpus {
  std::string text;
  Bounds documents;

  void add(std::string_view document) {
    text += document;
    documents.add(static_cast<Position>(document.size()));
  }

  [[nodiscard]] PackedTree grown() const {
    PackedTree tree;
    for (std::uint32_t document = 0; document < documents.count(); ++document) {
      if (document > 0) tree.start_document();
      const Position start = documents.start_of(document);
      tree.append(std::string_view(text).substr(start, documents.end_of(document) - start));
    }
    return tree;
  }
};

/// Cuts `text` into documents of 1 to `longest` bytes.
Corpus cut_up(std::string_view text, std::size_t longest, Random& random) {
  Corpus corpus;
  while (corpus.text.size() < text.size())
    corpus.add(text.substr(corpus.text.size(), 1 + random.below(longest)));
  return corpus;
}

/// Compares every row and LCP, with LMS substrings named by hashing and by comparing.
void expect_arrays_of_tree(const Corpus& corpus) {
  const PackedTree tree = corpus.grown();
  std::vector<Lcp> lcps(tree.size());
  for (Rank row = 1; row < tree.size(); ++row) lcps[row - 1] = tree.lcp_between(row - 1, row);
  for (const std::size_t most_words : {corpus.text.size(), std::size_t{0}}) {
    Pulse pulse;
    const WholeTree whole =
        WholeTree::of(sort_prefixes(corpus.text, corpus.documents, pulse, most_words), corpus.text,
                      corpus.documents, pulse);
    ASSERT_TRUE(whole.rows == tree.read({0, tree.size()})) << most_words;
    ASSERT_TRUE(std::ranges::equal(whole.lcps.span(), lcps)) << most_words;
    ASSERT_EQ(whole.figures(corpus.documents), tree.figures());
  }
}

TEST(BulkTest, SortsEveryShortText) {
  constexpr std::string_view kLetters("\0a\xff", 3);
  Random random(1);
  for (std::size_t number = 1; number < 3300 && !HasFailure(); ++number) {
    std::string text;
    for (std::size_t rest = number; rest > 0; rest = (rest - 1) / 3)
      text += kLetters[(rest - 1) % 3];
    SCOPED_TRACE(testing::PrintToString(text));
    Corpus whole;
    whole.add(text);
    expect_arrays_of_tree(whole);
    expect_arrays_of_tree(cut_up(text + text, 6, random));
  }
}

// Runs make LMS substrings that are longer than a word, and that are ends of each other.
TEST(BulkTest, SortsRandomRunsAndCopies) {
  for_each_seed(150, [](std::uint64_t seed) {
    Random random(seed);
    const std::string letters = random.text(2 + random.below(4U), std::string("\0\1ab\xfe\xff", 6));
    std::string text;
    for (const std::size_t size = 1 + random.below(2000U); text.size() < size;) {
      text += text.empty() || !random.one_in(8)
                  ? std::string(1 + random.below(random.one_in(3) ? 12U : 2U), random.pick(letters))
                  : random.part_of(text, 300);
    }
    expect_arrays_of_tree(cut_up(text, std::size_t{1} << random.below(13U), random));
    return !HasFailure();
  });
}

TEST(BulkTest, WritesTheSegmentOfTheOnlineTree) {
  Random random(2);
  for (const auto& [name, text] : hard_texts(20'000)) {
    Corpus copies;
    while (copies.text.size() < text.size()) copies.add(text.substr(0, 96));
    for (const Corpus& corpus : {cut_up(text, SIZE_MAX, random), cut_up(text, 3000, random),
                                 cut_up(text, 9, random), copies}) {
      SCOPED_TRACE(name + " in " + std::to_string(corpus.documents.count()));
      std::uint64_t advanced = 0;
      EXPECT_TRUE(sort_segment(corpus.text, corpus.documents, [&](std::uint64_t bytes) {
                    advanced += bytes;
                  }).parts == encode_segment(corpus.grown()).parts);
      EXPECT_EQ(advanced, corpus.text.size());
    }
  }
}

TEST(BulkTest, TakesLinearStepsOnTheWorstTexts) {
  constexpr std::size_t kSize = 1 << 19;
  Random random(3);
  std::vector<Corpus> corpora(4);
  corpora[0].add(std::string(kSize, 'a'));
  corpora[1].add(fibonacci(kSize));
  corpora[2].add(random.text(kSize, all_bytes()));
  while (corpora[3].text.size() < kSize) corpora[3].add(fibonacci(100));
  for (const Corpus& corpus : corpora) {
    std::size_t steps = 0;
    Pulse pulse([&](std::size_t more) { steps += more; });
    static_cast<void>(WholeTree::of(sort_prefixes(corpus.text, corpus.documents, pulse),
                                    corpus.text, corpus.documents, pulse));
    EXPECT_GT(steps, kSize);
    EXPECT_LT(steps, 10 * kSize);
  }
}

TEST(BoundsTest, AgreesWithAScan) {
  Random random(4);
  Bounds bounds;
  std::vector<std::uint32_t> text_at;
  std::vector<bool> is_bound = {true};
  while (bounds.size() < 40'000) {
    const Position size = random.pick(std::array{0U, 1U, 255U, 256U, random.below(3000U)});
    text_at.resize(text_at.size() + size, bounds.count());
    bounds.add(size);
    is_bound.resize(bounds.size() + 1);
    is_bound.back() = true;
  }
  for (Position position = 0, last = 0; position <= bounds.size(); ++position) {
    ASSERT_TRUE(position == 0 ||
                bounds.short_length(position) == std::min(position - last, Bounds::kReach));
    last = is_bound[position] ? position : last;
    ASSERT_EQ(bounds.is_bound(position), is_bound[position]);
    ASSERT_TRUE(position - last > Bounds::kReach || bounds.is_near_bound(position));
    ASSERT_TRUE(position == bounds.size() || bounds.text_at(position) == text_at[position]);
  }
}

}  // namespace
}  // namespace sufx::test
