#include "indexer/analysis/duplicates.h"

#include <gtest/gtest.h>

#include <unordered_set>

#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using DuplicateRows = std::vector<std::tuple<std::string, std::uint64_t, std::uint64_t>>;

DuplicateRows dedup_naively(const Documents& documents, std::size_t least) {
  std::unordered_set<std::string_view> seen;
  DuplicateRows rows;
  for (const auto& [name, text] : documents) {
    for (std::size_t at = 0; at + least <= text.size(); ++at) {
      if (seen.insert(std::string_view(text).substr(at, least)).second) continue;
      if (rows.empty() || std::get<0>(rows.back()) != name || std::get<2>(rows.back()) < at)
        rows.emplace_back(name, at, at);
      std::get<2>(rows.back()) = at + least;
    }
  }
  return rows;
}

DuplicateRows dedup_in(const IndexReader& index, const DuplicateOptions& options,
                       std::optional<std::uint64_t> block_size = {}) {
  DuplicateSearch search(index, options, block_size);
  DuplicateRows rows;
  while (const std::optional<Duplicate> found = search.next())
    rows.emplace_back(found->document, found->range.begin, found->range.end);
  return rows;
}

TEST(DuplicatesTest, AgreeWithASetOfAllPassagesInEveryLayoutAndBlockSize) {
  Random random(1);
  for (const std::size_t least : {1U, 9U, 40U, 200U}) {
    Documents documents = {{"bases", random.text(900, "acgt")},
                           {"empty", ""},
                           {"lines", random.lines(900)},
                           {"periodic", fibonacci(300) + repeated("ab", 450) + all_bytes()},
                           {"short", "acg"}};
    for (const char* const name : {"mixed", "more"}) {
      std::string mixed;
      for (int piece = 0; piece < 6; ++piece) {
        const std::string& text = random.pick(documents).second;
        mixed += text.empty() ? random.text(30, "xyz") : random.part_of(text, 400);
      }
      documents.emplace_back(name, mixed);
    }
    documents.emplace_back("again", documents.front().second);
    const DuplicateRows expected = dedup_naively(documents, least);
    ASSERT_GT(expected.size(), 1U);
    for_each_layout(documents, [&](const IndexReader& index) {
      for (const std::uint64_t block_size : {150U, 1100U, 1U << 20U})
        ASSERT_EQ(dedup_in(index, {least, Unit::kBytes}, block_size), expected) << least;
    });
  }
}

TEST(DuplicatesTest, ANewVersionKeepsItsPlaceAndOldTextCountsForNothing) {
  MemoryFileSystem system;
  add_files("x", {{"a", "the old words"}, {"b", "the old words, the new words"}},
            options_for(system));
  add_files("x", {{"a", "1 the new words"}}, options_for(system));
  for (const std::uint64_t block_size : {4U, 100U}) {
    EXPECT_EQ(dedup_in(IndexReader::open("x", system), {10}, block_size),
              (DuplicateRows{{"b", 14, 28}}));
  }
}

TEST(DuplicatesTest, ARangeSplitsNoCharacter) {
  MemoryFileSystem system;
  // é and ĩ share their last byte, and 🦀 and 🦁 their first three.
  add_files(
      "x",
      {{"a", "é tide 🦀"}, {"b", "ĩ tide 🦁"}, {"c", "\xA9 tide \xF0\x9F"}, {"d", "🦂"}},
      options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  EXPECT_EQ(dedup_in(index, {3}), (DuplicateRows{{"b", 2, 8}, {"c", 0, 9}}));
  EXPECT_EQ(dedup_in(index, {3, Unit::kBytes}),
            (DuplicateRows{{"b", 1, 11}, {"c", 0, 9}, {"d", 0, 3}}));
}

TEST(DuplicatesTest, LongPassagesAreFoundAcrossFramesOnSeveralCores) {
  const std::string text = Random(3).text(1'150'000, "acgt");
  MemoryFileSystem system;
  WriteSettings options = options_for(system, 2 << 20);
  options.bulk = true;
  add_files("x", {{"one", text}, {"two", "x" + text.substr(980'000) + "y"}}, options);
  for (const std::uint64_t least : {40U, 70'000U}) {
    EXPECT_EQ(dedup_in(IndexReader::open("x", system), {least}, text.size()),
              (DuplicateRows{{"two", 1, 170'001}}));
  }
}

}  // namespace
}  // namespace sufx::test
