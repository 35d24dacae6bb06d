#include "indexer/write/writer.h"

#include <utility>

#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"
#include "indexer/write/merge_segments.h"
#include "indexer/write/rewrite.h"

namespace sufx {
namespace {

constexpr std::chrono::seconds kCheckpointInterval(30);
constexpr std::uint64_t kWorthACommit = 1 << 20;  // In bytes that need not be compared again.
constexpr std::uint64_t kToleratedDeadBytes = 16 << 10;

Index open_or_create(const std::string& path, const WriteOptions& options,
                     Writer::IfMissing if_missing) {
  options.check();
  if (auto file = IndexFile::lock(*options.system, path)) return Index(std::move(file));
  if (if_missing == Writer::IfMissing::kFail) throw IndexFile::missing(path);
  Index index(IndexFile::create(*options.system, path));
  index.commit();
  return index;
}

}  // namespace

Writer::Writer(const std::string& path, const WriteOptions& options, IfMissing if_missing)
    : options_(options),
      index_(open_or_create(path, options, if_missing)),
      inherited_(index_.unindexed()) {}

void Writer::index_inherited_text() {
  const StreamRange unindexed = std::exchange(inherited_, {});
  if (unindexed.size() == 0) return;
  documents_.flush();
  TextReader reader(index_, 1);
  std::optional<bool> in_line;
  reader.read_extents(unindexed, [&](const Extent& piece, std::string_view text, bool starts) {
    if (starts || !in_line) {
      in_line = piece.offset > 0 && reader.byte_at(piece.document, piece.offset - 1) != '\n';
    }
    segments_->append(text, {starts, *in_line});
    in_line = text.back() != '\n';
  });
  changed_ = true;
}

template <class Work>
void Writer::with_segments(Work work) {
  try {
    index_inherited_text();
    work(segments_.value());
  } catch (...) {
    segments_.reset();
    throw;
  }
}

const Index& Writer::index() {
  documents_.flush();
  return index_;
}

std::optional<Document> Writer::find(std::string_view name) {
  std::optional<Document> newest = index().catalogue().newest(name);
  return newest && newest->is_live() ? newest : std::nullopt;
}

void Writer::make_readable(const Document& document) {
  if (document.size == 0) return;
  const Extent last = index().catalogue().extent_at(document.id, document.size - 1);
  if (last.end() > frames_.stored_end()) frames_.flush();
}

void Writer::create(std::string_view name) {
  documents_.create(name);
  changed_ = true;
  index_.limit_memory();
}

void Writer::append(std::string_view text) {
  if (text.empty()) return;
  changed_ = true;
  frames_.append(text);
  const Continuity continuity = documents_.append(text);
  with_segments([&](SegmentWriter& segments) { segments.append(text, continuity); });
  index_.limit_memory();
}

void Writer::set_stamp(std::string stamp, std::uint64_t spared) {
  documents_.set_stamp(std::move(stamp));
  spared_ += spared;
  changed_ = changed_ || spared_ >= kWorthACommit;
}

void Writer::remove(const Document& document) {
  documents_.remove(document.id);
  changed_ = true;
}

void Writer::commit() {
  if (!changed_) return;
  frames_.flush();
  documents_.flush();
  index_.commit();
  changed_ = false;
  committed_ = std::chrono::steady_clock::now();
}

void Writer::checkpoint() {
  if (std::chrono::steady_clock::now() - committed_ >= kCheckpointInterval) commit();
}

void Writer::salvage() noexcept {
  if (segments_) return;  // The failure lay elsewhere, and may have left records half made.
  try {
    commit();
  } catch (const std::exception&) {
    // The first failure is the one to report.
  }
}

void Writer::finish() {
  changed_ = changed_ || index_.unindexed().size() > 0;
  with_segments([](SegmentWriter& segments) { segments.finish(); });
  commit();
}

void Writer::tidy() {
  if (merge_segments(index_, options_)) index_.commit();
  reclaim();
}

void Writer::reclaim() {
  // Rewriting after a quarter more has died costs each appended byte O(1) in all.
  const FileSizes sizes = file_sizes(index_);
  if (sizes.dead > kToleratedDeadBytes && sizes.dead > (sizes.total - sizes.dead) / 4) {
    rewrite(index_, options_);
  }
}

}  // namespace sufx
