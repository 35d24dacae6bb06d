#include "indexer/read/verify.h"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "ds/simd/kernels.h"
#include "indexer/read/load_tree.h"
#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

/// Works out from the text what the catalogue should say, and compares.
class CatalogueCheck {
 public:
  explicit CatalogueCheck(const IndexReader& index)
      : index_(index), catalogue_(index.catalogue()) {}

  void run() {
    const Range all = index_.totals().kept();
    totals_.stream_bytes = totals_.dropped_bytes = all.begin;
    totals_.stream_newlines = totals_.dropped_newlines = index_.totals().dropped_newlines;
    check_frames(all);
    reader_.read_extents(all, [&](const Extent& extent, std::string_view bytes, bool starts) {
      if (starts) begin_extent(extent);
      add_text(seen_of(extent.document), bytes);
    });
    require(catalogue_.hidden(all) == hidden_, "the list of hidden text is wrong");
    require(joins(Catalogue::Join::kInLine) == joins_in_line_ &&
                joins(Catalogue::Join::kBetweenLines) == joins_between_lines_,
            "the list of joins is wrong");
    catalogue_.for_each_document([&](const Document& document) { check_document(document); });
    for (const LogFile& file : catalogue_.log_files()) {
      require(file.document < totals_.numbers, "a followed file has no document");
    }
    for (const Segment& segment : index_.segments()) {
      require(!segment.bounds || segment.bounds == catalogue_.bounds_of(segment),
              "a segment is wrong about its documents");
    }
    require(totals_ == index_.totals(), "the totals are wrong");
  }

 private:
  struct Seen {
    std::uint64_t size = 0;
    std::uint64_t newlines = 0;
    bool open_line = false;
    /// Whether all that text has been dropped, so that `open_line` is unknown.
    bool is_dropped = false;
  };

  void require(bool condition, std::string_view what) const {
    if (!condition) throw damage_error(index_.file().path(), what);
  }

  /// An extent that continues only dropped text may be listed or not.
  [[nodiscard]] std::vector<std::uint64_t> joins(Catalogue::Join kind) const {
    std::vector<std::uint64_t> starts = catalogue_.joins(kind);
    std::erase_if(starts, [this](std::uint64_t start) { return after_dropped_.contains(start); });
    return starts;
  }

  Seen& seen_of(DocumentId id) {
    const auto [seen, is_new] = seen_.try_emplace(id);
    if (is_new && index_.totals().dropped_bytes > 0) {
      const Dropped dropped = catalogue_.document(id).dropped;
      seen->second = {dropped.bytes, dropped.newlines, false, dropped.bytes > 0};
    }
    return seen->second;
  }

  void check_frames(Range all) {
    std::uint64_t newlines = totals_.dropped_newlines;
    for (std::uint64_t position = all.begin; position < all.end;) {
      const std::shared_ptr<const FrameText> text = reader_.frame_at(position);
      require(text->frame.start == position && text->frame.newlines_before == newlines &&
                  catalogue_.frame_at(text->frame.end() - 1).start == position,
              "a frame is out of place");
      newlines += count_byte(text->bytes, '\n');
      totals_.frame_bytes += text->frame.block.size;
      position = text->frame.end();
    }
    require(std::max(catalogue_.stored_end(), all.begin) == all.end, "there is text past the end");
  }

  void begin_extent(const Extent& extent) {
    const Seen& seen = seen_of(extent.document);
    require(extent.offset == seen.size &&
                extent.line_shift == totals_.stream_newlines - seen.newlines &&
                catalogue_.extent_at(extent.document, extent.offset) == extent &&
                catalogue_.extent_at(extent.document, extent.offset + extent.size - 1) == extent,
            "an extent is out of place");
    if (seen.is_dropped) {
      after_dropped_.insert(extent.start);
    } else if (seen.size > 0) {
      (seen.open_line ? joins_in_line_ : joins_between_lines_).push_back(extent.start);
    }
    if (!catalogue_.document(extent.document).is_live()) {
      hidden_.push_back({extent.start, extent.end()});
    }
  }

  void add_text(Seen& seen, std::string_view bytes) {
    const std::uint64_t start = totals_.stream_bytes;
    const std::vector<Segment>& segments = index_.segments();
    for (; cuts_ < segments.size() && segments[cuts_].start < start + bytes.size(); ++cuts_) {
      const std::uint64_t at = segments[cuts_].start - start;
      require((at == 0 && seen.is_dropped) ||
                  segments[cuts_].splits_line == (at == 0 ? seen.open_line : bytes[at - 1] != '\n'),
              "a segment is wrong about its first line");
    }
    const std::size_t newlines = count_byte(bytes, '\n');
    seen = {seen.size + bytes.size(), seen.newlines + newlines, bytes.back() != '\n'};
    totals_.stream_bytes += bytes.size();
    totals_.stream_newlines += newlines;
  }

  void check_document(const Document& document) {
    const Seen& seen = seen_of(document.id);
    require(seen.size == document.size && seen.newlines == document.newlines &&
                (seen.is_dropped || seen.open_line == document.open_line),
            "a document's size or lines are wrong");
    const std::optional<Document> newest = catalogue_.newest(document.name);
    require(newest && newest->name == document.name &&
                (document.is_live() ? newest->id == document.id : newest->id >= document.id),
            "a document's name leads elsewhere");
    require(!lists_containers_ || document.container().empty() ||
                catalogue_.has_container(document.container()),
            "the list of containers is wrong");
    totals_.numbers = document.id.number + 1;
    totals_.documents += document.is_live() ? 1U : 0U;
    totals_.text_bytes += document.is_live() ? document.kept().size() : 0;
  }

  const IndexReader& index_;
  const Catalogue& catalogue_;
  bool lists_containers_ = catalogue_.lists_containers();
  TextReader reader_{index_};
  Totals totals_;
  std::map<DocumentId, Seen> seen_;
  std::size_t cuts_ = 0;  // Segments whose start has been passed.
  std::vector<Range> hidden_;
  std::set<std::uint64_t> after_dropped_;  // The starts of extents.
  std::vector<std::uint64_t> joins_in_line_;
  std::vector<std::uint64_t> joins_between_lines_;
};

}  // namespace

void verify(const IndexReader& index) {
  index.monitor().begin("verifying", index.unindexed().begin - index.totals().dropped_bytes);
  index.file().check_bytes();
  if (index.file().version() < 2 &&
      !std::ranges::all_of(index.segments(), &Segment::has_zstd_pages))
    throw damage_error(index.file().path(), "a segment is newer than the header's version");
  CatalogueCheck(index).run();
  for (const Segment& segment : index.segments()) {
    static_cast<void>(load_tree(index, segment, available_cores()));
    index.monitor().advance(segment.size);
  }
}

}  // namespace sufx
