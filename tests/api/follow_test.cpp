// A search that goes on while writers come and go.
#include <gtest/gtest.h>

#include <atomic>
#include <map>
#include <thread>
#include <utility>

#include "sufx/writer.h"
#include "tests/support/scratch_directory.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using RowsByName = std::map<std::string, std::vector<std::string>>;

class FollowTest : public testing::Test {
 protected:
  void start(const LineOptions& options) {
    Writer(path_).close();
    thread_ = std::jthread([this, options](const std::stop_token& stop) {
      const auto visit = [this](DocumentReader& document, const LineResult& found) {
        const std::string_view text = document.view({found.lines.begin, found.lines.end});
        seen_[document.info().name].emplace_back(text);
        if (text.starts_with("hit end")) ++ends_;
        return true;
      };
      follow_lines(path_, {{"hit"}}, options, visit, {}, {stop});
    });
  }

  /// Waits until the follower has seen all that `writer` has taken.
  void catch_up(Writer& writer) {
    const int before = ends_;
    writer.append("end", "hit end\n");
    for (int left = 20'000; ends_ == before && left > 0; --left)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    ASSERT_EQ(ends_, before + 1);
  }

  RowsByName finish() {
    thread_ = {};
    seen_.erase("end");
    return std::exchange(seen_, {});
  }

  ScratchDirectory scratch_;
  std::string path_ = scratch_.path("x");

 private:
  RowsByName seen_;
  std::atomic<int> ends_ = 0;
  std::jthread thread_;
};

TEST_F(FollowTest, EachLineComesOnceAcrossSealsRewritesAndWriters) {
  start({});
  Random random(1);
  RowsByName wanted;
  std::map<std::string, std::string> rests;
  for (int run = 0, number = 0; run < 6; ++run) {
    Writer writer(path_, {.segment_size = 4096, .listens = run != 3});
    for (int step = 0; step < 150; ++step) {
      const std::string name(1, random.pick(std::string_view("abc")));
      const std::string line = std::to_string(++number).append(random.one_in(2) ? " hit" : " miss");
      if (line.ends_with("hit")) wanted[name].push_back(line);
      std::string& rest = rests[name].append(line).append("\n");
      const std::size_t cut = random.below(rest.size() + 1);
      writer.append(name, rest.substr(0, cut));
      rest.erase(0, cut);
      if (random.one_in(30)) random.one_in(2) ? writer.seal() : writer.commit();
    }
    writer.replace("junk", "nothing\n");
    writer.close();
    if (run % 2 == 1) compact(path_);
  }
  Writer writer(path_);
  for (const auto& [name, rest] : rests) writer.append(name, rest);
  catch_up(writer);
  EXPECT_EQ(finish(), wanted);
}

TEST_F(FollowTest, ContextComesAsItIsWrittenAndANewVersionFromItsStart) {
  start({.before = 1, .after = 2});
  Writer writer(path_);
  for (const char* const text : {"1\n2\n", "hit 3\n4", "\n", "5\n6\n", "hit 7\n"}) {
    writer.append("a", text);
    catch_up(writer);
  }
  writer.replace("a", "1\n2\nhit 3\n");
  catch_up(writer);
  EXPECT_EQ(finish(), (RowsByName{{"a", {"2", "hit 3", "4", "5", "6", "hit 7", "2", "hit 3"}}}));
}

TEST_F(FollowTest, ADocumentThatIsRemovedAndAddedAgainComesOnce) {
  start({});
  for (const char* const text : {"hit 1\n", "hit 2\n", "hit 3\n"}) {
    Writer(path_).remove("a");
    Writer writer(path_);
    writer.append("a", text);
    catch_up(writer);
  }
  Writer writer(path_);
  catch_up(writer);
  EXPECT_EQ(finish(), (RowsByName{{"a", {"hit 1", "hit 2", "hit 3"}}}));
}

TEST_F(FollowTest, TheFirstLinesAreWholeAndAreNotContextAgain) {
  for (const std::optional<std::uint64_t> last : {std::optional<std::uint64_t>(), {9}}) {
    std::filesystem::remove(path_);
    Writer(path_).append("a", "hit 1\n2\n3\n4\nhi");
    Writer(path_).append("b", "1\nhit");
    start({.before = 4, .last = last});
    Writer writer(path_);
    catch_up(writer);
    writer.append("a", "t 5\n");
    catch_up(writer);
    EXPECT_EQ(finish(), (RowsByName{{"a", {"hit 1", "2", "3", "4", "hit 5"}}}));
  }
}

}  // namespace
}  // namespace sufx::test
