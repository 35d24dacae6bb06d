// Choosing, ordering and counting lines, against a naive twin.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/lines/time_map.h"
#include "indexer/write/writer_state.h"
#include "tests/support/indexes.h"
#include "tests/support/log_model.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/zone.h"

namespace sufx::test {
namespace {

class LinesTest : public testing::Test {
 protected:
  static void compare(LogModel& model, const Index& index, Random& random, int queries) {
    for (; queries > 0 && !HasFailure(); --queries) {
      const Query query = model.random_query();
      LineOptions options{.lists_hits = random.one_in(2), .by_time = random.one_in(3)};
      if (random.one_in(3)) options.last = random.below(random.one_in(4) ? 3000U : 30U);
      if (random.one_in(4)) options.before = random.below(3U);
      if (random.one_in(4)) options.after = random.below(3U);
      ASSERT_EQ(lines_of(index, query, options), model.lines(index, query, options)) << queries;
    }
  }

  /// Makes the index as release 1.0 would have left it, without any record of times.
  void forget_times() const {
    WriterState state(IndexFile::lock(FileSystem::system(), path_));
    LayeredTable& table = state.catalogue().table();
    table.replace(state.writable_file(), [&](TableWriter& writer) {
      table.scan({}, [&](std::string_view key, std::string_view value) {
        if (key[0] != 't') writer.add(key, value);
        return true;
      });
    });
    std::vector<Document> documents;
    state.for_each_document([&](const Document& each) { documents.push_back(each); });
    for (Document& document : documents) {
      document.timestamps = Document::Timestamps::kUnknown;
      state.catalogue().put(document);
    }
    state.commit();
  }

  ScopedZone zone_{ScopedZone::kEurope};
  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x");
};

TEST_F(LinesTest, AgreesWithANaiveScanThroughAnIndexsLife) {
  for_each_seed(2, [&](std::uint64_t seed) {
    Random random(seed);
    LogModel model(random);
    std::filesystem::remove(path_);
    for (int run = 0; run < 2; ++run) {
      Writer writer(path_, {.segment_size = 150'000, .bulk = true});
      model.grow(writer, 400'000);
      compare(model, writer.view(), random, 8);
      writer.close();
      if (run == 0 && seed % 2 == 1) forget_times();
    }
    compare(model, Index(path_), random, 16);
    compact(path_);
    compare(model, Index(path_), random, 6);
    return !HasFailure();
  });
}

TEST_F(LinesTest, ANarrowRangeReadsLittleAndStillFindsStrayLines) {
  std::string text;
  for (int minute = 0; minute < 30'000; ++minute) {
    const Time time = LogModel::kStart + std::chrono::minutes(minute == 29'000 ? 100 : minute);
    text.append(format_time(time)).append(" the gauge reads as usual\n");
  }
  Writer(path_, {.bulk = true}).append("log", text);
  const Query query{.inverts = true,
                    .since = LogModel::kStart + std::chrono::minutes(100),
                    .until = LogModel::kStart + std::chrono::minutes(101)};
  EXPECT_THAT(
      lines_of(Index(path_), query, {}),
      testing::ElementsAre(testing::StartsWith("log:101:"), testing::StartsWith("log:29001:")));
  const IndexReader index = IndexReader::open(path_);
  LineClock clock(index, "");
  EXPECT_LT(size_of(TimeMap(index, query, clock).places_of(TimeRange::of(query)).value()),
            3 * Frame::kLargest);
}

TEST_F(LinesTest, AHistogramHasEveryLineInRoundLocalBins) {
  Random random(1);
  LogModel model(random);
  Writer writer = Writer::in_memory("x", {.bulk = true});
  model.grow(writer, 900'000);
  for (const std::uint64_t most : {2U, 7U, 60U, 10'000U}) {
    Query query{.patterns = {"ok"}};
    const std::vector<TimeBin> bins = writer.view().histogram(query, most);
    ASSERT_THAT(bins.size(), testing::AllOf(testing::Ge(1U), testing::Le(most)));
    EXPECT_GT(std::min(bins.front().lines, bins.back().lines), 0U);
    EXPECT_TRUE(most != 7 || format_time(bins[2].begin) == "2026-03-30T00:00:00+02:00");
    std::uint64_t sum = 0;
    for (const TimeBin& bin : bins) sum += bin.lines;
    query.since = bins.front().begin;
    EXPECT_EQ(sum, model.lines(writer.view(), query, {}).size());
    query.since = bins[bins.size() / 2].begin;
    query.until = bins[bins.size() / 2].end;
    EXPECT_EQ(bins[bins.size() / 2].lines, model.lines(writer.view(), query, {}).size());
  }
}

TEST_F(LinesTest, HitsDocumentsAndBookmarksObeyTheConditions) {
  Writer writer = Writer::in_memory();
  writer.append("a", "ab ab x\nab\nab x y\nx ab");
  writer.append("b", "ab\n");
  const Index index = writer.view();
  const Query query{.patterns = {"b", "ab", "b"}, .required = {"x"}, .excluded = {"y"}};
  std::vector<std::pair<std::uint64_t, std::uint64_t>> hits;
  std::string bookmark;
  for (auto cursor = index.hits(query); const Hit* const hit = cursor->next();
       cursor = index.hits(query, bookmark)) {
    hits.emplace_back(hit->begin, hit->pattern);
    bookmark = cursor->bookmark();
  }
  EXPECT_EQ(hits, (decltype(hits){{0, 1}, {1, 0}, {3, 1}, {4, 0}, {20, 1}, {21, 0}}));
  const auto documents = index.documents_with(query);
  EXPECT_EQ(documents->next()->name, "a");
  EXPECT_EQ(documents->next(), nullptr);
  const auto newest = index.lines(query, {.last = 2});
  EXPECT_EQ(newest->next()->lines.number, 1U);
  EXPECT_EQ(index.lines(query, {.last = 2}, newest->bookmark())->next()->lines.number, 4U);
  EXPECT_THAT(
      error_of([&] { static_cast<void>(index.lines({.patterns = {"x\nab"}, .inverts = true})); }),
      testing::HasSubstr("spans lines"));
}

}  // namespace
}  // namespace sufx::test
