#include "indexer/analysis/next.h"

#include <gtest/gtest.h>

#include <map>

#include "indexer/analysis/outline.h"
#include "indexer/text/words.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

Documents mixed_scripts(Random& random, std::size_t pieces) {
  const std::vector<std::string> alphabet = {"a", "a", "b", " ", "\n", "é", "€", "😀", "\xe2\x82"};
  Documents documents = {
      {"a", ""}, {"b", ""}, {"c", "a\xe2\x82"}, {"d", "a" + std::string(300, ' ')}};
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    documents[random.below(2U)].second += random.pick(alphabet);
  }
  return documents;
}

template <class First>
std::vector<Continuation> next_naively(const Documents& documents, std::string_view pattern,
                                       First first) {
  std::map<std::string_view, std::uint64_t> counts;
  for (const auto& [name, text] : documents) {
    for (const std::size_t at : occurrences(text, pattern)) {
      const std::string_view rest = std::string_view(text).substr(at + pattern.size());
      if (!rest.empty() && !first(rest).empty()) ++counts[first(rest)];
    }
  }
  std::vector<Continuation> all;
  all.reserve(counts.size());
  for (const auto& [text, count] : counts) all.push_back({std::string(text), count});
  std::ranges::stable_sort(all, std::greater(), &Continuation::count);
  return all;
}

TEST(NextTest, AgreesWithReadingOn) {
  Random random(1);
  const Documents documents = mixed_scripts(random, 4000);
  for_each_layout(documents, [&](const IndexReader& index) {
    for (const std::string_view pattern : {"a", "\n", " ", "aa", "a\n", "€b", "é\na", "absent"}) {
      for (const Unit unit : {Unit::kCharacters, Unit::kBytes}) {
        ASSERT_EQ(next_symbols(index, pattern, unit),
                  next_naively(documents, pattern,
                               [unit](std::string_view rest) {
                                 return rest.substr(0, first_symbol(rest, unit).size);
                               }))
            << pattern;
      }
      ASSERT_EQ(next_words(index, pattern), next_naively(documents, pattern,
                                                         [&](std::string_view rest) {
                                                           return ends_in_word(pattern) &&
                                                                          starts_in_word(rest)
                                                                      ? ""
                                                                      : first_word(rest);
                                                         }))
          << pattern;
    }
  });
}

/// Whether the children branch, in order, and have their parent's suffixes.
bool branches_well(const Outline& outline, const Outline::Node& node) {
  std::uint64_t suffixes = 0;
  std::optional<char32_t> last;
  for (const Outline::Node& child :
       std::span(outline.nodes).subspan(node.first_child, node.children)) {
    suffixes += child.suffixes;
    const auto code =
        child.label.empty() ? std::nullopt : std::optional(first_symbol(child.label).code);
    if (last && code <= last) return false;
    last = code;
  }
  return node.children > 1 && suffixes == node.suffixes;
}

TEST(OutlineTest, EachSuffixIsSpelledOnTheWayToItsLeaf) {
  Random random(2);
  const Documents documents = {
      {"a", random.text(40, "ab")}, {"b", "абвабг€₭аб"}, {"c", fibonacci(34)}};
  for_each_layout(documents, [&](const IndexReader& index) {
    for (const std::string_view pattern : {"", "ab", "б"}) {
      const Outline top = outline(index, pattern, UINT64_MAX).value();
      std::vector<std::string> spelled(top.nodes.size());
      std::uint64_t leaves = 0;
      for (std::size_t at = 0; at < top.nodes.size(); ++at) {
        const Outline::Node& node = top.nodes[at];
        spelled[at] += node.label;
        ASSERT_TRUE(is_utf8(node.label));
        std::fill_n(&spelled[node.first_child], node.children, std::string(spelled[at]));
        ASSERT_TRUE(node.ends ? spelled[at] ==
                                    text_of(index, index.document(top.documents[node.document]))
                                        .substr(node.offset)
                              : branches_well(top, node));
        leaves += node.ends ? 1 : 0;
      }
      std::uint64_t expected = 0;
      for (const auto& [name, text] : documents) {
        expected +=
            pattern.empty() ? symbols_of(text).size() + 1 : occurrences(text, pattern).size();
      }
      EXPECT_EQ(leaves, expected);
    }
    EXPECT_FALSE(outline(index, "absent", 1));
  });
}

}  // namespace
}  // namespace sufx::test
