// A small index cut at every length, and with every byte changed.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "tests/support/answers.h"

namespace sufx::test {
namespace {

class DamageTest : public testing::Test {
 protected:
  // Two segments, a seam, an old version, a removed document and dead space.
  void SetUp() override {
    const WriteSettings options = options_for(system_, 1024);
    add_files("x", {{"a", "old hello\n"}, {"gone", "hello"}, {"log", Random(1).lines(300) + "hel"}},
              options);
    add_files("x", {{"a", "hello\n"}, {"log", Random(1).lines(300) + "hello"}}, options);
    remove_document("x", "gone", options);
    whole_ = system_.contents("x");
    documents_ = live_documents(IndexReader::open("x", system_));
    ASSERT_EQ(ask(documents_, "hello").count, 2U);
    ASSERT_EQ(error_of([&] { verify(IndexReader::open("x", system_)); }), "no error");
  }

  void expect_noticed_and_never_wrong(const std::string& bytes) {
    system_.set_contents("x", bytes);
    EXPECT_NE(error_of([&] { verify(IndexReader::open("x", system_)); }), "no error");
    for (const Strategy strategy : {Strategy::kLocate, Strategy::kScan}) {
      error_of([&] {
        EXPECT_EQ(ask(IndexReader::open("x", system_), "hello", strategy),
                  ask(documents_, "hello"));
      });
    }
    error_of([&] { EXPECT_EQ(live_documents(IndexReader::open("x", system_)), documents_); });
    if (error_of([&] { merge("copy", {{"x"}}, options_for(system_)); }) == "no error") {
      const IndexReader copy = IndexReader::open("copy", system_);
      EXPECT_EQ(ask(copy, "hello", Strategy::kLocate), ask(documents_, "hello"));
    }
  }

  MemoryFileSystem system_;
  std::string whole_;
  Documents documents_;
};

TEST_F(DamageTest, EveryCutIsRefused) {
  for (std::size_t length = 0; length < whole_.size(); ++length) {
    system_.set_contents("x", whole_.substr(0, length));
    ASSERT_NE(error_of([&] { static_cast<void>(IndexReader::open("x", system_)); }), "no error");
    ASSERT_NE(error_of([&] { add_files("x", {}, options_for(system_)); }), "no error");
    ASSERT_EQ(system_.contents("x").size(), length);
  }
}

TEST_F(DamageTest, EveryChangedByteIsNoticedAndNeverGivesAWrongAnswer) {
  for (std::size_t at = 0; at < whole_.size() && !HasFailure(); ++at) {
    SCOPED_TRACE("byte " + std::to_string(at));
    std::string bytes = whole_;
    bytes[at] = static_cast<char>(bytes[at] ^ (1 << (at % 8)));
    expect_noticed_and_never_wrong(bytes);
  }
}

TEST_F(DamageTest, BytesPastTheCommitAreIgnored) {
  system_.set_contents("x", whole_ + "a crashed append");
  const IndexReader index = IndexReader::open("x", system_);
  EXPECT_EQ(error_of([&] { verify(index); }), "no error");
  EXPECT_EQ(live_documents(index), documents_);
}

// Checksums cannot catch a writer's own mistakes. These commit such mistakes.
TEST_F(DamageTest, VerifyNoticesRecordsThatContradictTheText) {
  const std::vector<std::function<void(WriterState&)>> mistakes = {
      [](WriterState& index) { ++index.totals().text_bytes; },
      [](WriterState& index) { index.segments().back().splits_line ^= true; },
      [](WriterState& index) { index.catalogue().put_hidden(index.catalogue().extent_at(20)); },
      [](WriterState& index) { index.catalogue().put_join(Catalogue::Join::kInLine, 3); },
      [](WriterState& index) {
        Document document = index.find_document("log").value();
        ++document.newlines;
        index.catalogue().put(document);
      },
      [](WriterState& index) {
        Extent extent = index.catalogue().extent_at(20);
        ++extent.line_shift;
        index.catalogue().put(extent);
      },
      [](WriterState& index) { std::swap(index.segments().front(), index.segments().back()); },
  };
  for (const auto& mistake : mistakes) {
    system_.set_contents("x", whole_);
    WriterState index(IndexFile::lock(system_, "x"));
    mistake(index);
    index.commit();
    EXPECT_THAT(error_of([&] { verify(IndexReader::open("x", system_)); }),
                testing::HasSubstr("damaged"));
  }
}

}  // namespace
}  // namespace sufx::test
