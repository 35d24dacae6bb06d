// Every kind of write, with a failure and with a power cut at every call on the file system.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <thread>

#include "indexer/read/stats.h"
#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "tests/support/answers.h"

namespace sufx::test {
namespace {

using Fault = MemoryFileSystem::Fault;
/// None if there is no index.
using State = std::optional<Documents>;

struct Scenario {
  std::string name;
  std::function<void(const WriteSettings&)> prepare;
  std::function<void(const WriteSettings&)> act;

  friend std::ostream& operator<<(std::ostream& out, const Scenario& scenario) {
    return out << scenario.name;
  }
};

std::vector<Scenario> scenarios() {
  const auto text = [](std::size_t size) { return Random(size).lines(size); };
  const auto nothing = [](const WriteSettings&) {};
  const auto history = [=](const WriteSettings& options) {
    add_files("x", {{"a", text(1500)}, {"b", text(300)}, {"c", text(200)}}, options);
    add_files("x", {{"b", text(301)}}, options);
    add_files("y", {{"d", text(1200)}}, options);
  };
  const auto three_small = [=](const WriteSettings& options) {
    for (int run = 0; run < 3; ++run) add_stream("x", "log", text(100), options);
  };
  const auto waste = [](const WriteSettings& options, std::size_t bytes) {
    WriterState index(IndexFile::lock(*options.system, "x"));
    static_cast<void>(index.writable_file().append_block(std::string(bytes, '-')));
    index.commit();
  };
  const auto append = [=](const WriteSettings& options) {
    add_stream("x", "log", text(100), options);
  };
  const auto live = [=](const WriteSettings& options) {
    WriterCore writer("x", options);
    static_cast<void>(writer.tick());
    writer.create("log");
    writer.append(text(100));
    for (auto now = WriterCore::Clock::now(); writer.tick(now); now += std::chrono::seconds(1))
      std::this_thread::yield();
  };
  return {
      {"create", nothing,
       [=](const auto& options) {
         add_files("x", {{"a", text(1500)}}, options);
       }},
      {"reindex", history,
       [=](const auto& options) {
         add_files("x", {{"a", text(1500) + "more"}, {"b", text(2500)}, {"e", "new"}}, options);
       }},
      {"stream", history, [=](const auto& options) { add_stream("x", "a", text(2500), options); }},
      {"merge_segments", three_small, append},
      {"commit_in_the_background", history, live},
      {"repack_in_the_background",
       [=](const auto& options) {
         history(options);
         waste(options, 300'000);
       },
       live},
      {"reclaim_dead_space",
       [=](const auto& options) {
         history(options);
         waste(options, 20'000);
       },
       append},
      {"remove", history, [](const auto& options) { remove_document("x", "b", options); }},
      {"compact", history, [](const auto& options) { compact("x", options); }},
      {"merge", history,
       [](const auto& options) {
         merge("x", {{"x", "y"}}, options);
       }},
      {"snapshot",
       [=](const auto& options) {
         add_files("y", {{"d", text(1200)}}, options);
       },
       [](const auto& options) { merge("x", {{"y"}}, options); }},
  };
}

class FaultTest : public testing::TestWithParam<Scenario> {
 protected:
  static WriteSettings options(FileSystem& system) { return options_for(system, 1024); }

  static std::unique_ptr<MemoryFileSystem> prepared() {
    auto system = std::make_unique<MemoryFileSystem>();
    GetParam().prepare(options(*system));
    return system;
  }

  static State state_of(MemoryFileSystem& system) {
    if (!system.open("x", FileSystem::Access::kRead)) return std::nullopt;
    const IndexReader index = IndexReader::open("x", system);
    Documents documents = live_documents(index);
    EXPECT_EQ(ask(index, "e\ne", Strategy::kLocate), ask(documents, "e\ne"));
    return documents;
  }

  void SetUp() override {
    const auto system = prepared();
    old_ = state_of(*system);
    GetParam().act(options(*system));
    new_ = state_of(*system);
  }

  void expect_old_or_new(const State& state) const {
    // A writer that makes an index commits it empty first.
    EXPECT_TRUE(state == old_ || state == new_ || (!old_ && state == Documents()));
  }

  /// The index is whole, and the next writer goes on from it and leaves nothing else behind.
  void expect_recovery(MemoryFileSystem& system) const {
    const State state = state_of(system);
    expect_old_or_new(state);
    add_stream("x", "later", "text", options(system));
    Documents wanted = state.value_or(Documents());
    wanted.emplace_back("later", "text");
    EXPECT_EQ(state_of(system), wanted);
    const IndexReader index = IndexReader::open("x", system);
    EXPECT_EQ(error_of([&] { verify(index); }), "no error");
    EXPECT_EQ(index.file().uncommitted_bytes(), 0U);
    EXPECT_THAT(system.names(), testing::Each(testing::AnyOf("x", "y")));
  }

  /// Calls `check` after a run that met a fault at its first call, then its second, and so on.
  void at_every_call(Fault fault, const std::function<void(MemoryFileSystem&, bool)>& check) {
    std::size_t calls = 0;
    for (bool met = true; met && !HasFailure(); ++calls) {
      SCOPED_TRACE("fault after " + std::to_string(calls) + " calls");
      const auto system = prepared();
      system->fail_after(calls, fault);
      const std::string error = error_of([&] { GetParam().act(options(*system)); });
      EXPECT_THAT(error, testing::AnyOf("no error", "injected fault"));
      met = system->has_failed();
      system->stop_failing();
      check(*system, error == "no error");
    }
    EXPECT_GT(calls, 10U);
  }

  State old_;
  State new_;
  Random random_{1};
};

TEST_P(FaultTest, AFailedCallLeavesTheOldContentsOrTheNew) {
  at_every_call(Fault::kOnce, [&](MemoryFileSystem& system, bool succeeded) {
    EXPECT_TRUE(!succeeded || state_of(system) == new_);
    expect_recovery(system);
  });
}

TEST_P(FaultTest, ACrashLeavesTheOldContentsOrTheNew) {
  at_every_call(Fault::kFromThenOn, [&](MemoryFileSystem& system, bool succeeded) {
    for (int cut = 0; cut < 4; ++cut) {
      const auto survivor = system.after_power_cut(random_);
      EXPECT_TRUE(!succeeded || state_of(*survivor) == new_);
      expect_recovery(*survivor);
    }
    expect_recovery(system);  // Only the process died.
  });
}

TEST_P(FaultTest, AReaderSeesOneWholeCommitAtEveryMoment) {
  const auto system = prepared();
  system->before_each_call([&] { expect_old_or_new(state_of(*system)); });
  GetParam().act(options(*system));
  system->before_each_call(nullptr);
  EXPECT_EQ(state_of(*system), new_);
  EXPECT_EQ(stats_of(IndexReader::open("x", *system)).dead_bytes / 16'384, 0U);
}

INSTANTIATE_TEST_SUITE_P(Writes, FaultTest, testing::ValuesIn(scenarios()),
                         testing::PrintToStringParamName());

// With one slot torn, the other is all there is, and the next commit must not risk it first.
TEST(SecondCrashTest, ATornSlotIsMendedBeforeTheSoundOneIsTouched) {
  Random random(2);
  for (const std::size_t slot : {0U, 1U}) {
    for (std::size_t calls = 0, met = 1; met == 1; ++calls) {
      MemoryFileSystem system;
      add_files("x", {{"a", "kept"}}, options_for(system));
      std::string bytes = system.contents("x");
      bytes[Header::kFirstSlot + slot * Header::kSlotSize] ^= 1;
      system.set_contents("x", bytes);
      system.fail_after(calls, Fault::kFromThenOn);
      error_of([&] { add_files("x", {{"b", "more"}}, options_for(system)); });
      met = system.has_failed() ? 1 : 0;
      for (int cut = 0; cut < 8; ++cut) {
        const auto survivor = system.after_power_cut(random);
        ASSERT_EQ(ask(IndexReader::open("x", *survivor), "kept").count, 1U);
      }
    }
  }
}

}  // namespace
}  // namespace sufx::test
