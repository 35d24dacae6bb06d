#include "indexer/write/writer_core.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/read/load_tree.h"
#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"
#include "indexer/read/verify.h"
#include "indexer/write/merge_segments.h"
#include "indexer/write/online_builder.h"
#include "indexer/write/rewrite.h"
#include "sufx/writer.h"
#include "tests/support/answers.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class WriterTest : public testing::Test {
 protected:
  IndexReader open(const std::string& path = "x") { return IndexReader::open(path, system_); }

  Ingested ingest(StringSource& source) {
    WriterCore writer("x", options_);
    std::shared_ptr<const FrameText> last_frame;
    const Ingested result = ingest_file(writer, "a", source, last_frame);
    writer.finish();
    return result;
  }

  MemoryFileSystem system_;
  WriteSettings options_ = options_for(system_);
  Random random_{1};
};

TEST_F(WriterTest, AnUnchangedFileChangesNothingAndAGrownOneAddsItsTail) {
  const std::string text = random_.lines(200'000);
  add_files("x", {{"a", text}}, options_);
  const std::string before = system_.contents("x");
  add_files("x", {{"a", text}}, options_);
  EXPECT_EQ(system_.contents("x"), before);
  StringSource grown(text + "tail");
  EXPECT_EQ(ingest(grown).added, 4U);
  EXPECT_EQ(open().totals().stream_bytes, text.size() + 4);
}

TEST_F(WriterTest, AFileWithTheSameStampIsNotRead) {
  StringSource first("text", 9, "stamp");
  ingest(first);
  compact("x", options_);
  StringSource same("text", 9, "stamp");
  EXPECT_EQ(ingest(same).change, Ingested::Change::kNone);
  EXPECT_EQ(same.given(), 0U);
  add_stream("x", "a", " and more", options_);
  EXPECT_EQ(ingest(same).change, Ingested::Change::kReplaced);
}

TEST_F(WriterTest, AFailedReadNeverHidesTheStoredText) {
  add_files("x", {{"a", "the whole text"}}, options_);
  StringSource cut("the wh", 3, "stamp");
  cut.fail_at_end();
  EXPECT_EQ(ingest(cut).change, Ingested::Change::kNone);
  EXPECT_THAT(live_documents(open()), ElementsAre(std::pair("a", "the whole text")));
  EXPECT_EQ(open().find_document("a").value().stamp, "");
}

TEST_F(WriterTest, ANameWithAnAtSignComesBeforeAVersion) {
  add_files("x", {{"a", "old"}, {"a", "new"}, {"a@2", "its own"}}, options_);
  const IndexReader index = open();
  EXPECT_EQ(text_of(index, index.find_document("a@1").value()), "old");
  EXPECT_EQ(text_of(index, index.find_document("a@2").value()), "its own");
  for (const char* name : {"a@", "a@0", "a@3", "a@1x", "a@-1", "a@99999999999999999999"}) {
    EXPECT_FALSE(index.find_document(name)) << name;
  }
}

TEST_F(WriterTest, ThreadsChangeNoSegment) {
  const Documents files = {{"a", random_.lines(700'000)}, {"b", random_.lines(300'000)}};
  add_files("one", files, options_for(system_, 300'000, 1));
  add_files("three", files, options_for(system_, 300'000, 3));
  const auto bodies = [&](const std::string& path) {
    std::vector<std::uint32_t> checksums;
    const IndexReader index = open(path);
    for (const Segment& segment : index.segments()) {
      EXPECT_LE(segment.size, 300'000U);
      EXPECT_FALSE(segment.splits_line);
      checksums.push_back(segment.body.checksum);
    }
    return checksums;
  };
  EXPECT_EQ(bodies("one").size(), 4U);
  EXPECT_EQ(bodies("one"), bodies("three"));
}

TEST_F(WriterTest, AThousandSmallRunsLeaveFewSegmentsAndLittleWaste) {
  std::string all;
  for (int run = 0; run < 1000; ++run) {
    const std::string more = random_.lines(100);
    all += more;
    add_stream("x", "log", more, options_);
    ASSERT_LE(open().segments().size(), 16U);
  }
  add_stream("bulk", "log", all, options_);
  EXPECT_LT(system_.contents("x").size(), system_.contents("bulk").size() * 3 / 2 + (16 << 10));
  EXPECT_EQ(live_documents(open()), live_documents(open("bulk")));
}

TEST_F(WriterTest, ASmallAppendTouchesLittleOfALargeIndex) {
  add_stream("x", "log", random_.lines(1'000'000), options_);
  const std::uint64_t before = system_.bytes_read() + system_.bytes_written();
  add_stream("x", "log", random_.lines(1000), options_);
  EXPECT_LT(system_.bytes_read() + system_.bytes_written() - before, 5000U);
}

TEST_F(WriterTest, APartOfImpossibleSizeIsDamageAndIsNotSorted) {
  add_files("x", {{"a", "text"}}, options_);
  const IndexReader index = open();
  const DocumentId id = index.document("a").id;
  for (const std::uint64_t size : {std::uint64_t{0}, UINT64_MAX}) {
    const std::vector<Part> parts = {{id, 4, size}, {id, 0, 3}};
    EXPECT_THAT(error_of([&] { static_cast<void>(tree_of(index, parts)); }), HasSubstr("damaged"));
  }
}

TEST_F(WriterTest, ASegmentReloadsIntoATreeThatGrows) {
  add_files("x", {{"a", "abracadabra"}, {"b", "abra"}}, options_);
  const IndexReader index = open();
  PackedTree tree = load_tree(index, index.segments().front());
  EXPECT_EQ(tree.figures(), tree_figures(index));
  tree.append("cad");
  EXPECT_THAT(tree.locate("racad"), ElementsAre(Place{0, 2}, Place{1, 2}));
}

TEST_F(WriterTest, RunningOutOfMemoryKeepsWhatThePipeGave) {
  for (const unsigned threads : {1U, 2U}) {
    const std::string path = "x" + std::to_string(threads);
    const std::string text = random_.lines(900'000);
    WriteSettings scarce = options_for(system_, 1 << 20, threads);
    scarce.memory = 1 << 20;
    StringSource source(text);
    {
      WriterCore writer(path, scarce);
      EXPECT_THROW((ingest_stream(writer, "log", source), writer.commit(), writer.finish()),
                   std::bad_alloc);
    }
    const Documents kept = {{"log", text.substr(0, source.given())}};
    EXPECT_EQ(ask(open(path), "ee"), ask(kept, "ee"));
    add_files(path, {}, options_);
    EXPECT_EQ(open(path).unindexed().size(), 0U);
    EXPECT_EQ(live_documents(open(path)), kept);
  }
}

TEST_F(WriterTest, ThereIsOneWriterAndReadersKeepTheirCommit) {
  add_files("x", {{"a", "one"}}, options_);
  const IndexReader reader = open();
  {
    WriterCore writer("x", options_);
    EXPECT_THAT(error_of([&] { add_files("x", {}, options_); }), HasSubstr("another process"));
    EXPECT_THAT(error_of([&] { compact("x", options_); }), HasSubstr("another process"));
    writer.create("a");
    writer.append("two");
    snapshot("x", "snapshot", options_);
    writer.finish();
  }
  compact("x", options_);
  EXPECT_THAT(live_documents(reader), ElementsAre(std::pair("a", "one")));
  EXPECT_THAT(live_documents(open("snapshot")), ElementsAre(std::pair("a", "one")));
  EXPECT_THAT(live_documents(open()), ElementsAre(std::pair("a", "two")));
}

TEST_F(WriterTest, AWriterThatOpenedAReplacedFileMovesToTheNewOne) {
  add_files("x", {{"a", "one"}}, options_);
  int calls = 0;
  system_.before_each_call([&] {
    if (++calls == 2) compact("x", options_);  // Between opening and locking.
  });
  add_files("x", {{"b", "two"}}, options_);
  EXPECT_EQ(live_documents(open()).size(), 2U);
}

TEST_F(WriterTest, MergeKeepsTwinsOnceAndRefusesRivals) {
  add_files("p", {{"both", "same"}, {"p", "old"}, {"p", "new"}}, options_);
  add_files("q", {{"q", "other"}, {"both", "same"}}, options_);
  add_files("r", {{"both", "sane"}}, options_);
  merge("x", {{"p", "q"}}, options_);
  const Documents wanted = {{"both", "same"}, {"p", "new"}, {"q", "other"}};
  EXPECT_EQ(live_documents(open()), wanted);
  EXPECT_TRUE(open().find_document("p@1"));
  EXPECT_THAT(error_of([&] { merge("x", {{"p", "r"}}, options_); }), HasSubstr("named 'both'"));
  EXPECT_EQ(live_documents(open()), wanted);
  EXPECT_THAT(system_.names(), ElementsAre("p", "q", "r", "x"));
}

TEST_F(WriterTest, MergeCopiesSegmentsAndCompactDropsHiddenText) {
  add_files("p", {{"p", random_.lines(150'000)}}, options_);
  add_files("q", {{"q", random_.lines(150'000)}}, options_);
  WriteSettings without_trees = options_;
  without_trees.memory = 0;
  merge("x", {{"p", "q"}}, without_trees);
  remove_document("x", "p", options_);
  compact("x", without_trees);
  EXPECT_EQ(error_of([&] { verify(open()); }), "no error");
  EXPECT_EQ(live_documents(open()), live_documents(open("q")));
  EXPECT_EQ(open().totals().stream_bytes, 150'000U);
  EXPECT_EQ(stats_of(open()).dead_bytes, 0U);
}

TEST_F(WriterTest, CompactCutsSegmentsAnewOnlyIfAsked) {
  add_files("x", {{"a", random_.lines(20'000)}}, options_for(system_, 1024));
  compact("x", options_);
  EXPECT_GE(open().segments().size(), 20U);
  compact("x", options_, true);
  EXPECT_LE(open().segments().size(), 2U);
  compact("x", options_for(system_, 4096), true);
  EXPECT_GE(open().segments().size(), 5U);
}

TEST_F(WriterTest, ManySmallStampsAreWorthACommitTogether) {
  const std::string text = random_.lines(100'000);
  for (const char* stamp : {"before", "after"}) {
    WriterCore writer("x", options_for(system_, 1 << 24));
    for (char name = 'a'; name < 'm'; ++name) {
      StringSource source(text, 1 << 16, stamp);
      std::shared_ptr<const FrameText> last_frame;
      ingest_file(writer, {&name, 1}, source, last_frame);
    }
    writer.commit();
  }
  EXPECT_EQ(open().find_document("a").value().stamp, "after");
}

// Totals stand in for 5 GiB of earlier text that no query here needs.
TEST_F(WriterTest, OffsetsPass32Bits) {
  constexpr std::uint64_t kFar = (std::uint64_t{5} << 30) - 2;
  {
    WriterState index(IndexFile::create(system_, "x"));
    index.totals() = {.stream_bytes = kFar, .stream_newlines = kFar, .numbers = 1};
    const Document log{.id = {0, 1}, .name = "log", .size = kFar, .newlines = kFar};
    index.catalogue().put(log);
    index.catalogue().put(Extent{.document = log.id, .size = kFar});
    FrameWriter frames(index);
    DocumentWriter documents(index, std::chrono::hours(1));
    documents.select(log.id);
    frames.append("one\ntwo\n");
    documents.append("one\ntwo\n", TextAge::of_new_text());
    frames.flush();
    documents.flush();
    index.commit();
  }
  const IndexReader index = open();
  TextReader reader(index);
  EXPECT_EQ(index.catalogue().document({0, 1}).size, kFar + 8);
  EXPECT_EQ(reader.byte_at({0, 1}, kFar + 5), 'w');
  EXPECT_EQ(reader.line_number({0, 1}, kFar + 5), kFar + 2);
}

TEST(PlanMergesTest, MergesNeighboursOfLikeSizeWithinTheLimit) {
  const auto plan = [](std::initializer_list<std::uint32_t> sizes, std::uint64_t limit) {
    std::vector<Segment> segments;
    for (const std::uint32_t size : sizes) segments.push_back({.size = size, .full = size == 11});
    return plan_merges(segments, limit);
  };
  EXPECT_THAT(plan({10, 10, 10}, 99), ElementsAre());
  EXPECT_THAT(plan({90, 10, 10, 10, 10}, 999), ElementsAre(Range{1, 5}));
  EXPECT_THAT(plan({1, 1, 90}, 999), ElementsAre());
  EXPECT_THAT(plan({10, 10, 10, 11, 10, 10}, 999), ElementsAre());
  EXPECT_THAT(plan({5, 5, 5, 5, 5, 5, 5, 5, 5}, 20), ElementsAre(Range{0, 4}, Range{4, 8}));
}

// A builder takes far longer over 64 KB than it takes to queue the whole text.
TEST(SegmentBuilderTest, ACutTailAndTheRestHaveAllTheTextAndDocuments) {
  const WriteSettings options{.threads = 2};
  Random random(2);
  for (const std::string& document : {random.lines(7'000), random.text(90'000, "ab")}) {
    BuildCounters counters;
    OnlineBuilder head(options, counters);
    const std::size_t documents = 270'000 / document.size();
    for (std::size_t count = 0; count < documents; ++count) head.add(document, true);
    head.close();
    const std::optional<OnlineBuilder::Tail> tail = head.cut_tail(1);
    if (!tail) GTEST_SKIP() << "the thread was done first";
    const std::uint32_t size = head.take().text_size;
    EXPECT_EQ(tail->builder->take().text_size, tail->size);
    EXPECT_EQ(size + tail->size, documents * document.size());
    EXPECT_EQ(tail->splits_line, document[(size - 1) % document.size()] != '\n');
    EXPECT_EQ(head.tree()->figures().leaves + tail->builder->tree()->figures().leaves,
              documents * document.size() + documents + 1);
  }
}

TEST_F(WriterTest, ThreadsShareTheEndOfTheTextWithoutChangingAnAnswer) {
  options_.segment_size = 8 << 20;
  options_.threads = 2;
  const std::string text = random_.lines(3'000'000);
  add_files("x", {{"a", text}, {"b", "zebra"}}, options_);
  const IndexReader index = open();
  verify(index);
  if (index.segments().size() == 1) GTEST_SKIP() << "the first thread kept up with the text";
  EXPECT_EQ(index.segments().size(), 2U);
  EXPECT_FALSE(index.segments().back().splits_line);
}

TEST_F(WriterTest, ThePublicCompactCutsSegmentsToTheSizeGiven) {
  const ScratchDirectory scratch;
  const std::string path = scratch.path("x");
  Writer(path).append("a", std::string(10'000, 'a'));
  compact(path);
  EXPECT_EQ(IndexReader::open(path).segments().size(), 1U);
  compact(path, WriteOptions{.segment_size = 1024});
  EXPECT_EQ(IndexReader::open(path).segments().size(), 10U);
}

TEST(RepackingTest, ManySmallDocumentsLeaveNoDeadSpace) {
  Documents documents(200'000);  // Their records are more than a writer keeps in memory.
  for (std::size_t at = 0; at < documents.size(); ++at)
    documents[at] = {"read" + std::to_string(at), "ACGT"};
  MemoryFileSystem system;
  const auto expect_small = [&] {
    const IndexReader index = IndexReader::open("x", system);
    EXPECT_EQ(stats_of(index).dead_bytes, 0U);
    EXPECT_LT(stats_of(index).catalogue_bytes, 5 * documents.size());
    EXPECT_EQ(text_of(index, index.document("read31337")), "ACGT");
  };
  add_files("x", documents, options_for(system));
  expect_small();
  compact("x", options_for(system));
  expect_small();
}

}  // namespace
}  // namespace sufx::test
