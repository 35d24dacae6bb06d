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

using NextSymbols = NextOptions::Symbols;
constexpr std::array kNextSymbols = {NextSymbols::kCharacters, NextSymbols::kBytes,
                                     NextSymbols::kWords, NextSymbols::kWordsAfterWholeWords};

std::string_view follower_of(std::string_view before, std::string_view pattern,
                             std::string_view rest, NextSymbols symbols) {
  if (rest.empty() || symbols == NextSymbols::kBytes) return rest.substr(0, 1);
  if (symbols == NextSymbols::kCharacters) return rest.substr(0, first_symbol(rest).size);
  const bool is_skipped = symbols == NextSymbols::kWords
                              ? ends_in_word(pattern) && starts_in_word(rest)
                              : ends_in_word(before) || starts_in_word(rest);
  return is_skipped ? "" : first_word(rest);
}

std::vector<Continuation> next_naively(const Documents& documents, std::string_view pattern,
                                       NextSymbols symbols) {
  std::map<std::string_view, std::uint64_t> counts;
  for (const auto& document : documents) {
    const std::string_view text = document.second;
    for (const std::size_t at : occurrences(text, pattern))
      ++counts[follower_of(text.substr(0, at), pattern, text.substr(at + pattern.size()), symbols)];
  }
  counts.erase("");
  std::vector<Continuation> all;
  all.reserve(counts.size());
  for (const auto& [text, count] : counts) all.push_back({std::string(text), count});
  std::ranges::stable_sort(all, std::greater(), &Continuation::count);
  return all;
}

Continuations back_off_naively(const Documents& documents, std::string_view pattern,
                               NextSymbols symbols) {
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (symbols != NextSymbols::kBytes && at > 0 && is_continuation(pattern[at])) continue;
    if (symbols == NextSymbols::kWordsAfterWholeWords && ends_in_word(pattern.substr(0, at)))
      continue;
    const std::vector<Continuation> all = next_naively(documents, pattern.substr(at), symbols);
    if (!all.empty()) return {pattern.size() - at, all};
  }
  return {};
}

TEST(NextTest, AgreesWithReadingOn) {
  Random random(1);
  const Documents documents = mixed_scripts(random, 4000);
  for_each_layout(documents, [&](const IndexReader& index) {
    for (const std::string_view pattern : {"a", "\n", " ", "aa", "a\n", "€b", "é\na", "absent"}) {
      for (const NextSymbols symbols : kNextSymbols) {
        ASSERT_EQ(continuations(index, pattern, {symbols}).all,
                  next_naively(documents, pattern, symbols))
            << pattern;
      }
    }
  });
}

TEST(NextTest, BacksOffAsTryingEverySuffixWould) {
  Random random(3);
  const Documents documents = mixed_scripts(random, 1000);
  std::vector<std::string> patterns = {"absent", "z" + documents[0].second.substr(0, 40), "èa"};
  while (patterns.size() < 10) patterns.push_back(mixed_scripts(random, 30)[0].second + "a");
  for_each_layout(documents, [&](const IndexReader& index) {
    for (const std::string& pattern : patterns) {
      for (const NextSymbols symbols : kNextSymbols) {
        const Continuations found = continuations(index, pattern, {symbols, true});
        const Continuations expected = back_off_naively(documents, pattern, symbols);
        ASSERT_EQ(std::tie(found.context_length, found.all),
                  std::tie(expected.context_length, expected.all))
            << pattern;
      }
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
