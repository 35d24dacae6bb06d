// One thread appends while others query.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "indexer/query/count.h"
#include "indexer/read/stats.h"
#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "indexer/write/shared_tree.h"
#include "tests/support/answers.h"

namespace sufx::test {
namespace {

using namespace std::chrono_literals;

class LiveTest : public testing::Test {
 protected:
  /// Ticks until nothing is under way, each time as if `step` had passed.
  void settle(WriterCore& writer, WriterCore::Clock::duration step = 1s) {
    while (writer.tick(now_ += step)) std::this_thread::yield();
  }

  MemoryFileSystem system_;
  Random random_{1};
  WriterCore::Clock::time_point now_ = WriterCore::Clock::now();
};

TEST(SharedTreeTest, CoversNothingForAReaderThatIsFarBehind) {
  constexpr Position kSize = 2'200'000;
  SharedTree tree(std::make_unique<PackedTree>());
  tree.append(repeated("ab", kSize));
  EXPECT_EQ(tree.search("ab", kSize - 1000, 0).count, kSize / 2 - 500);
  EXPECT_EQ(tree.search("ab", 1000, 0).covered, 0U);
}

TEST(SharedTreeTest, AnswersForAnyEarlierLength) {
  Random random(2);
  SharedTree tree(std::make_unique<PackedTree>());
  std::vector<std::string> documents;
  while (documents.size() < 30) {
    tree.append(documents.emplace_back(random.text(1 + random.below(60U), "ab")),
                std::array<std::size_t, 1>{0});
  }
  for (Position limit = 0; limit < tree.tree().text_size() + 3; ++limit) {
    const std::string pattern = random.text(1 + random.below(4U), "ab");
    std::vector<Position> ends;
    for (std::uint32_t document = 0; document < documents.size(); ++document) {
      for (const std::size_t at : occurrences(documents[document], pattern)) {
        const auto end =
            static_cast<Position>(tree.tree().start_of(document) + at + pattern.size());
        if (end <= limit) ends.push_back(end);
      }
    }
    ASSERT_EQ(tree.search(pattern, limit, 0).count, ends.size());
    ASSERT_EQ(tree.search(pattern, limit, 1000).ends, ends);
  }
  tree.release();
  EXPECT_EQ(tree.search("a", 10, 10).covered, 0U);
}

TEST_F(LiveTest, EveryViewKeepsItsAnswersWhateverFollows) {
  Documents documents;
  std::vector<std::pair<IndexReader, Documents>> views;
  WriterCore writer("x", options_for(system_, 3000));
  for (int round = 0; round < 120 && !HasFailure(); ++round) {
    const std::string name = random_.text(1, "pq");
    auto document = std::ranges::find(documents, name, &Documents::value_type::first);
    if (document == documents.end()) document = documents.emplace(documents.end(), name, "");
    if (!writer.find(name) || random_.one_in(20)) {
      writer.create(name);
      document->second.clear();
    }
    writer.select(writer.find(name).value().id);
    const std::string more = random_.text(random_.below(300U), "ab\n");
    writer.append(more);
    document->second += more;
    random_.one_in(3) ? writer.publish() : static_cast<void>(writer.tick(now_ += 200ms));
    views.emplace_back(writer.view(), documents);
    for (const auto* const view : {&std::as_const(views).back(), &random_.pick(views)}) {
      const std::string pattern = random_.text(1 + random_.below(7U), "ab\n");
      for (const Strategy strategy : {Strategy::kCheapest, Strategy::kLocate, Strategy::kScan}) {
        ASSERT_EQ(ask(view->first, pattern, strategy), ask(view->second, pattern));
      }
    }
  }
  snapshot(writer.view(), "copy", options_for(system_), [] {});
  EXPECT_EQ(live_documents(IndexReader::open("copy", system_)), documents);
}

TEST_F(LiveTest, TextThatWasNeverCommittedIsNotDamage) {
  std::optional<WriterCore> writer(std::in_place, "x", options_for(system_));
  writer->create("log");
  writer->append(random_.lines(100'000));
  writer->publish();
  const IndexReader view = writer->view();
  writer.reset();
  EXPECT_THAT(error_of([&] { live_documents(view); }), testing::HasSubstr("open the index again"));
}

TEST_F(LiveTest, TheTreeAnswersAndNotAScan) {
  WriterCore writer("x", options_for(system_));
  writer.create("log");
  writer.append("a needle " + random_.lines(400'000) + "unfinished");
  writer.update_tree();
  const std::uint64_t before = system_.bytes_read();
  EXPECT_EQ(count(writer.view(), "needle") + count(writer.view(), "unfinished"), 2U);
  EXPECT_EQ(system_.bytes_read(), before);
  EXPECT_EQ(tree_figures(writer.view()).leaves, 400'020U);
}

TEST_F(LiveTest, QueriesOnOtherThreadsSeeAGrowingPrefix) {
  const std::string text = random_.lines(500'000);
  WriterCore writer("x", options_for(system_, 90'000, 2));
  writer.create("log");
  writer.publish();
  std::atomic<int> rounds = 0;
  const auto query = [&](std::uint64_t seed) {
    Random random(seed);
    for (std::uint64_t seen = 0; seen < text.size(); ++rounds) {
      const IndexReader view = writer.view();
      EXPECT_LE(std::exchange(seen, view.totals().text_bytes), view.totals().text_bytes);
      const std::string pattern =
          text.substr(random.below(seen + 1) * 9 / 10, 3 + random.below(9U));
      const auto strategy = random.one_in(2) ? Strategy::kLocate : Strategy::kCheapest;
      EXPECT_EQ(ask(view, pattern, strategy), ask({{"log", text.substr(0, seen)}}, pattern));
    }
  };
  const std::jthread first(query, 1);
  const std::jthread second(query, 2);
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    size = 1 + random_.below(random_.one_in(8) ? 60'000U : 500U);
    writer.append(text.substr(at, size));
    static_cast<void>(writer.tick(now_ += 100ms));
    for (const int before = rounds; rounds == before && at + size < text.size();)
      std::this_thread::yield();
  }
  writer.finish();
}

TEST_F(LiveTest, TextIsDurableWithinASecondAndThenTheWriterRests) {
  WriterCore writer("x", options_for(system_));
  EXPECT_EQ(writer.tick(now_), std::nullopt);
  writer.create("log");
  writer.append("half a li");
  const Timeout timeout = writer.tick(now_);
  EXPECT_LE(timeout.value(), 500ms);
  now_ += *timeout;
  settle(writer, 0s);
  const auto survivor = system_.after_power_cut(random_);
  EXPECT_EQ(live_documents(IndexReader::open("x", *survivor)), Documents({{"log", "half a li"}}));
}

TEST_F(LiveTest, ACommitASecondNeitherSealsNorBloats) {
  std::string all;
  WriterCore writer("x", options_for(system_));
  writer.create("log");
  std::optional<IndexReader> early;
  for (int second = 0; second < 3000; ++second) {
    const std::string line = random_.lines(80) + "\n";
    all += line;
    writer.append(line);
    settle(writer);
    ASSERT_LT(writer.index().file().length(), all.size() + 300'000);
    if (second == 10) early.emplace(writer.view());
  }
  EXPECT_LT(system_.bytes_written(), 3000U * 1000);
  const IndexReader index = IndexReader::open("x", system_);
  EXPECT_THAT(index.segments(), testing::IsEmpty());
  EXPECT_EQ(error_of([&] { verify(index); }), "no error");
  EXPECT_EQ(ask(writer.view(), "te", Strategy::kLocate), ask({{"log", all}}, "te"));
  EXPECT_EQ(live_documents(early.value()), Documents({{"log", all.substr(0, 11 * 81)}}));
}

TEST_F(LiveTest, WhatComesDuringARepackIsKept) {
  Documents documents = {{"a", random_.lines(100'000)}};
  add_files("x", documents, options_for(system_));
  {
    WriterState index(IndexFile::lock(system_, "x"));
    static_cast<void>(index.writable_file().append_block(std::string(300'000, '-')));
    index.commit();
  }
  WriterCore writer("x", options_for(system_, 30'000));
  ASSERT_TRUE(writer.tick(now_));  // The repack begins.
  writer.create("a");
  writer.append(documents[0].second = random_.lines(90'000));
  settle(writer);
  const IndexReader index = IndexReader::open("x", system_);
  EXPECT_LT(stats_of(index).dead_bytes, 5000U);
  EXPECT_EQ(error_of([&] { verify(index); }), "no error");
  EXPECT_EQ(ask(index, "te"), ask(documents, "te"));
}

TEST(SharedTreeTest, ScansTheBacklogFromAnyPlaceInItsFirstBatch) {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    const std::string text = random.text(200, "ab");
    SharedTree tree(std::make_unique<PackedTree>());
    std::vector<std::size_t> starts;
    for (Position at = 0; at < text.size(); at += 50) {
      Backlog::Batch batch{at, text.substr(at, 50)};
      for (std::size_t start = 0; start < 50; ++start) {
        if (!random.one_in(15)) continue;
        batch.starts.push_back(start);
        starts.push_back(at + start);
      }
      tree.backlog().push(std::move(batch));
    }
    const std::size_t built = random.below(51U);
    tree.append(text.substr(0, built), {starts.begin(), std::ranges::lower_bound(starts, built)});
    const std::string pattern = random.text(1 + random.below(5U), "ab");
    const auto ends_until = [&](Position limit) {
      std::vector<Position> ends;
      for (const std::size_t at : occurrences(text.substr(0, limit), pattern)) {
        if (std::ranges::upper_bound(starts, at) ==
            std::ranges::lower_bound(starts, at + pattern.size()))
          ends.push_back(static_cast<Position>(at + pattern.size()));
      }
      return ends;
    };
    const auto limit = static_cast<Position>(random.below(201U));
    const LiveTree::Answer counted = tree.search(pattern, limit, 0);
    ASSERT_EQ(counted.covered, limit);
    ASSERT_EQ(counted.count, ends_until(limit).size());
    ASSERT_EQ(tree.search(pattern, limit, 1000).ends, ends_until(limit));
    const LiveTree::Answer few = tree.search(pattern, limit, 8);
    ASSERT_EQ(few.count, ends_until(few.covered).size());
    ASSERT_EQ(few.ends.value_or(ends_until(few.covered)), ends_until(few.covered));
  }
}

TEST(ViewRateTest, AllowsLessBacklogTheMoreOftenReadersCome) {
  ViewRate rate;
  auto now = ViewRate::Clock::now();
  const auto after_views_every = [&](std::chrono::microseconds interval) {
    for (int view = 0; view < 100; ++view) rate.add(now += interval);
    return rate.affordable_backlog(now);
  };
  EXPECT_EQ(rate.affordable_backlog(now), UINT64_MAX);
  EXPECT_GT(after_views_every(1s), 1U << 30U);
  EXPECT_LT(after_views_every(100us), 1U << 20U);
  EXPECT_EQ(rate.affordable_backlog(now + 3s), UINT64_MAX);
}

}  // namespace
}  // namespace sufx::test
