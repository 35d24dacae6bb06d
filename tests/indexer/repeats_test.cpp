#include "indexer/analysis/repeats.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "ds/edit/runs.h"
#include "indexer/text/characters.h"
#include "indexer/text/words.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using Symbols = RepeatOptions::Symbols;
using Copies = std::vector<std::pair<std::string, std::uint64_t>>;
/// Length, period and copies.
using Listed = std::tuple<std::uint64_t, std::uint64_t, Copies>;

std::vector<Listed> repeats_in(const IndexReader& index, const RepeatOptions& options) {
  std::vector<Listed> all;
  for (const RepeatStream next = find_repeats(index, options); const auto found = next();) {
    const Repeat& repeat = *found;
    Copies copies;
    for (const auto& each : repeat.occurrences) copies.emplace_back(each.document, each.offset);
    EXPECT_EQ(repeat.count, repeat.period > 0 ? repeat.length / repeat.period : copies.size());
    const Repeat::Occurrence& first = repeat.occurrences.front();
    EXPECT_THAT(text_of(index, index.document(first.document)).substr(first.offset, first.size),
                testing::StartsWith(std::string(repeat.text)));
    all.emplace_back(repeat.length, repeat.period, copies);
  }
  return all;
}

std::vector<std::string_view> split_into(Symbols symbols, std::string_view text) {
  std::vector<std::string_view> all;
  while (!text.empty()) {
    const Unit unit = symbols == Symbols::kBytes ? Unit::kBytes : Unit::kCharacters;
    const std::string_view next = symbols == Symbols::kWords
                                      ? first_word(text)
                                      : text.substr(0, first_symbol(text, unit).size);
    if (!next.empty()) all.push_back(next);
    text = {next.end(), text.end()};
  }
  return all;
}

struct Copy {
  std::string document;
  std::uint64_t offset;
  std::uint64_t place;  // In the units of `within`.
  std::string before;
  std::string after;
};

bool is_wanted(const std::vector<Copy>& copies, const RepeatOptions& options) {
  std::array<std::set<std::string>, 3> seen;
  bool is_near = !options.within;
  for (std::size_t at = 0; at < copies.size(); ++at) {
    seen[0].insert(copies[at].before);
    seen[1].insert(copies[at].after);
    seen[2].insert(copies[at].document);
    is_near = is_near || (at > 0 && copies[at].document == copies[at - 1].document &&
                          copies[at].place - copies[at - 1].place <= *options.within);
  }
  return seen[0].size() > 1 && seen[1].size() > 1 && seen[2].size() >= options.min_documents &&
         copies.size() >= options.min_count && is_near;
}

/// By length and symbols.
using Substrings = std::map<std::pair<std::uint64_t, std::string>, std::vector<Copy>>;

void add_substrings(const std::string& name, std::string_view text, Symbols symbols,
                    Substrings& strings) {
  const bool of_words = symbols == Symbols::kWords;
  const std::vector<std::string_view> all = split_into(symbols, text);
  for (std::size_t begin = 0; begin < all.size(); ++begin) {
    const auto offset = static_cast<std::uint64_t>(all[begin].data() - text.data());
    std::pair<std::uint64_t, std::string> key;
    for (std::size_t end = begin; end < all.size();) {
      key.first += of_words ? 1 : all[end].size();
      key.second.append(all[end++]) += '|';
      strings[key].push_back({name, offset, of_words ? begin : offset,
                              std::string(begin > 0 ? all[begin - 1] : name),
                              std::string(end < all.size() ? all[end] : name)});
    }
  }
}

// The documents' names ascend, and are no symbols.
std::vector<Listed> repeats_in(const Documents& documents, const RepeatOptions& options) {
  Substrings strings;
  for (const auto& [name, text] : documents) add_substrings(name, text, options.symbols, strings);
  std::vector<Listed> all;
  for (const auto& [key, copies] : strings) {
    if (key.first < options.min_length || !is_wanted(copies, options)) continue;
    Copies places;
    for (const Copy& copy : copies) places.emplace_back(copy.document, copy.offset);
    all.emplace_back(key.first, 0, places);
  }
  std::ranges::sort(all, {}, [](const Listed& each) {
    return std::pair(~std::get<0>(each), std::get<2>(each).front());
  });
  if (options.top > 0) all.resize(std::min(all.size(), options.top));
  return all;
}

