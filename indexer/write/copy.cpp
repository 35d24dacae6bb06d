#include "indexer/write/copy.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "indexer/read/text_reader.h"
#include "indexer/write/document_writer.h"
#include "indexer/write/frame_writer.h"
#include "indexer/write/merge_segments.h"
#include "indexer/write/segment_writer.h"

namespace sufx {
namespace {

/// A source, and the target's id for each of its kept documents.
struct Original {
  const IndexReader& index;
  bool recut;
  std::map<DocumentId, DocumentId> ids;
  std::vector<std::pair<Document, DocumentId>> gathered;  // These are not in `ids`.

  [[nodiscard]] bool keeps_all_of(Range range) const {
    bool all = true;
    index.catalogue().for_each_piece(
        range, [&](const Extent& piece) { all = all && ids.contains(piece.document); });
    return all;
  }
};

/// A segment of a source, or the text after the source's last segment.
struct Section {
  const Original* input;
  Range range;
  /// The segment to copy, or none if the text is to be indexed again.
  std::optional<Segment> copied;
};

std::vector<Section> plan_sections(std::span<const Original> inputs, std::uint64_t segment_size) {
  std::vector<Section> sections;
  std::vector<Segment> segments;  // One for each section.
  for (const Original& input : inputs) {
    for (const Segment& segment : input.index.segments()) {
      const Range range{segment.start, segment.end()};
      const bool misfits =
          segment.size > segment_size || (segment.full && segment.size < segment_size / 2);
      sections.push_back({&input, range,
                          !(input.recut && misfits) && input.keeps_all_of(range)
                              ? std::optional(segment)
                              : std::nullopt});
      segments.push_back(segment);
    }
    if (input.index.unindexed().size() == 0) continue;
    sections.push_back({&input, input.index.unindexed(), std::nullopt});
    segments.emplace_back().full = true;
  }
  for (const auto [begin, end] : plan_merges(segments, segment_size)) {
    for (Section& section : std::span(sections).subspan(begin, end - begin)) section.copied.reset();
  }
  return sections;
}

class Copier {
 public:
  Copier(WriterState& target, const WriteSettings& options) : target_(target), options_(options) {
    // The general POLP is used if asked for.
    segments_.set_bulk(options.polp == PolpKind::kPacked);
  }

  /// Makes the kept documents, still empty, so that they keep their order.
  Original create_documents(const CopySource& source) {
    Original input{*source.index, source.recut};
    source.index->catalogue().for_each_document([&](const Document& document) {
      const Fate fate = source.fate(document);
      if (fate == Fate::kDrop) return;
      const DocumentId id = documents_.create(document.name, document.dropped);
      if (fate == Fate::kKeep) {
        input.ids[document.id] = id;
      } else {
        input.gathered.emplace_back(document, id);
      }
      documents_.set_stamp(document.stamp);
      for (LogFile file : source.index->catalogue().log_files(document.id.number)) {
        file.document = id.number;
        target_.catalogue().put(file);
      }
      for (LogCopy copy : source.index->catalogue().log_copies(document.id.number)) {
        copy.document = id.number;
        target_.catalogue().put(copy);
      }
      for (const std::string_view file : Document::files_of(document.name)) {
        if (const auto origin = source.index->catalogue().origin_named(file))
          target_.catalogue().put(*origin);
      }
      target_.limit_memory();
    });
    return input;
  }

  void copy_frames(const Original& input) {
    TextReader reader(input.index, options_.threads);
    const std::uint64_t end = input.index.totals().stream_bytes;
    for (std::uint64_t position = input.index.totals().dropped_bytes; position < end;) {
      const std::shared_ptr<const FrameText> text = reader.frame_at(position);
      const Range range{position, std::min(text->frame.end(), end)};
      if (range.size() == text->frame.size && input.keeps_all_of(range)) {
        frames_.copy(input.index.file(), *text);
      } else {
        reader.read_extents(range, [&](const Extent& piece, std::string_view bytes, bool) {
          if (input.ids.contains(piece.document)) frames_.append(bytes);
        });
      }
      position = range.end;
      target_.limit_memory();
    }
  }

  /// Assigns a section's text to its documents, and copies or builds its segments.
  void copy_section(const Section& section) {
    const Original& input = *section.input;
    bool first = true;
    std::uint64_t position = section.range.begin;
    const auto add = [&](const Extent& piece, std::string_view text, bool) {
      const std::uint64_t start = std::exchange(position, position + text.size());
      const auto id = input.ids.find(piece.document);
      if (id == input.ids.end()) return target_.monitor().advance(text.size());
      const Continuity continuity = account(id->second, text, input.index, start);
      if (!section.copied) {
        segments_.append(text, continuity);
      } else if (std::exchange(first, false)) {
        segments_.copy(input.index.file(), *section.copied, continuity.in_line);
      }
    };
    TextReader(input.index, options_.threads).read_extents(section.range, add);
  }

  void gather(const Original& input) {
    TextReader reader(input.index, options_.threads);
    for (const auto& [document, id] : input.gathered) {
      for (std::uint64_t offset = document.dropped.bytes; offset < document.size;) {
        const Passage passage = reader.passage_at(document.id, offset);
        frames_.append(passage.bytes);
        segments_.append(passage.bytes, account(id, passage.bytes, input.index, passage.start()));
        offset = passage.end();
      }
    }
  }

  void commit() {
    segments_.finish();
    frames_.flush();
    documents_.flush();
    target_.commit();
  }

 private:
  /// `text` is not empty, and lies at `start` in the stream of `source`. It keeps its age.
  Continuity account(DocumentId id, std::string_view text, const IndexReader& source,
                     std::uint64_t start) {
    documents_.select(id);
    std::string stamp = documents_.stamp();
    std::optional<Continuity> continuity;
    while (!text.empty()) {
      if (std::exchange(span_source_, &source) != &source || start - span_.start >= span_.size)
        span_ = source.time_span_at(start);
      const std::string_view part = text.substr(0, span_.end() - start);
      const Continuity own =
          documents_.append(part, {span_.written, std::chrono::milliseconds(span_.added)});
      continuity = continuity.value_or(own);
      start += part.size();
      text.remove_prefix(part.size());
    }
    documents_.set_stamp(std::move(stamp));
    target_.limit_memory();
    return continuity.value();
  }

  WriterState& target_;
  const WriteSettings& options_;
  FrameWriter frames_{target_};
  DocumentWriter documents_{target_, std::chrono::milliseconds(0)};  // No text becomes younger.
  SegmentWriter segments_{target_, options_};
  const IndexReader* span_source_ = nullptr;
  TimeSpan span_;  // The last that was looked up there.
};

}  // namespace

void copy_documents(std::span<const CopySource> sources, WriterState& target,
                    const WriteSettings& options) {
  options.check();
  Dropped dropped;
  for (const CopySource& source : sources) {
    dropped.bytes += source.index->totals().dropped_bytes;
    dropped.newlines += source.index->totals().dropped_newlines;
  }
  target.begin_after(dropped.bytes, dropped.newlines);
  Copier copier(target, options);
  std::vector<Original> inputs;
  for (const CopySource& source : sources) inputs.push_back(copier.create_documents(source));
  for (const Original& input : inputs) copier.copy_frames(input);
  for (const Section& section : plan_sections(inputs, options.segment_size))
    copier.copy_section(section);
  for (const Original& input : inputs) copier.gather(input);
  copier.commit();
}

}  // namespace sufx
