// Every released format opens, whole. tests/fixtures/make says what the fixtures hold.
#include <algorithm>

#include "indexer/format/page.h"
#include "indexer/format/page_group.h"
#include "indexer/read/stats.h"
#include "indexer/store/index_reader.h"
#include "tests/cli/shell.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

std::string fixture(std::uint32_t version, const std::string& kind = "") {
  return SUFX_SOURCE_DIR "/tests/fixtures/v" + std::to_string(version) + kind + ".sufx";
}

class FixtureTest : public ShellTest, public testing::WithParamInterface<std::uint32_t> {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    output("cp '" + fixture(GetParam()) + "' x; chmod u+w x");
  }

  void expect_all_answers() {
    output(R"sh(sufx verify x
      sufx cat x readings | cmp - <(seq -f 'reading %g: the tide stands at the mark' 6500)
      sufx cat x line | cmp - <(seq 1500 | tr '\n' ' ')
      sufx find x note | cmp - <(seq 100 399 | sed 's|.*|many/&:1:note &|')
      sufx find x --offsets "$(seq 300 1300 | tr '\n' ' ')" | cmp - <(printf 'line\t1088\t4305\t0\n'))sh");
    EXPECT_EQ(output(R"(sufx cat x $'bytes\xff')"), all_bytes());
    EXPECT_EQ(output("sufx ls x | grep -avE '^(many/|newer/|timed)'"),
              "readings\t271893\t6500\ngenes.fa#one\t7\t1\ngenes.fa#two\t4\t1\ndraft\t13\t1\n"
              "empty\t0\t0\nbytes\xff\t256\t2\nline\t6393\t1\njoined\t11\t1\nother\t8\t2\n"
              "app.log\t31\t2\n");
    EXPECT_EQ(output("sufx count x tide TTAC draft secret water rotation"),
              "6500\ttide\n2\tTTAC\n1\tdraft\n0\tsecret\n1\twater\n2\trotation\n");
    EXPECT_EQ(output("sufx find x -e 'reading 6499:' -e two -e 'after rot'"),
              "readings:6499:reading 6499: the tide stands at the mark\nother:2:two\n"
              "app.log:2:after rotation\n");
    EXPECT_EQ(run("sufx find x --since 2026-07").out,
              GetParam() == 1 ? "" : "timed:3:2026-07-02 08:00:00 flood\n");
    EXPECT_EQ(run("sufx find x -e café -e packed -e copied").out,
              GetParam() == 1 ? ""
                              : "newer/records.jsonl#x:1:café\nnewer/"
                                "all.tar#member:1:packed\nnewer/copied.log:1:copied line\n");
  }
};

TEST_P(FixtureTest, OpensWhole) {
  expect_all_answers();
  EXPECT_EQ(output("sufx cat x draft@1"), "first draft\n");
  output("cmp x '" + fixture(GetParam()) + "'");
}

TEST_P(FixtureTest, CanBeExtendedCopiedAndCompacted) {
  output("echo more | sufx index x; sufx remove x stdin");
  expect_all_answers();
  EXPECT_THAT(output("zstd -dc <x"), HasSubstr("first draft\nsecret\n"));
  output("sufx snapshot x y; sufx compact y; mv y x");
  expect_all_answers();
}

TEST_P(FixtureTest, RemembersItsLogsAndRecords) {
  output(
      R"(echo later >app.log; printf '>one\nGATTACA\n' >genes.fa; sufx index x app.log genes.fa)");
  EXPECT_EQ(output("sufx cat x app.log"), "before rotation\nafter rotation\nlater\n");
  EXPECT_EQ(output("sufx count x TTAC"), "1\n");
}

TEST_P(FixtureTest, TakesTheNewestVersionWhenWrittenAndTheNewestPagesWhenCompacted) {
  const auto old_segments = [this] {
    return std::ranges::count_if(IndexReader::open(path("x")).segments(), &Segment::has_zstd_pages);
  };
  EXPECT_EQ(IndexReader::open(path("x")).file().version(), GetParam());
  output("sufx remove x empty");
  EXPECT_EQ(IndexReader::open(path("x")).file().version(), kFormatVersion);
  EXPECT_EQ(old_segments() > 0, GetParam() == 1);
  output("sufx compact x");
  EXPECT_EQ(old_segments(), 0);
}

INSTANTIATE_TEST_SUITE_P(Versions, FixtureTest, testing::Range(1U, kFormatVersion + 1),
                         testing::PrintToStringParamName());

class CheckoutFixtureTest : public ShellTest, public testing::WithParamInterface<std::uint32_t> {};

TEST_P(CheckoutFixtureTest, OpensWholeAndIsBroughtUpToDate) {
  output("mkdir .sufx; cp '" + fixture(GetParam(), "-checkout") + "' .sufx/index.sufx");
  EXPECT_EQ(output("sufx verify .sufx/index.sufx; sufx cat .sufx/index.sufx"), "synced text\n");
  output("echo 'edited text' >text; echo 'now text' >binary; chmod u+w .sufx/index.sufx");
  EXPECT_EQ(output("sufx grep text ."), "./binary:now text\n./text:edited text\n");
  EXPECT_EQ(output("sufx sync; sufx find .sufx/index.sufx text | sort"),
            "binary:1:now text\ntext:1:edited text\n");
}

INSTANTIATE_TEST_SUITE_P(Versions, CheckoutFixtureTest, testing::Range(2U, kFormatVersion + 1),
                         testing::PrintToStringParamName());

TEST(NewestFixtureTest, HasWhatSyncWrites) {
  const IndexReader index = IndexReader::open(fixture(kFormatVersion, "-checkout"));
  EXPECT_THAT(index.document("text").stamp, testing::StartsWith(std::string("\x80\0m", 3)));
  const PartsNote note = index.catalogue().parts_note("binary").value();
  EXPECT_EQ(note.parts, 0U);
  EXPECT_EQ(note.bytes, 2U);
}

TEST(NewestFixtureTest, UsesEveryFeature) {
  const IndexReader index = IndexReader::open(fixture(kFormatVersion));
  std::string kinds;
  index.catalogue().table().scan({}, [&](std::string_view key, std::string_view) {
    if (!kinds.ends_with(key[0])) kinds += key[0];
    return true;
  });
  EXPECT_EQ(kinds, "cdefhijklnoprtw");
  const auto& layers = index.catalogue().table().layers();
  EXPECT_GT(layers.size(), 1U);
  EXPECT_GT(layers.front().height, 0U);
  const std::vector<Segment>& segments = index.segments();
  EXPECT_GT(std::ranges::max(segments, {}, &Segment::size).size,
            PageGroup::kPages * Page::kEntries);
  EXPECT_TRUE(std::ranges::any_of(segments, &Segment::full));
  EXPECT_TRUE(std::ranges::any_of(segments, &Segment::splits_line));
  EXPECT_TRUE(segments.back().bounds);
  EXPECT_TRUE(layers.front().has_differences);
  EXPECT_GT(index.unindexed().size(), 0U);
  EXPECT_GT(index.file().uncommitted_bytes(), 0U);
  EXPECT_GT(stats_of(index).dead_bytes, 0U);
  EXPECT_GT(index.document("timed").dropped.bytes, 0U);
  EXPECT_NE(index.document("readings").stamp, "");
  EXPECT_EQ(index.catalogue().log_files().size(), 3U);
  EXPECT_EQ(index.catalogue().newest("removed").value().state, Document::State::kRemoved);
}

}  // namespace
}  // namespace sufx::test
