// Logs that grow and are rotated in every way, while a follower watches and while none does.
#include "indexer/logs/logs.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <fstream>
#include <thread>

#include "indexer/api/add_paths.h"
#include "indexer/format/compression.h"
#include "indexer/write/rewrite.h"
#include "tests/support/indexes.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

class LogsTest : public testing::Test {
 protected:
  std::string path(int generation = 0) const {
    return scratch_.path(generation == 0 ? "app.log" : "app.log." + std::to_string(generation));
  }

  /// File times tick coarsely, so the test keeps its own clock.
  void write(const std::string& file, const std::string& text) {
    std::ofstream(file, std::ios::app) << text;
    if (keeps_own_clock_) fs::last_write_time(file, clock_ += std::chrono::seconds(1));
  }

  void log_lines(int count, int generation = 0) {
    std::string lines;
    while (count-- > 0) lines += "line " + std::to_string(++lines_) + " of the log\n";
    write(path(generation), lines);
    wanted_ += lines;
  }

  void rotate(bool by_copy) {
    for (int generation = rotations_++; generation > 0; --generation)
      fs::rename(path(generation), path(generation + 1));
    by_copy ? static_cast<void>(fs::copy_file(path(), path(1))) : fs::rename(path(), path(1));
    write(path(1), "");
    if (by_copy && is_watching_between_steps_) look();
    if (by_copy) fs::resize_file(path(), 0);
    write(path(), "");
  }

  void start() {
    writer_.emplace("x", options_);
    logs_.emplace(ingestion_.emplace(*writer_, input_, recorder_), true);
  }

  void stop(bool cleanly) {
    if (cleanly) writer_->finish();
    logs_.reset();
    writer_.reset();
  }

  Inputs inputs() { return {{whole_directory_ ? scratch_.path("") : path()}}; }

  void look() {
    if (!logs_) return;
    for (const FoundFile& file : logs_->begin_round(find_files(inputs(), "x", recorder_))) {
      while (logs_->visit(file.path) == Visit::kUnfinished) {
      }
    }
    logs_->visit_nameless();
  }

  void run_without_following() {
    WriterCore writer("x", options_);
    add_paths(writer, inputs(), recorder_);
    writer.finish();
  }

  Documents stored() {
    if (writer_) writer_->commit();
    return live_documents(IndexReader::open("x", system_));
  }

  ScratchDirectory scratch_;
  MemoryFileSystem system_;
  WriteSettings options_ = options_for(system_);
  std::vector<std::string> notices_;
  IngestRecorder recorder_{[this](const std::string& notice) { notices_.push_back(notice); }};
  std::optional<WriterCore> writer_;
  InputOptions input_;
  std::optional<Ingestion> ingestion_;
  std::optional<Logs> logs_;
  bool whole_directory_ = true;
  bool keeps_own_clock_ = true;
  bool is_watching_between_steps_ = false;
  fs::file_time_type clock_ = fs::file_time_type::clock::now() - std::chrono::hours(24);
  int lines_ = 0;
  int rotations_ = 0;
  std::string wanted_;
};

class RotationTest : public LogsTest, public testing::WithParamInterface<int> {};

TEST_P(RotationTest, NoLineIsLostOrDoubled) {
  Random random(static_cast<std::uint64_t>(GetParam()));
  whole_directory_ = GetParam() % 2 == 0;
  log_lines(random.below(3));
  start();
  look();
  writer_->commit();
  for (int step = 0; step < 60; ++step) {
    is_watching_between_steps_ = random.one_in(2);
    switch (random.below(9)) {
      case 0:
        rotate(false);
        break;
      case 1:
        rotate(true);
        break;
      case 2:
        logs_ ? stop(random.one_in(2)) : start();
        break;  // An unclean stop is a crash.
      case 3:
        logs_ ? writer_->commit() : run_without_following();
        break;
      case 4:
        logs_ ? look() : compact("x", options_);
        break;
      case 5:
        look();
        break;
      default:
        log_lines(random.below(random.one_in(10) ? 4000 : 4));
    }
  }
  if (!logs_) start();
  look();
  const Documents documents = stored();
  ASSERT_EQ(documents.size(), 1U);
  EXPECT_TRUE(documents[0].second == wanted_)
      << documents[0].second.size() << " of " << wanted_.size();
  EXPECT_THAT(notices_, ElementsAre());
}

INSTANTIATE_TEST_SUITE_P(Seeds, RotationTest, testing::Range(0, 32));

TEST_F(LogsTest, ARenamedOrDeletedFileIsReadWhileItsProgramStillWrites) {
  log_lines(1);
  start();
  look();
  rotate(false);
  look();
  log_lines(1, 1);
  std::ofstream still_open(path(1), std::ios::app);
  fs::remove(path(1));
  still_open << "last words\n" << std::flush;
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_ + "last words\n")));
}

TEST_F(LogsTest, ARotatedFileThatGrewBetweenRunsIsFinished) {
  whole_directory_ = false;
  log_lines(1);
  start();
  look();
  rotate(false);
  log_lines(1);
  look();
  stop(true);
  log_lines(1, 1);
  run_without_following();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
}

