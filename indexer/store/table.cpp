#include "indexer/store/table.h"

#include <algorithm>
#include <cassert>

#include "indexer/format/compression.h"

namespace sufx {
namespace {

constexpr std::size_t kBlockSize = 4096;
constexpr std::size_t kCachedBlocks = 1024;

}  // namespace

void TableWriter::Level::add(std::string_view key, std::string_view value) {
  if (entries++ == 0) first_key = key;
  block.add(key, value);
}

BlockRef TableWriter::write_block(Level& level) {
  const BlockRef ref = file_.append_block(compress(level.block.take(), Content::kTable));
  level.entries = 0;
  table_.bytes += kSkippableHeaderSize + ref.size;
  return ref;
}

// Writes a level's block, and enters it in the level above under its first key.
void TableWriter::close_block(std::size_t level) {
  if (level + 1 == levels_.size()) levels_.emplace_back();
  const BlockRef ref = write_block(levels_[level]);
  levels_[level + 1].add(levels_[level].first_key, ByteWriter().ref(ref).view());
}

void TableWriter::add(std::string_view key, std::string_view value) {
  assert(key.size() + value.size() <= kLargestTableEntry);
  // With at least two entries per block, each level is smaller than the last, even for huge keys.
  for (std::size_t level = 0;
       levels_[level].block.size() >= kBlockSize && levels_[level].entries >= 2; ++level) {
    close_block(level);
  }
  levels_[0].add(key, value);
  ++table_.entries;
}

std::optional<TableRef> TableWriter::finish() {
  if (table_.entries == 0) return std::nullopt;
  for (std::size_t level = 0; level + 1 < levels_.size(); ++level) {
    if (levels_[level].entries > 0) close_block(level);
  }
  table_.root = write_block(levels_.back());
  table_.height = static_cast<std::uint32_t>(levels_.size() - 1);
  return table_;
}

std::shared_ptr<const TableBlock> TableReader::load(const BlockRef& ref, bool has_differences) {
  if (const auto cached = cache_.find(ref.offset); cached != cache_.end()) return cached->second;
  const auto block = std::make_shared<const TableBlock>(
      decompress(file_->read(ref), TableBlock::kLargest, file_->path()), has_differences,
      file_->path());
  if (cache_.size() == kCachedBlocks) cache_.clear();
  return cache_[ref.offset] = block;
}

TableReader::Cursor::Cursor(TableReader& reader, const TableRef& table, std::string_view key)
    : reader_(&reader), height_(table.height), has_differences_(table.has_differences) {
  path_.reserve(height_ + 1);
  path_.push_back({reader.load(table.root, has_differences_), 0});
  descend(key);
}

// Searches the last block of the path for `key`, and goes on down to an entry.
void TableReader::Cursor::descend(std::string_view key) {
  for (;;) {
    Step& step = path_.back();
    step.index = step.block->floor(key);
    if (path_.size() > height_) return;
    const BlockRef child = ByteReader(value(), reader_->file_->path()).ref();
    path_.push_back({reader_->load(child, has_differences_), 0});
  }
}

std::string_view TableReader::Cursor::key() const {
  return path_.back().block->key(path_.back().index);
}

std::string_view TableReader::Cursor::value() const {
  return path_.back().block->value(path_.back().index);
}

void TableReader::Cursor::next() {
  if (++path_.back().index < path_.back().block->size()) return;
  const std::string last(path_.back().block->key(path_.back().index - 1));
  do {
    path_.pop_back();
    if (path_.empty()) return;
  } while (++path_.back().index == path_.back().block->size());
  descend(std::string(key()));
  // Blocks that repeat or overlap could make a small file look like an endless table.
  if (key() <= last) throw damage_error(reader_->file_->path(), "the catalogue is out of order");
}

}  // namespace sufx
