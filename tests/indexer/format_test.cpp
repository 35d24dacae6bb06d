#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "indexer/format/compression.h"
#include "indexer/read/verify.h"
#include "indexer/store/layered_table.h"
#include "indexer/store/stored_segment.h"
#include "indexer/write/writer_state.h"
#include "tests/support/indexes.h"

namespace sufx::test {
namespace {

using testing::HasSubstr;

TEST(BytesTest, NumbersComeBackAndOrderedOnesSort) {
  std::string smaller;
  for (unsigned bits = 0; bits <= 60; ++bits) {
    const std::uint64_t value = (std::uint64_t{1} << bits) - 1;
    const std::string key = ByteWriter().ordered(value).take();
    EXPECT_LT(std::exchange(smaller, key), key);
    const std::string bytes = ByteWriter().number(value).raw(key).fixed(value).take();
    ByteReader in(bytes, "x");
    EXPECT_EQ(in.number(), value);
    EXPECT_EQ(in.ordered(), value);
    EXPECT_EQ(in.fixed<std::uint64_t>(), value);
    EXPECT_THROW(static_cast<void>(in.number()), Error);
  }
  EXPECT_THROW(static_cast<void>(ByteReader(std::string(11, '\x80'), "x").number()), Error);
}

TEST(BytesTest, PackedValuesComeBackAtEveryWidth) {
  Random random(1);
  for (unsigned width = 0; width <= 32; ++width) {
    std::vector<std::uint32_t> values(21);
    for (auto& value : values) value = static_cast<std::uint32_t>(random.below(1ULL << width));
    const std::string bytes = ByteWriter().packed(values, width).take();
    const PackedValues packed = ByteReader(bytes, "x").packed(values.size(), width);
    for (std::size_t at = 0; at < values.size(); ++at) ASSERT_EQ(packed[at], values[at]);
  }
}

TEST(BytesTest, TheChecksumIsCrc32) { EXPECT_EQ(checksum("6789", checksum("12345")), 0xCBF43926U); }

TEST(CompressionTest, RefusesAFrameLargerThanExpected) {
  const std::string frame = compress(std::string(5000, 'a'), Content::kTable);
  EXPECT_EQ(decompress(frame, 5000, "x").size(), 5000U);
  EXPECT_THAT(error_of([&] { static_cast<void>(decompress(frame, 4999, "x")); }),
              HasSubstr("impossible size"));
}

void expect_same(const LayeredTable& table, const std::map<std::string, std::string>& twin,
                 const std::string& key) {
  const auto after = twin.upper_bound(key);
  const std::optional<TableEntry> floor = table.floor(key);
  ASSERT_EQ(floor.has_value(), after != twin.begin());
  if (floor) {
    ASSERT_EQ(floor->key, std::prev(after)->first);
    ASSERT_EQ(floor->value, std::prev(after)->second);
  }
  using Entries = std::vector<std::pair<std::string, std::string>>;
  Entries scanned;
  table.scan(key, [&](std::string_view its_key, std::string_view value) {
    scanned.emplace_back(its_key, value);
    return true;
  });
  ASSERT_EQ(scanned, Entries(twin.lower_bound(key), twin.end()));
}

TEST(LayeredTableTest, AgreesWithAMap) {
  MemoryFileSystem system;
  const std::unique_ptr<IndexFile> file = IndexFile::create(system, "x");
  LayeredTable table(*file, {});
  std::map<std::string, std::string> twin;
  Random random(2);
  std::uint32_t height = 0;
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    for (unsigned left = random.below(random.one_in(10) ? 300U : 8U); left > 0; --left) {
      // Long keys make few to a block, and so a tall table.
      const std::string key =
          random.text(5, {"ab\0\xff", 4}) + std::string(random.one_in(2) ? 900 : 0, 'k');
      table.put(key, twin[key] = random.text(random.below(30U), "xyz"));
    }
    if (!random.one_in(4)) table.flush(*file);
    expect_same(table, twin, random.text(random.below(6U), {"ab\0\xff", 4}));
    EXPECT_LE(table.layers().size(), 10U);
    for (const TableRef& layer : table.layers()) height = std::max(height, layer.height);
  }
  EXPECT_GE(height, 2U);
}

// The same searches run on the live tree and on its stored form, over several groups of pages.
TEST(SegmentTest, AnswersAsTheTreeDoes) {
  Random random(3);
  PackedTree tree;
  while (tree.size() < Page::kEntries * (PageGroup::kPages + 2)) {
    if (tree.text_size() > 0) tree.start_document();
    const std::size_t size = 1 + random.below(random.one_in(2) ? 40U : 9000U);
    tree.append(random.one_in(4) ? random.text(size, {"\0\1\xff", 3}) : random.lines(size));
  }
  MemoryFileSystem system;
  const std::unique_ptr<IndexFile> file = IndexFile::create(system, "x");
  const StoredSegment stored(*file, append_segment(encode_segment(tree), *file));
  EXPECT_EQ(stored.figures(), tree.figures());
  const std::string text = tree.text(0, tree.text_size());
  for (int round = 0; round < 100; ++round) {
    const std::string pattern = random.part_of(text, 16) + (random.one_in(9) ? "?" : "");
    Interval found = tree.find(pattern);
    ASSERT_EQ(stored.find(pattern), found);
    found.end = std::min(found.end, found.begin + 20);
    ASSERT_EQ(stored.positions(found), tree.positions(found));
  }
  for (Rank boundary = 0; boundary <= tree.size(); boundary += Page::kEntries) {
    ASSERT_EQ(stored.extend(boundary, 0), tree.extend(boundary, 0));
  }
  const PackedTree reloaded = stored.reload(text);
  EXPECT_EQ(reloaded.read({0, reloaded.size()}), tree.read({0, tree.size()}));
}

TEST(HeaderTest, RefusesANewerVersionByName) {
  MemoryFileSystem system;
  add_files("x", {{"a", "text"}}, options_for(system));
  std::string bytes = system.contents("x");
  bytes[16] = 7;
  system.set_contents("x", bytes);
  EXPECT_THAT(error_of([&] { static_cast<void>(IndexReader::open("x", system)); }),
              HasSubstr("format version 7"));
  EXPECT_THAT(error_of([&] { add_files("x", {}, options_for(system)); }), HasSubstr("newer sufx"));
  EXPECT_EQ(system.contents("x"), bytes);
}

TEST(ManifestTest, RefusesAnExtensionByNumber) {
  const std::string bytes = Manifest().encode();
  EXPECT_EQ(error_of([&] { static_cast<void>(Manifest::decode(bytes, "x")); }), "no error");
  EXPECT_THAT(error_of([&] { static_cast<void>(Manifest::decode(bytes + "\x07", "x")); }),
              testing::HasSubstr("extension 7 of its format, which this sufx lacks"));
}

TEST(CatalogueTest, UnknownRecordsAndFieldsAreIgnored) {
  MemoryFileSystem system;
  add_files("x", {{"a", "some text"}}, options_for(system));
  {
    WriterState state(IndexFile::lock(system, "x"));
    auto [key, value] = encode_record(state.catalogue().frame_at(0));
    state.catalogue().table().put(key, value + "a later field");
    for (const char* const unknown : {"a", "g", "z"}) state.catalogue().table().put(unknown, "?");
    state.commit();
  }
  add_stream("x", "a", " and more", options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  EXPECT_EQ(error_of([&] { verify(index); }), "no error");
  EXPECT_EQ(live_documents(index), Documents({{"a", "some text and more"}}));
}

}  // namespace
}  // namespace sufx::test
