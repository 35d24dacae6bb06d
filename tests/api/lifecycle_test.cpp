// The public writer's inputs, timed commits, socket and indexes in memory.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <future>
#include <thread>

#include "indexer/live/protocol.h"
#include "indexer/live/socket.h"
#include "sufx/files.h"
#include "sufx/writer.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

class LifecycleTest : public testing::Test {
 protected:
  std::string file(const std::string& name, const std::string& text) {
    std::ofstream(scratch_.path(name), std::ios::app) << text;
    return scratch_.path(name);
  }

  static bool comes_true(const std::function<bool()>& condition) {
    for (int tries = 0; tries < 6000 && !condition(); ++tries) std::this_thread::sleep_for(10ms);
    return condition();
  }

  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x.sufx");
};

TEST_F(LifecycleTest, ReportsWhatBecameOfEachInput) {
  Writer writer(path_);
  const Inputs inputs{{scratch_.path(""), scratch_.path("absent")}, {"*.txt"}};
  for (const char* const name : {"same.txt", "longer.txt", "other.txt", "left.out"})
    file(name, "one\n");
  EXPECT_EQ(list_files(inputs, path_).files.size(), 3U);
  EXPECT_EQ(writer.add(inputs).created, 3U);
  file("longer.txt", "two\n");
  std::ofstream(scratch_.path("other.txt")) << "else";
  const IngestReport report = writer.add(inputs);
  EXPECT_EQ(std::tuple(report.added_bytes, report.created, report.extended, report.replaced,
                       report.unchanged, report.filtered),
            std::tuple(8, 0, 1, 1, 1, 1));
  ASSERT_EQ(report.failures.size(), 1U);
  EXPECT_EQ(report.failures[0].kind(), Error::Kind::kNotFound);
  EXPECT_THROW(writer.add({.globs = {"["}}), Error);
  EXPECT_TRUE(writer.is_open());
}

TEST_F(LifecycleTest, APipeIsSearchableAndDurableBeforeItsEnd) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const Descriptor reading(ends[0]);
  Writer writer(path_);
  auto adding = std::async(std::launch::async, [&] {
    return writer.add({.paths = {"-"}, .stream = reading.get(), .stream_name = "log"});
  });
  {
    const Descriptor writing(ends[1]);
    ASSERT_EQ(::write(writing.get(), "tide\n", 5), 5);
    EXPECT_TRUE(comes_true([&] { return Index::last_commit(path_).count("tide") == 1; }));
    EXPECT_EQ(writer.view().text("log"), "tide\n");
  }
  EXPECT_EQ(adding.get().added_bytes, 5U);
}

TEST_F(LifecycleTest, FollowsUntilItsStop) {
  Writer writer(path_);
  const std::string log = file("log", "one\n");
  {
    const std::jthread following([&](std::stop_token stop) {
      writer.set_control({std::move(stop)});
      EXPECT_EQ(writer.add({.paths = {log}, .follows = true}).added_bytes, 8U);
    });
    EXPECT_TRUE(comes_true([&] { return writer.view().count("one") == 1; }));
    std::filesystem::rename(log, log + ".1");
    file("log", "two\n");
    EXPECT_TRUE(comes_true([&] { return writer.view().count("two") == 1; }));
  }
  writer.close();
  EXPECT_EQ(Index(path_).text(log), "one\ntwo\n");
}

TEST_F(LifecycleTest, TimedCommitsComeWhileThreadsAppendAndWhenIdle) {
  Writer writer(path_, {.commit_after = 5ms});
  const auto append = [&](const char* name) {
    for (int line = 0; line < 200; ++line) writer.append(name, "tide\n");
  };
  for (const std::uint64_t total : {400U, 800U}) {
    {
      const std::jthread other(append, "a");
      append("b");
    }
    EXPECT_TRUE(comes_true([&] { return Index::last_commit(path_).count("tide") == total; }));
  }
  writer.close();
  verify(path_);
}

TEST_F(LifecycleTest, ACallbackCannotChangeTheIndexUnderItsCaller) {
  Writer writer(path_);
  int refusals = 0;
  const auto notify = [&](const std::string&) {
    EXPECT_THAT([&] { writer.close(); }, ThrowsMessage<Error>(HasSubstr("callback")));
    ++refusals;
  };
  writer.add({.paths = {scratch_.path("absent"), file("a", "tide")}, .notify = notify});
  EXPECT_EQ(refusals, 1);
  EXPECT_EQ(writer.view().count("tide"), 1U);
}