TEST_F(LogsTest, ACopyThatLacksTheLastLinesReadIsStillKnown) {
  start();
  for (const int lines : {1, 200}) {
    log_lines(lines);
    look();
    if (rotations_++ > 0) fs::rename(path(1), path(2));
    fs::copy_file(path(), path(1));
    write(path(1), "");
    log_lines(1);
    look();
    fs::resize_file(path(), 0);
    write(path(), "");
    look();
  }
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
  EXPECT_THAT(notices_, ElementsAre());
}

TEST_F(LogsTest, RotationsWithinOneTickOfFileTimesKeepTheirOrder) {
  log_lines(1);
  start();
  look();
  for (int round = 0; round < 12; ++round) {
    rotate(false);
    log_lines(1);
  }
  for (int generation = 0; generation <= 12; ++generation)
    fs::last_write_time(path(generation), clock_);
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
}

TEST_F(LogsTest, ANeighbourWithANumberIsAnotherLog) {
  whole_directory_ = false;
  write(path(), "");
  start();
  look();
  write(path() + "-2", "not ours\n");
  log_lines(1);
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
}

// The program writes and rotates at its own pace, so rotations fall between any two steps of ours.
TEST_F(LogsTest, NoLineIsLostDoubledOrMovedWhileRotationsRace) {
  keeps_own_clock_ = false;
  for (const bool by_copy : {false, true}) {
    log_lines(1);
    start();
    look();
    std::atomic<bool> is_over = false;
    const std::jthread program([&] {
      for (int round = 0; round < 40; ++round) {
        for (int burst = 0; burst < 1 + round % 4; ++burst) log_lines(1 + round % 3 * 40);
        std::this_thread::sleep_for(std::chrono::milliseconds(12));  // Past a tick of file times.
        rotate(by_copy);
      }
      is_over = true;
    });
    while (!is_over) look();
    look();
    EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
    stop(true);
  }
}

TEST_F(LogsTest, OldRotationsStayTheirOwnDocuments) {
  write(path(1), "older\n");
  rotations_ = 1;
  log_lines(2);
  start();
  for (const bool by_copy : {false, true, false, true}) {
    look();
    log_lines(1);
    rotate(by_copy);
  }
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_), std::pair(path(1), "older\n")));
  EXPECT_THAT(notices_, ElementsAre());
}

TEST_F(LogsTest, AFileReplacedByALongerCopyGoesOn) {
  log_lines(2);
  start();
  look();
  wanted_ += "more\n";
  write(scratch_.path("new"), wanted_);
  look();
  fs::rename(scratch_.path("new"), path());
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), wanted_)));
}

TEST_F(LogsTest, RewritingNeverHidesThePastAndSaysWhatMayBeMissing) {
  write(path(), "first\n");
  run_without_following();
  write(path(), "second\n");
  start();
  look();
  stop(true);
  std::ofstream(path()) << "a longer text than before\n";
  run_without_following();
  EXPECT_THAT(stored(),
              ElementsAre(std::pair(path(), "first\nsecond\na longer text than before\n")));
  EXPECT_THAT(notices_, ElementsAre(HasSubstr("truncated or replaced")));
}

TEST_F(LogsTest, WithoutBirthTimesAnInodeAloneDoesNotMakeAFileTheLogs) {
  for (const std::string banner : {"", "started\n"}) {
    const std::string old = scratch_.path("old" + std::to_string(banner.size()));
    const std::string fresh = scratch_.path("new" + std::to_string(banner.size()));
    write(old, banner);
    start();
    look();
    stop(true);
    fs::remove(old);
    write(fresh, banner + "other\n");
    {  // The new file has got the inode.
      WriterCore writer("x", options_);
      LogFile record =
          writer.index().catalogue().log_files(writer.find(old).value().id.number).at(0);
      record.identity = {.inode = OpenLog::at(fresh).value().identity().inode};
      writer.put(record);
      writer.finish();
    }
    start();
    look();
    EXPECT_THAT(stored(),
                testing::IsSupersetOf(Documents{{old, banner}, {fresh, banner + "other\n"}}));
    stop(true);
    fs::remove(fresh);
  }
}

TEST_F(LogsTest, AFileThatBecomesAnArchiveUnderOurEyesIsNotReadAsText) {
  write(path(), "");
  start();
  look();
  Ingestion ingestion(*writer_, input_, recorder_);
  LogStore store(ingestion, true);
  Log& log = *store.find(path());
  const OpenLog file = OpenLog::at(path()).value();
  write(path(), compress("text\n", Content::kText));
  EXPECT_EQ(store.read_on(log, file, log.files.back()), "");
  look();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), "text\n")));
}

TEST_F(LogsTest, ARecordOfTheFirstReleaseGetsASumAndLosesItsHole) {
  const std::string bytes = std::string(2000, '\0') + "read\n";
  write(path(), bytes);
  {
    WriterCore writer("x", options_);
    writer.create(path());
    writer.append(bytes);
    LogFile record = OpenLog::at(path()).value().sample(0, bytes.size());
    record.content.first_line = 0;
    writer.put(record);
    writer.finish();
  }
  run_without_following();
  write(path(1) + ".zst", compress(bytes + "unread\n", Content::kText));
  fs::resize_file(path(), 0);
  run_without_following();
  EXPECT_THAT(stored(), ElementsAre(std::pair(path(), bytes + "unread\n")));
}

}  // namespace
}  // namespace sufx::test
