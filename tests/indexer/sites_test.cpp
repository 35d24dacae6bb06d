#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>

#include "indexer/dna/site_search.h"
#include "tests/support/bases.h"
#include "tests/support/histories.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

/// A document, a start, a pattern, whether the strand is the reverse one, an end and the edits.
using SiteRow =
    std::tuple<std::string, std::uint64_t, std::uint64_t, bool, std::uint64_t, std::uint64_t>;

/// Returns each range of `text` within a line that is close enough to `pattern`.
std::vector<Hit> all_near(std::string_view text, std::string_view pattern, const SiteQuery& query) {
  const bool has_gaps = query.kinds == EditKinds::kAll;
  std::vector<Hit> hits;
  for (std::size_t begin = 0; begin < text.size(); ++begin) {
    std::vector<std::uint64_t> column(pattern.size() + 1, has_gaps ? 0 : 1000);
    has_gaps ? std::iota(column.begin(), column.end(), 0) : static_cast<void>(column[0] = 0);
    for (std::size_t at = begin;
         at < text.size() && text[at] != '\n' && std::ranges::min(column) <= query.most_edits;
         ++at) {
      std::uint64_t diagonal = std::exchange(column[0], column[0] + (has_gaps ? 1 : 1000));
      for (std::size_t row = 1; row <= pattern.size(); ++row) {
        std::uint64_t best = diagonal + (code_allows(pattern[row - 1], text[at]) ? 0 : 1);
        if (has_gaps) best = std::min({best, column[row] + 1, column[row - 1] + 1});
        diagonal = std::exchange(column[row], best);
      }
      if (column.back() <= query.most_edits) hits.push_back({begin, at + 1, column.back()});
    }
  }
  return hits;
}

std::vector<Hit> best_apart(std::vector<Hit> hits, std::size_t size) {
  std::ranges::sort(hits, {}, [size](const Hit& hit) {
    const std::size_t length = hit.end - hit.begin;
    return std::tuple(hit.edits, std::max(length, size) - std::min(length, size), hit.begin,
                      hit.end);
  });
  std::vector<Hit> taken;
  for (const Hit& hit : hits) {
    if (std::ranges::none_of(taken, [&](const Hit& other) {
          return other.begin < hit.end && hit.begin < other.end;
        }))
      taken.push_back(hit);
  }
  return taken;
}

/// The names of `documents` ascend.
std::vector<SiteRow> sites_naively(const Documents& documents, const SiteQuery& query) {
  std::vector<SiteRow> rows;
  for (const auto& [name, text] : documents) {
    for (std::size_t each = 0; each < 2 * query.patterns.size();
         each += query.strands == Strands::kBoth ? 1U : 2U) {
      const std::string& pattern = query.patterns[each / 2];
      std::vector<Hit> hits =
          all_near(text, each % 2 == 0 ? pattern : reverse_complement(pattern), query);
      if (query.kinds == EditKinds::kAll && query.most_edits > 0)
        hits = best_apart(hits, pattern.size());
      for (const Hit& hit : hits)
        rows.emplace_back(name, hit.begin, each / 2, each % 2 == 1, hit.end, hit.edits);
    }
  }
  std::ranges::sort(rows);
  return rows;
}

std::vector<SiteRow> sites_in(const IndexReader& index, const SiteQuery& query, Strategy strategy) {
  SiteSearch search(index, query, strategy);
  std::vector<SiteRow> rows;
  while (const std::optional<Site> site = search.next()) {
    rows.emplace_back(site->document, site->range.begin, site->pattern, site->is_reverse,
                      site->range.end, site->edits);
  }
  return rows;
}

/// Returns a part of `text` with some codes changed, added or taken out, on either strand.
std::string primer_from(Random& random, std::string_view text, std::size_t size) {
  std::string primer(text.substr(random.below(text.size() - size), size));
  std::ranges::replace(primer, '\n', 'A');
  for (unsigned changes = random.below(4U); changes > 0; --changes) {
    primer.replace(random.below(primer.size()), random.one_in(4) ? 0 : 1,
                   random.text(1, "ACGTRYSWKMBDHVNu"));
  }
  return random.one_in(2) ? primer : reverse_complement(primer);
}