std::string made_of(Random& random, const std::vector<std::string>& pieces, std::size_t count) {
  std::string text;
  while (count-- > 0) text += random.pick(pieces);
  return text;
}

TEST(RepeatsTest, AgreeWithTheDefinition) {
  const std::vector<std::vector<std::string>> alphabets = {{"a", "b"},
                                                           {"a", std::string(1, '\0'), "\xff"},
                                                           {"а", "б", "Ѱ", "€", "₭", "😀"},
                                                           {"to ", "be", ",\n", "é ", "or "}};
  Random random(1);
  for (int round = 0; round < 120; ++round) {
    Documents documents;
    const auto& pieces = alphabets[static_cast<std::size_t>(round) % alphabets.size()];
    for (const char* name : {"one!", "two!", "void!", "zero!"}) {
      const std::string fresh = made_of(random, pieces, random.one_in(5) ? 0 : random.below(40U));
      documents.emplace_back(name,
                             random.one_in(5) && !documents.empty() ? documents[0].second : fresh);
    }
    RepeatOptions options{.symbols = static_cast<Symbols>(random.below(3)),
                          .min_length = 1 + random.below(5U),
                          .min_count = random.below(4U),
                          .top = random.one_in(2) ? 0 : 1 + random.below(5U),
                          .min_documents = random.below(4U)};
    if (random.one_in(2)) options.within = random.one_in(8) ? UINT64_MAX : 1 + random.below(20U);
    const std::vector<Listed> expected = repeats_in(documents, options);
    for_each_layout(documents, [&](const IndexReader& index) {
      ASSERT_EQ(repeats_in(index, options), expected) << round;
    });
  }
}

TEST(RepeatsTest, ARepeatLongerThanASegmentIsWhole) {
  Random random(2);
  const std::string copied = random.text(5000, "acgt");
  for_each_layout({{"a", "x" + copied + "y"}, {"b", "zz" + copied}}, [](const IndexReader& index) {
    EXPECT_THAT(repeats_in(index, {.min_length = 30}),
                testing::ElementsAre(Listed(5000, 0, {{"a", 1}, {"b", 2}})));
  });
}

TEST(RepeatsTest, RunsAreWholeCharactersOrWords) {
  for_each_layout(
      {{"a", "Ѱабабабв"}, {"b", "аб"}, {"c", "it is, it\nis it"}}, [](const IndexReader& index) {
        EXPECT_THAT(repeats_in(index, {.tandem = true, .min_length = 4}),
                    testing::ElementsAre(Listed(12, 4, {{"a", 2}})));
        EXPECT_THAT(
            repeats_in(index, {.symbols = Symbols::kBytes, .tandem = true, .min_length = 5}),
            testing::ElementsAre(Listed(13, 4, {{"a", 2}})));
        EXPECT_THAT(repeats_in(index, {.tandem = true, .min_length = 4, .min_count = 4}),
                    testing::IsEmpty());
        EXPECT_THAT(
            repeats_in(index, {.symbols = Symbols::kWords, .tandem = true, .min_length = 2}),
            testing::ElementsAre(Listed(5, 2, {{"c", 0}})));
      });
}

std::set<sufx::Run> naive_runs(std::string_view text) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> periods;
  for (std::uint32_t period = 1; period <= text.size() / 2; ++period) {
    for (std::uint32_t begin = 0, end = 0; begin + period < text.size(); begin = end + 1) {
      for (end = begin; end + period < text.size() && text[end] == text[end + period];) ++end;
      if (end - begin >= period) periods.try_emplace({begin, end + period}, period);
    }
  }
  std::set<sufx::Run> runs;
  for (const auto& [range, period] : periods) runs.insert({range.first, range.second, period});
  return runs;
}

TEST(RunsTest, AgreeWithTryingEveryPeriod) {
  for (const std::size_t size : {1U, 2U, 7U, 64U, 1500U}) {
    for (const auto& [name, text] : hard_texts(size)) {
      std::multiset<sufx::Run> found;
      for_each_run<char>(text, [&](const sufx::Run& run) { found.insert(run); });
      EXPECT_TRUE(std::ranges::equal(found, naive_runs(text))) << name << ' ' << size;
    }
  }
}

}  // namespace
}  // namespace sufx::test