TEST_F(LifecycleTest, RemovingBuildsNoTreeForTextThatACrashLeft) {
  const std::string crashed = scratch_.path("crashed");
  Writer first(path_);
  first.append("a", "tide");
  first.append("b", "ebb");
  first.commit();
  std::filesystem::copy_file(path_, crashed);
  EXPECT_TRUE(Writer(crashed).is_open());
  EXPECT_TRUE(Writer(crashed).remove("b"));
  EXPECT_EQ(Index(crashed).stats().unindexed_bytes, 7U);
  Writer(crashed).append("a", "s");
  EXPECT_EQ(Index(crashed).stats().unindexed_bytes, 0U);
  EXPECT_EQ(Index(crashed).count("tides"), 1U);
}

TEST_F(LifecycleTest, AnIndexInMemoryOutlivesItsWriterAndLeavesItsFileAlone) {
  Writer(path_).append("a", "high tide");
  const std::uint64_t commit = Index(path_).id();
  const Index index = [&] {
    Writer writer = Writer::in_memory_from(path_);
    writer.append("a", std::string(200'000, '.') + "low tide");
    return writer.view();
  }();
  EXPECT_EQ(index.count("tide"), 2U);
  EXPECT_EQ(Index(path_).id(), commit);
  EXPECT_THROW(save(index, path_, {}, [](const Index&) { throw std::logic_error("keep it"); }),
               std::logic_error);
  EXPECT_EQ(Index(path_).count("tide"), 1U);
  save(index, path_);
  EXPECT_EQ(Index(path_).count("tide"), 2U);
  EXPECT_NE(Index(path_).id(), commit);
}

TEST_F(LifecycleTest, AProgramAnswersAtItsSocket) {
  const auto answer = [](const Index& index, const std::stop_token&, const Request& request,
                         Reply& reply) {
    reply.output(std::to_string(index.count(request.arguments.at(0))));
    return 0;
  };
  Writer writer(path_, {.answer = answer});
  writer.append("a", "tide tide");
  const Descriptor socket = connect_to_writer(path_);
  ASSERT_TRUE(send_all(socket, Request{"count", {"tide"}}.line()));
  LineReader reader(socket.get(), 1000);
  EXPECT_EQ(receive_reply(reader, std::nullopt), "2");
}

TEST_F(LifecycleTest, AnAnswerMayUseTheWriterAndCloseIt) {
  for (const char* const verb : {"append", "close"}) {
    std::atomic<Writer*> shared = nullptr;
    const auto answer = [&](const Index&, const std::stop_token&, const Request& request, Reply&) {
      while (request.verb == "append") shared.load()->append("a", "tide");  // Until it is closed.
      shared.load()->close();
      return 0;
    };
    Writer writer(path_, {.answer = answer});
    shared = &writer;
    const Descriptor socket = connect_to_writer(path_);
    ASSERT_TRUE(send_all(socket, Request{verb}.line()));
    if (std::string_view(verb) == "append") {
      ASSERT_TRUE(comes_true([&] { return writer.stats().documents > 0; }));
      writer.close();
    }
    EXPECT_TRUE(comes_true([&] { return !writer.is_open(); }));
  }
  verify(path_);
}

TEST_F(LifecycleTest, ATimedCommitDoesNotWaitForALongCall) {
  Writer writer(path_, {.commit_after = 1h});
  writer.append("a", "tide");
  std::uint64_t durable = 0;
  writer.add({.paths = {scratch_.path("absent")}, .notify = [&](const std::string&) {
                durable = Index::last_commit(path_).count("tide");
              }});
  EXPECT_EQ(durable, 1U);
  EXPECT_THROW(Writer(path_ + "2", {.commit_after = std::chrono::milliseconds::max()}), Error);
}

TEST_F(LifecycleTest, AForkedChildDoesNotKeepTheLock) {
  Writer writer(path_, {.listens = false});
  const pid_t child = fork();
  if (child == 0) _exit(pause());
  writer.close();
  EXPECT_NO_THROW(Writer{path_});
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);
}

}  // namespace
}  // namespace sufx::test
