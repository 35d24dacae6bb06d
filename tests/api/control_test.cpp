// Stop tokens, progress and the kinds of errors.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <thread>

#include "sufx/diff.h"
#include "sufx/files.h"
#include "sufx/writer.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

std::optional<Error::Kind> kind_thrown_by(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

class ControlTest : public testing::Test {
 protected:
  using enum Error::Kind;

  ControlTest() { Writer(path_, {.segment_size = 100'000}).append("a", text_); }

  /// Stops at the first report of progress.
  Control stopping() {
    source_ = std::make_unique<std::stop_source>();
    return {source_->get_token(), [this](const Progress&) { source_->request_stop(); }};
  }

  std::unique_ptr<std::stop_source> source_ = std::make_unique<std::stop_source>();
  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x.sufx");
  std::string text_ = Random(1).lines(300'000);
};

TEST_F(ControlTest, EachErrorHasItsKind) {
  const Index index(path_);
  const std::string text = scratch_.path("text");
  std::ofstream(text) << "\x1f\x8b\x08 is no gzip";
  EXPECT_EQ(kind_thrown_by([&] { const Index absent(path_ + "2"); }), kNotFound);
  EXPECT_EQ(kind_thrown_by([&] { const Writer absent(path_ + "2", {.creates = false}); }),
            kNotFound);
  EXPECT_EQ(kind_thrown_by([&] { std::ignore = index.open("b"); }), kNotFound);
  EXPECT_EQ(kind_thrown_by([&] { std::ignore = index.hits({{"("}, true}); }), kBadQuery);
  EXPECT_EQ(kind_thrown_by([&] { const Index cut(path_ + '\0'); }), kBadQuery);
  EXPECT_EQ(kind_thrown_by([&] { std::ignore = list_files({{text + '\0'}}, path_); }), kBadQuery);
  EXPECT_EQ(kind_thrown_by([&] { const Writer folder(scratch_.path("")); }), kBadInput);
  EXPECT_EQ(kind_thrown_by([&] { const Index foreign(text); }), kBadInput);
  EXPECT_EQ(kind_thrown_by([&] {
              read_texts(
                  text, {}, [](auto&&...) {}, [](auto) {});
            }),
            kBadInput);
  EXPECT_THAT([&] { const Index below_a_file(text + "/x"); },
              testing::Throws<Error>(
                  testing::AllOf(testing::Property(&Error::kind, kSystem),
                                 testing::Property(&Error::code, std::errc::not_a_directory))));
  {
    const Writer writer(path_);
    EXPECT_EQ(kind_thrown_by([&] { compact(path_); }), kLocked);
  }
  std::fstream(path_).seekp(200) << "spoilt";
  EXPECT_EQ(kind_thrown_by([&] { verify(path_); }), kDamaged);
}

TEST_F(ControlTest, AStopEndsEachLongCallAndSparesTheIndex) {
  const Index index(path_);
  const std::array<sufx::NamedText, 1> queries = {{{"q", text_}}};
  const std::vector<std::function<void(const Control&)>> calls = {
      [&](const Control& control) { index.with(control).verify(); },
      [&](const Control& control) { std::ignore = index.with(control).repeats({}); },
      [&](const Control& control) { std::ignore = index.with(control).duplicates()->next(); },
      [&](const Control& control) { std::ignore = index.with(control).count_sites({{"ACGT"}}); },
      [&](const Control& control) { index.with(control).find_matches(queries, 20); },
      [&](const Control& control) { std::ignore = index.with(control).outline(); },
      [&](const Control& control) { std::ignore = index.with(control).tree("a"); },
      [&](const Control& control) { compact(path_, {.control = control}); },
      [&](const Control& control) { save(index, path_ + "2", {.control = control}); },
      [&](const Control& control) {
        std::ignore = diff(text_, Random(2).lines(300'000), Unit::kBytes,
                           {.watch = [&](auto&&) { control.watch({}); }, .stop = control.stop});
      }};
  for (const auto& call : calls)
    EXPECT_EQ(kind_thrown_by([&] { call(stopping()); }), kStopped) << &call - calls.data();
  EXPECT_EQ(Index(path_).id(), index.id());
  EXPECT_EQ(index.verify(), 0U);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch_.path("")), {}), 1);
}

TEST_F(ControlTest, APollStopsACallAnywhereAndTheIndexWorksOn) {
  const Index index(path_);
  const auto answers = [&] {
    std::vector<std::uint64_t> all = {index.count("e"), index.next_words("ab").size()};
    index.find({{"A."}, true, true}, [&](auto, const Hit& hit) {
      all.push_back(hit.begin);
      return all.size() < 2000 ? Next::kResult : Next::kNothing;
    });
    return all;
  };
  const std::vector<std::uint64_t> expected = answers();
  unsigned stops = 0;
  for (unsigned patience = 0;; patience += 1 + patience / 4, ++stops) {
    std::optional<StopPoll> poll(std::in_place, [&, asked = 0U]() mutable {
      return index.stats().documents == 1 && asked++ == patience;
    });
    const std::optional<Error::Kind> kind = kind_thrown_by(answers);
    poll.reset();
    if (!kind) break;
    ASSERT_EQ(kind, kStopped);
    ASSERT_EQ(answers(), expected);
  }
  EXPECT_GT(stops, 10U);
}

TEST_F(ControlTest, AWriterIgnoresAPoll) {
  {
    const StopPoll poll([] { return true; });
    Writer(path_).append("a", "more");
  }
  EXPECT_EQ(Index(path_).text("a"), text_ + "more");
}

TEST_F(ControlTest, AStoppedCursorGoesOnFromItsBookmark) {
  const Index index(path_);
  const std::vector<std::size_t> all = occurrences(text_, "e");
  const auto hits = index.with({source_->get_token()}).hits({{"e"}});
  ASSERT_EQ(hits->next()->begin, all.at(0));
  source_->request_stop();
  EXPECT_EQ(kind_thrown_by([&] { std::ignore = hits->next(); }), kStopped);
  EXPECT_EQ(index.hits({{"e"}}, hits->bookmark())->next()->begin, all.at(1));
}

TEST_F(ControlTest, ProgressAscendsToItsTotalOnTheCallingThread) {
  Progress last;
  const auto watch = [&, caller = std::this_thread::get_id()](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (progress.total == 0) return;
    EXPECT_LE(std::exchange(last, progress).done, progress.done);
  };
  const auto expect_whole = [&] {
    EXPECT_EQ(std::tuple(last.done, last.total, last.counts_bytes),
              std::tuple(text_.size(), text_.size(), true));
    last = {};
  };
  std::ofstream(scratch_.path("text")) << text_;
  Writer writer(path_ + "2", {.segment_size = 100'000, .threads = 2, .control = {.watch = watch}});
  writer.add_files(scratch_.path("text"));
  writer.close();
  expect_whole();
  Index(path_).with({.watch = watch}).verify();
  expect_whole();
  compact(path_, {.segment_size = 1 << 20, .threads = 2, .control = {.watch = watch}});
  expect_whole();
}

TEST_F(ControlTest, AStoppedWriterKeepsWhatItHasReadAndCanGoOn) {
  const std::string file = scratch_.path("text");
  std::ofstream(file) << text_;
  const auto watch = [&](const Progress& progress) {
    if (progress.done > 0) source_->request_stop();
  };
  Writer writer(path_, {.threads = 1, .control = {source_->get_token(), watch}});
  const std::uint64_t first = writer.add_files(file);
  EXPECT_THAT(first, testing::AllOf(testing::Gt(0U), testing::Lt(text_.size())));
  writer.set_control({});
  EXPECT_EQ(first + writer.add_files(file), text_.size());
  writer.close();
  EXPECT_EQ(Index(path_).text(file), text_);
  EXPECT_EQ(writer.stats().unindexed_bytes, 0U);
}

TEST_F(ControlTest, WhatAWatcherThrowsEndsOneCallAndLosesNothing) {
  const std::string file = scratch_.path("text");
  std::ofstream(file) << text_;
  bool has_thrown = false;
  const auto watch = [&](const Progress& progress) {
    if (progress.total > 0 && progress.done > 0 && !std::exchange(has_thrown, true))
      throw std::logic_error("enough");
  };
  Writer writer(path_, {.threads = 1, .control = {.watch = watch}});
  writer.append("b", "earlier");
  EXPECT_THROW(writer.add_files(file), std::logic_error);
  EXPECT_GT(writer.add_files(file), 0U);
  writer.close();
  EXPECT_EQ(Index(path_).text(file), text_);
  EXPECT_EQ(Index(path_).text("b"), "earlier");
}

}  // namespace
}  // namespace sufx::test
