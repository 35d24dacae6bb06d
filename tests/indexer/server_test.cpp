#include "indexer/live/server.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <fstream>

#include "indexer/live/client.h"
#include "indexer/live/protocol.h"
#include "indexer/live/socket.h"
#include "sufx/json.h"
#include "tests/support/answers.h"
#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class ServerTest : public testing::Test {
 protected:
  void start(const std::string& name = "x") {
    path_ = scratch_.path(name);
    writer_.emplace(path_, options_for(FileSystem::system(), 50'000));
    writer_->create("log");
    writer_->append(documents_[0].second);
    writer_->update_tree();
    const auto snapshots = [this] { return writer_->snapshot(); };
    server_.emplace(
        path_, snapshots,
        [](const Snapshot&, const std::stop_token&, const Request& request, Reply& reply) {
          while (request.verb == "flood") reply.output(std::string(1000, 'x'));
          for (const std::string& argument : request.arguments) reply.output(argument);
          return 0;
        });
  }

  IndexReader open() {
    return IndexReader(
        open_live(path_, [&](const std::string& notice) { notices_.push_back(notice); }));
  }

  void expect_everything(const IndexReader& index) const {
    for (const std::string& pattern :
         {std::string("unfinished"), std::string("e"), documents_[0].second.substr(49'000, 5000)}) {
      for (const Strategy strategy : {Strategy::kCheapest, Strategy::kLocate}) {
        EXPECT_EQ(ask(index, pattern, strategy), ask(documents_, pattern));
      }
    }
    EXPECT_THAT(notices_, IsEmpty());
  }

  ScratchDirectory scratch_;
  const Documents documents_ = {{"log", Random(1).lines(140'000) + "unfinished"}};
  std::string path_;
  std::optional<WriterCore> writer_;
  std::optional<Server> server_;
  std::vector<std::string> notices_;
};

TEST_F(ServerTest, AReaderSeesWhatIsNotCommittedEvenAfterTheWriterEnds) {
  start();
  struct stat status {};
  ASSERT_EQ(stat(socket_path(path_).c_str(), &status), 0);
  EXPECT_EQ(status.st_mode & 0777U, 0600U);
  const IndexReader index = open();
  EXPECT_EQ(index.unwritten().segments.at(0).tree->search("unfinished", 50'000, 0).count, 1U);
  expect_everything(index);
  writer_->finish();
  server_.reset();
  writer_.reset();
  expect_everything(index);
  EXPECT_FALSE(std::filesystem::exists(socket_path(path_)));
}

TEST_F(ServerTest, LongPathsAndStaleSocketsWork) {
  const std::string directory(200, 'd');
  std::filesystem::create_directory(scratch_.path(directory));
  const std::string name = directory + "/" + std::string(255, 'n');
  static_cast<void>(listen_at(socket_path(scratch_.path(name))));
  start(name);
  expect_everything(open());
}

TEST_F(ServerTest, AFileInTheWayIsLeftAlone) {
  std::ofstream(socket_path(scratch_.path("x"))) << "mine";
  EXPECT_THAT(error_of([&] { start(); }), HasSubstr("in the way"));
  EXPECT_EQ(std::filesystem::file_size(socket_path(path_)), 4U);
}

TEST_F(ServerTest, AWriterOutOfReachLeavesTheLastCommitAndANotice) {
  start();
  server_.reset();
  EXPECT_EQ(open().totals().text_bytes, 0U);
  EXPECT_THAT(notices_, ElementsAre(HasSubstr("answering from the last commit")));
}

TEST_F(ServerTest, StuckClientsHoldUpNobody) {
  start();
  const Descriptor deaf = connect_to_writer(path_);
  ASSERT_TRUE(send_all(deaf, Request{"flood"}.line()));
  const Descriptor mute = connect_to_writer(path_);
  ASSERT_TRUE(send_all(mute, R"({"verb": "unfin)"));
  ASSERT_TRUE(wait_for_input(deaf.get(), std::nullopt));
  expect_everything(open());
  writer_->append("more");
  writer_->finish();
  server_.reset();
}

TEST_F(ServerTest, BadRequestsGetErrorsAndTheConversationGoesOn) {
  start();
  const Descriptor socket = connect_to_writer(path_);
  LineReader reader(socket.get(), 1 << 20);
  const auto say = [&](const std::string& line) {
    EXPECT_TRUE(send_all(socket, line));
    std::string output;
    const std::string error = error_of([&] { output = receive_reply(reader, std::nullopt); });
    return error == "no error" ? output : error;
  };
  EXPECT_THAT(say(std::string(Request::kLongest + 1, ' ')), HasSubstr("at most 1 MiB"));
  EXPECT_THAT(say("the rest of it\n{\n"), HasSubstr("one line of JSON"));
  EXPECT_THAT(say(std::string(100'000, '[') + std::string(100'000, ']') + "\n"),
              HasSubstr("one line of JSON"));
  EXPECT_THAT(say(R"({"verb": "echo", "pattern": "a"})"
                  "\n"),
              HasSubstr("not 'pattern'"));
  EXPECT_THAT(say(R"({"verb": "echo", "args": [{"base64": "a"}]})"
                  "\n"),
              HasSubstr("an argument must be"));
  EXPECT_THAT(say(Request{"_search1", {"\x80"}}.line()), HasSubstr("malformed"));
  EXPECT_EQ(say(R"({"verb": "echo", "args": ["é", 7, {"base64": "/w=="}]})"
                "\r\n"),
            "é7\xff");
}

TEST(ReplyTest, KeepsItsSenderAndTakesAnObjectWithoutANewline) {
  std::string sent;
  Reply reply([&](std::string_view bytes) { sent += bytes; });
  reply.result(JsonText::object({{"n", 1U}}).text);
  reply.finish(-1);
  EXPECT_EQ(sent, "{\"result\":{\"n\":1}}\n{\"status\":255}\n");
}

TEST(Base64Test, EveryLengthComesBack) {
  for (std::size_t size = 0; size < 20; ++size) {
    const std::string bytes = Random(size).text(size, all_bytes());
    EXPECT_EQ(from_base64(to_base64(bytes)), bytes);
  }
  EXPECT_EQ(to_base64("caf\xe9"), "Y2Fm6Q==");
  for (const char* text : {"a", "a===", "ab=c", "ab!c", "ab\xff="})
    EXPECT_EQ(from_base64(text), std::nullopt) << text;
}

}  // namespace
}  // namespace sufx::test