TEST(SitesTest, AgreeWithAligningEverywhereByEachStrategyAndInEveryLayout) {
  for_each_seed(24, [](std::uint64_t seed) {
    Random random(seed);
    const Documents documents = {
        {"a", random.text(1100, "ACGT") + repeated("AT", 30) + "NNNN"},
        {"b", random.text(300, "ACGTacgtUuN") + "\n" + random.text(200, "ACGT")},
        {"c", "ACG"}};
    SiteQuery query{.strands = random.one_in(4) ? Strands::kForward : Strands::kBoth,
                    .most_edits = seed / 2 % 4,
                    .kinds = seed % 2 == 0 ? EditKinds::kAll : EditKinds::kSubstitutions};
    for (const std::size_t size : {5U, 9U, 14U, 22U, 70U})
      query.patterns.push_back(primer_from(random, documents[random.below(2U)].second, size));
    query.patterns.emplace_back(documents[0].second.substr(1015, 20));
    const std::vector<SiteRow> expected = sites_naively(documents, query);
    for_each_layout(documents, [&](const IndexReader& index) {
      for (const Strategy strategy : {Strategy::kScan, Strategy::kBranch})
        ASSERT_EQ(sites_in(index, query, strategy), expected) << seed;
    });
    // Alone, a long pattern leaves most of the text unread.
    for (const std::string& pattern :
         std::vector(query.patterns.begin() + 3, query.patterns.end())) {
      query.patterns = {pattern};
      const std::vector<SiteRow> own = sites_naively(documents, query);
      for_each_layout(documents, [&](const IndexReader& index) {
        ASSERT_EQ(sites_in(index, query, Strategy::kBranch), own) << seed << ' ' << pattern;
      });
    }
    return !testing::Test::HasFailure();
  });
}

TEST(SitesTest, ALongTextIsScannedOnSeveralCoresWithSeedsOfEveryKind) {
  Random random(1);
  std::string text = random.text(300'000, "ACGT");
  const std::string site = random.text(24, "ACGT");
  std::vector<SiteRow> expected;
  for (std::size_t copy = 1; copy <= 4; ++copy) {
    std::string changed = site;
    for (std::size_t at = 0; at < copy; ++at) changed[2 + 6 * at] = 'N';
    const std::size_t begin = copy * 65'536 - 7 * copy;
    text.replace(begin, site.size(), changed);
    expected.emplace_back("a", begin, 0, false, begin + site.size(), copy);
  }
  MemoryFileSystem system;
  add_files("x", {{"a", text}}, options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  for (std::ptrdiff_t most = 1; most <= 4; ++most) {
    for (const EditKinds kinds : {EditKinds::kAll, EditKinds::kSubstitutions}) {
      const SiteQuery query{{site}, Strands::kBoth, static_cast<std::uint64_t>(most), kinds};
      for (const Strategy strategy : {Strategy::kScan, Strategy::kCheapest})
        EXPECT_EQ(sites_in(index, query, strategy),
                  std::vector(expected.begin(), expected.begin() + most));
    }
  }
}

TEST(SitesTest, ALongPatternWithManyEditsLeavesLittleToWeigh) {
  Random random(2);
  const std::string text = random.text(30'000, "ACGT");
  std::vector<std::vector<Bases>> patterns(1);
  for (std::size_t at = 9000; at < 9600; ++at) {
    if (at % 9 > 0) patterns[0].push_back(base_of(text[at]));
  }
  for (const std::size_t most : {70U, 130U}) {
    const std::vector<Hit> ranges =
        SiteScanner(patterns, most, EditKinds::kAll, text.size()).scan(text);
    ASSERT_FALSE(ranges.empty());
    EXPECT_THAT(ranges.front().begin, testing::AllOf(testing::Gt(8000U), testing::Le(9000U)));
    EXPECT_THAT(ranges.back().end, testing::AllOf(testing::Ge(9600U), testing::Lt(10'600U)));
  }
}

}  // namespace
}  // namespace sufx::test
