#include "indexer/analysis/duplicates.h"

#include <algorithm>

#include "indexer/analysis/mark_windows.h"
#include "indexer/read/joined_text.h"
#include "indexer/text/characters.h"

namespace sufx {
namespace {

constexpr std::uint64_t kLongestWindow = 64 << 20;
constexpr std::uint64_t kSmallestBlock = 16 << 20;
constexpr std::uint64_t kLargestBlock = 1 << 30;
constexpr std::string_view kFindingCopies = "finding copies";

std::uint64_t block_size_of(const IndexReader& index) {
  std::uint64_t size = kSmallestBlock;
  for (const Segment& segment : index.segments())
    size = std::max<std::uint64_t>(size, segment.size);
  return std::min(size, kLargestBlock);
}

}  // namespace

DuplicateSearch::DuplicateSearch(const IndexReader& index, const DuplicateOptions& options,
                                 std::optional<std::uint64_t> block_size)
    : index_(index),
      window_(static_cast<std::uint32_t>(options.min_length)),
      unit_(options.unit),
      block_size_(block_size.value_or(block_size_of(index))) {
  if (options.min_length == 0 || options.min_length > kLongestWindow)
    throw Error("`DuplicateOptions::min_length` must be from 1 to 64M");
  for (TreeText& text : cover_with_trees(index, window_, block_size_)) {
    index.monitor().report(kFindingCopies);
    const std::vector<Part> parts = text.parts(index);
    if (parts.empty()) continue;
    const Part first = std::ranges::min(parts);
    earlier_.push_back({std::move(text), {first.document, first.offset}});
  }
}

// Where a block ends inside a document, the next repeats the bytes of all windows that it cuts.
std::vector<Part> DuplicateSearch::next_block() {
  const DocumentOffset from = *std::exchange(rest_, std::nullopt);
  std::vector<Part> parts;
  std::uint64_t room = block_size_;
  index_.catalogue().scan_documents(from.document, [&](const Document& document) {
    if (!document.is_live() || document.kept().size() < window_) return true;
    const std::uint64_t begin =
        std::max(document.dropped.bytes, document.id == from.document ? from.offset : 0);
    const std::uint64_t windows = document.size - begin - window_ + 1;
    const std::uint64_t taken = std::min(windows, room);
    if (taken > 0) parts.push_back({document.id, begin, taken + window_ - 1});
    if (taken < windows) rest_ = {document.id, begin + taken};
    room -= std::min(room, taken + window_ - 1);
    return !rest_;
  });
  return parts;
}

void DuplicateSearch::search_block() {
  const std::vector<Part> parts = next_block();
  if (parts.empty()) return;
  require_memory(size_of(parts) * (1 + WindowSet::kBytesPerByte), kFindingCopies,
                 "`sufx::compact` with `WriteOptions::segment_size` 16M makes it take less");
  const auto report = [this](std::size_t /*steps*/ = 0) {
    index_.monitor().report(kFindingCopies, searched_, index_.totals().text_bytes);
  };
  const JoinedText text(index_, parts, available_cores());
  WindowSet set(text.bytes(), text, window_, WindowSet::Copies::kAreMarked, Pulse(report));
  const DocumentOffset start = {parts.front().document, parts.front().offset};
  for (const Earlier& earlier : earlier_) {
    report();
    if (earlier.first < start)
      mark_windows(index_, earlier.text, set, {start.document, start.offset + window_ - 1});
  }
  set.for_each_covered([&](std::uint32_t part, Range offsets) {
    add({parts[part].document, parts[part].offset + offsets.begin, offsets.size()});
  });
  searched_ = std::min(searched_ + text.size(), index_.totals().text_bytes);
}

void DuplicateSearch::add(const Part& found) {
  if (found_.empty() || found_.back().document != found.document ||
      found_.back().offset + found_.back().size < found.offset)
    return found_.push_back(found);
  found_.back().size = found.offset + found.size - found_.back().offset;
}

// Returns the character that a cut at `offset` would split, or else an empty range there.
Range DuplicateSearch::character_at(std::uint64_t offset) {
  if (unit_ == Unit::kBytes || offset == document_.size ||
      !is_continuation(reader_.byte_at(document_.id, offset)))
    return {offset, offset};
  const std::uint64_t begin =
      offset - std::min(offset - document_.dropped.bytes, kLongestCharacter);
  TextBuffer buffer;
  const std::string_view near = reader_.view(
      document_.id, begin, std::min(offset + kLongestCharacter, document_.size), buffer);
  const std::size_t start = start_of_character(near, offset - begin);
  if (begin + start == offset) return {offset, offset};
  return {begin + start, begin + start + first_symbol(near.substr(start)).size};
}

std::optional<Duplicate> DuplicateSearch::next() {
  for (;;) {
    while (rest_ && found_.size() < 2) search_block();
    if (found_.empty()) return std::nullopt;
    const Part part = found_.front();
    found_.pop_front();
    if (document_.id != part.document) document_ = index_.catalogue().document(part.document);
    const Range range = {character_at(part.offset).end,
                         character_at(part.offset + part.size).begin};
    if (range.begin < range.end) return Duplicate{document_.name, range};
  }
}

}  // namespace sufx
