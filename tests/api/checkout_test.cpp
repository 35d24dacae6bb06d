#include "sufx/checkout.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <latch>
#include <thread>

#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

struct TextCollector final : FileVisitor {
  void begin_file(std::string_view path) override {
    text.append(path.substr(path.rfind('/') + 1)) += ':';
  }
  void visit(const FileLines& lines) override { text += lines.text; }
  bool end_file(const FileTotals& /*totals*/) override { return true; }
  void fail(const Error& error) override { throw error; }

  std::string text;
};

TEST(CheckoutApiTest, SearchesSeeEverySaveWhileAWatcherWorks) {
  const ScratchDirectory scratch;
  std::ofstream(scratch.path("padding")) << std::string(200'000, '\n');
  std::latch ready(1);
  std::jthread watcher([&](const std::stop_token& stop) {
    sync(scratch.path(""), {.watches = true,
                            .write = {.control = {stop}},
                            .on_ready = [&](const SyncReport&) { ready.count_down(); }});
  });
  ready.wait();
  for (int save = 0; save < 40; ++save) {
    const std::string line = "mark " + std::to_string(save) + '\n';
    std::ofstream(scratch.path("a")) << line;
    if (save % 10 == 5) {
      EXPECT_TRUE(sync(scratch.path("")).was_watched);
    }
    TextCollector found;
    EXPECT_LE(grep({.paths = {scratch.path("")}}, {.patterns = {"mark"}}, found).files_read, 2U);
    EXPECT_EQ(found.text, "a:" + line);
  }
}

TEST(CheckoutApiTest, AStopEndsASearch) {
  const ScratchDirectory scratch;
  std::ofstream(scratch.path("a")) << "mark\n";
  std::stop_source stop;
  stop.request_stop();
  TextCollector found;
  EXPECT_THROW(grep({.paths = {scratch.path("")}},
                    {.patterns = {"mark"}, .control = {stop.get_token()}}, found),
               Error);
  EXPECT_EQ(found.text, "");
}

}  // namespace
}  // namespace sufx::test
