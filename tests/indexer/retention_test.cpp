// Dropping the oldest text.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <thread>

#include "indexer/query/count.h"
#include "indexer/read/text_reader.h"
#include "tests/support/indexes.h"
#include "tests/support/log_model.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

class RetentionTest : public testing::Test {
 protected:
  static void expect_the_rest(LogModel& model, const Index& index) {
    std::uint64_t count = 0;
    for (const DocumentInfo& info : index.documents()) {
      const std::string& text = model.text_of(info.name);
      const std::uint64_t dropped = index.open(info.name)->dropped();
      ASSERT_EQ(index.text(info.name, dropped), text.substr(dropped));
      count += occurrences(text.substr(dropped), "ok disk").size();
    }
    EXPECT_EQ(index.count("ok disk"), count);
    for (int left = 6; left > 0; --left) {
      Query query = model.random_query();
      query.since = query.until = std::nullopt;
      ASSERT_EQ(lines_of(index, query, {.before = 2}), model.lines(index, query, {.before = 2}));
    }
  }

  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x");
};

TEST_F(RetentionTest, TheFileStaysWithinItsSizeAndTheRestKeepsItsPlaces) {
  constexpr std::uint64_t kLimit = 128 << 10;
  for_each_seed(2, [&](std::uint64_t seed) {
    Random random(seed);
    LogModel model(random);
    std::filesystem::remove(path_);
    if (seed % 2 == 1) {  // Its one segment is too large to drop whole.
      Writer writer(path_, {.bulk = true});
      model.grow(writer, 400'000);
    }
    Writer writer(path_, {.bulk = seed % 4 < 2, .max_size = kLimit});
    for (int round = 0; round < 12 && !HasFailure(); ++round) {
      const Index earlier = writer.view();
      const std::vector<std::string> lines = lines_of(earlier, {{"retry"}}, {});
      model.grow(writer, 40'000);
      if (random.one_in(3)) writer.commit();
      EXPECT_LE(std::filesystem::file_size(path_), kLimit);
      EXPECT_EQ(lines_of(earlier, {{"retry"}}, {}), lines);
      if (round % 4 == 0) expect_the_rest(model, writer.view());
    }
    writer.close();
    EXPECT_GT(writer.stats().dropped_bytes, 0U);
    EXPECT_THAT(writer.stats().file_bytes,
                testing::AllOf(testing::Gt(kLimit / 2), testing::Le(kLimit)));
    verify(path_);
    expect_the_rest(model, Index(path_));
    compact(path_);
    verify(path_);
    expect_the_rest(model, Index(path_));
    return !HasFailure();
  });
}

TEST_F(RetentionTest, EveryReaderKnowsWhereTheTextBegins) {
  using namespace std::chrono_literals;
  Writer(path_).append("a", "the tide is out\n");
  Writer(path_).append("gone", "all of it\n");
  Writer(path_).replace("gone", "and this\n");
  std::this_thread::sleep_for(1200ms);
  Writer(path_, {.keep = 1s}).append("a", "high tide, high tide\n");
  const Index index(path_);
  index.verify();
  EXPECT_THAT(index.documents(),
              testing::ElementsAre(DocumentInfo{"a", 1, 37, 2}, DocumentInfo{"gone", 2, 9, 1}));
  EXPECT_THAT(
      lines_of(index,
               {.patterns = {"high tide, high tyde"}, .edges = Edges::kLines, .most_edits = 1},
               {.before = 1}),
      testing::ElementsAre("a:2:high tide, high tide"));
  EXPECT_EQ(index.lce("a", 25, "a", 36, Direction::kBackward), 9U);
  EXPECT_EQ(index.repeats({.min_length = 5})->next()->occurrences[1].offset, 27U);
  EXPECT_EQ(index.outline("tide,").value().nodes[0].offset, 21U);
  const std::vector<sufx::NamedText> queries = {{"q", "out\nhigh tide, h"}};
  EXPECT_EQ(index.matches(queries, 10)->next()->offset, 16U);
  for (const auto& read : std::initializer_list<std::function<void()>>{
           [&] { static_cast<void>(index.text("a", 15)); },
           [&] { static_cast<void>(index.text("gone@1")); },
           [&] { static_cast<void>(index.lce("a", 3, "a", 3)); },
           [&] { static_cast<void>(index.tree("a")); },
           [&] { static_cast<void>(index.open("a")->line_number(0)); }}) {
    EXPECT_THAT(error_of(read), testing::HasSubstr("has been dropped"));
  }
}

TEST_F(RetentionTest, TextKeepsItsOwnAgeInACopyAndInALineThatItFinishes) {
  using namespace std::chrono_literals;
  Writer(path_).append("a", "2026-03-02T08:00:00Z old ");
  std::this_thread::sleep_for(1200ms);
  Writer(path_).append("b", "young\n");
  compact(path_);
  Writer(path_, {.keep = 1s}).append("a", "young\n");
  const Index index(path_);
  EXPECT_EQ(index.count("old"), 0U);
  EXPECT_EQ(index.text("a", 25), "young\n");
  std::string warning;
  EXPECT_THAT(lines_of(index,
                       {.notify = [&](const std::string& text) { warning = text; },
                        .inverts = true,
                        .since = Time()},
                       {}),
              testing::IsEmpty());
  EXPECT_THAT(warning, testing::HasSubstr("no times were recognised in a"));
}

TEST_F(RetentionTest, AnIdleWriterDropsTextWhenItIsDue) {
  using namespace std::chrono_literals;
  Writer writer(path_, {.commit_after = 10ms, .keep = 200ms});
  const auto began = std::chrono::steady_clock::now();
  writer.append("a", "one\n");
  while (writer.stats().text_bytes > 0 && std::chrono::steady_clock::now() - began < 20s)
    std::this_thread::sleep_for(10ms);
  EXPECT_GE(std::chrono::steady_clock::now() - began, 200ms);
  EXPECT_EQ(writer.stats().dropped_bytes, 4U);
  writer.append("a", "two\n");
  writer.close();
  verify(path_);
  EXPECT_EQ(Index(path_).document("a").value().lines, 2U);
}

TEST_F(RetentionTest, APowerCutLeavesAWholeRangeOfTheText) {
  Random random(1);
  const std::string text = random.text(90'000, "abcdefghijklmnopqrstuvwxyz0123456789\n");
  MemoryFileSystem system;
  WriteSettings options = options_for(system);
  options.max_size = WriteSettings::kSmallestLimit;
  options.bulk = true;
  add_stream("x", "a", text.substr(0, 1), options);
  std::set<std::uint64_t> beginnings;
  system.before_each_call([&] {
    if (!random.one_in(8)) return;
    const auto after = system.after_power_cut(random);
    const IndexReader index = IndexReader::open("x", *after);
    const Document document = index.document("a");
    beginnings.insert(document.dropped.bytes);
    EXPECT_EQ(
        count(index, "ab"),
        occurrences(text.substr(document.dropped.bytes, document.kept().size()), "ab").size());
    std::string stored;
    TextReader(index, 1).read(document.id, document.dropped.bytes, document.size,
                              [&](auto piece) { stored += piece; });
    EXPECT_EQ(stored, text.substr(document.dropped.bytes, document.kept().size()));
  });
  WriterCore writer("x", options);
  writer.select(writer.find("a").value().id);
  for (std::size_t at = 1; at < text.size(); at += 4000) writer.append(text.substr(at, 4000));
  writer.finish();
  system.before_each_call({});
  EXPECT_GT(beginnings.size(), 2U);
}

}  // namespace
}  // namespace sufx::test
