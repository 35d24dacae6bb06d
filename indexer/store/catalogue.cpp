#include "indexer/store/catalogue.h"

#include <algorithm>
#include <utility>

namespace sufx {
namespace {

RecordKind kind_of(Catalogue::Join join) {
  return join == Catalogue::Join::kInLine ? RecordKind::kJoinInLine : RecordKind::kJoinBetweenLines;
}

}  // namespace

std::optional<TableEntry> Catalogue::floor(const std::string& key) const {
  std::optional<TableEntry> entry = table_.floor(key);
  return entry && entry->key.starts_with(key[0]) ? entry : std::nullopt;
}

std::optional<TableEntry> Catalogue::get(const std::string& key) const {
  std::optional<std::string> value = table_.get(key);
  return value ? std::optional(TableEntry{key, std::move(*value)}) : std::nullopt;
}

void Catalogue::scan(const std::string& from, std::size_t prefix,
                     const std::function<bool(RecordReader)>& visit) const {
  table_.scan(from, [&](std::string_view key, std::string_view value) {
    return key.starts_with(std::string_view(from).substr(0, prefix)) && visit({key, value, path_});
  });
}

template <class Record>
std::vector<Record> Catalogue::all_under(const std::string& prefix,
                                         Record (RecordReader::*decode)()) const {
  std::vector<Record> all;
  scan(prefix, prefix.size(), [&](RecordReader record) {
    all.push_back((record.*decode)());
    return true;
  });
  return all;
}

void Catalogue::missing(std::string_view what) const {
  throw damage_error(path_, "the catalogue lacks " + std::string(what));
}

std::optional<Document> Catalogue::find(DocumentId id) const {
  const std::optional<TableEntry> entry = get(key_of(kDocument, {id.number, id.version}));
  return entry ? std::optional(read(*entry).document()) : std::nullopt;
}

Document Catalogue::document(DocumentId id) const {
  std::optional<Document> found = find(id);
  if (!found) missing("a document");
  return std::move(*found);
}

void Catalogue::put_newest(const Document& document) {
  if (document.id == DocumentId{0, 1}) table_.put(name_key(kContainer, {}), {});
  if (!document.container().empty()) table_.put(name_key(kContainer, document.container()), {});
  table_.put(name_key(kName, document.name),
             ByteWriter().number(document.id.number).number(document.id.version).take());
}

std::optional<Document> Catalogue::newest(std::string_view name) const {
  const std::optional<TableEntry> entry = get(name_key(kName, name));
  if (!entry) return std::nullopt;
  ByteReader id = read(*entry).value;
  return document({id.number(), id.number()});
}

std::optional<Document> Catalogue::newest(std::uint64_t number) const {
  const std::optional<TableEntry> entry = floor(key_of(kDocument, {number, UINT64_MAX}));
  if (!entry || !entry->key.starts_with(key_of(kDocument, {number}))) return std::nullopt;
  return read(*entry).document();
}

void Catalogue::for_each_name(std::string_view prefix,
                              const std::function<bool(std::string_view)>& visit) const {
  scan(name_key(kName, prefix), 1 + prefix.size(),
       [&](RecordReader record) { return visit(record.key.raw(record.key.remaining())); });
}

void Catalogue::scan_names(std::string_view first,
                           const std::function<bool(std::string_view)>& visit) const {
  scan(name_key(kName, first), 1,
       [&](RecordReader record) { return visit(record.key.raw(record.key.remaining())); });
}

void Catalogue::for_each_container(const std::function<bool(std::string_view)>& visit) const {
  scan(name_key(kContainer, {"\0", 1}), 1,
       [&](RecordReader record) { return visit(record.key.raw(record.key.remaining())); });
}

void Catalogue::scan_documents(DocumentId from,
                               const std::function<bool(Document&&)>& visit) const {
  scan(key_of(kDocument, {from.number, from.version}), 1,
       [&](RecordReader record) { return visit(record.document()); });
}

void Catalogue::for_each_document(const std::function<void(const Document&)>& visit) const {
  scan_documents({}, [&](const Document& document) {
    visit(document);
    return true;
  });
}

void Catalogue::put(const Extent& extent) {
  put_entry(encode_record(extent));
  table_.put(key_of(kPart, {extent.document.number, extent.document.version, extent.offset}),
             ByteWriter().number(extent.start).take());
}

Extent Catalogue::extent_at(std::uint64_t position) const {
  if (const std::optional<TableEntry> entry = floor(key_of(kExtent, {position}))) {
    const Extent extent = read(*entry).extent();
    if (extent.start <= position && position < extent.end()) return extent;
  }
  missing("an extent");
}

Extent Catalogue::extent_at(DocumentId document, std::uint64_t offset) const {
  if (const auto entry = floor(key_of(kPart, {document.number, document.version, offset}))) {
    const Extent extent = extent_at(read(*entry).value.number());
    if (extent.document == document && extent.offset <= offset &&
        offset - extent.offset < extent.size) {
      return extent;
    }
  }
  require_kept(this->document(document), offset);
  missing("a part of a document");
}

void Catalogue::require_kept(const Document& document, std::uint64_t offset) const {
  if (offset >= document.dropped.bytes) return;
  throw Error(
      Error::Kind::kNotFound,
      std::string(path_) + ": offset " + std::to_string(offset) + " of '" + document.name +
          "' has been dropped to keep the index within its limits; what remains begins at " +
          std::to_string(document.dropped.bytes));
}

void Catalogue::for_each_piece(DocumentId document, Range offsets,
                               const std::function<void(const Extent&)>& visit) const {
  while (offsets.begin < offsets.end) {
    const Extent extent = extent_at(document, offsets.begin);
    const std::uint64_t start = extent.start + (offsets.begin - extent.offset);
    const Extent piece = extent.clipped_to({start, start + offsets.size()});
    offsets.begin += piece.size;
    visit(piece);
  }
}

void Catalogue::for_each_piece(Range range, const std::function<void(const Extent&)>& visit) const {
  if (range.begin >= range.end) return;
  std::uint64_t expected = extent_at(range.begin).start;
  scan(key_of(kExtent, {expected}), 1, [&](RecordReader record) {
    const Extent extent = record.extent();
    if (extent.start != expected || extent.end() <= range.begin) return false;
    expected = extent.end();
    visit(extent.clipped_to(range));
    return expected < range.end;
  });
  if (expected < range.end) missing("an extent");
}

Segment::Bounds Catalogue::bounds_of(const Segment& segment) const {
  Segment::Bounds bounds{{{UINT64_MAX, 0}, 0}, {}};
  for_each_piece({segment.start, segment.end()}, [&](const Extent& piece) {
    bounds.first = std::min(bounds.first, {piece.document, piece.offset});
    bounds.last = std::max(bounds.last, {piece.document, piece.offset + piece.size});
  });
  return bounds;
}

Frame Catalogue::frame_at(std::uint64_t position) const {
  if (const std::optional<TableEntry> entry = floor(key_of(kFrame, {position}))) {
    const Frame frame = read(*entry).frame();
    if (frame.start <= position && position < frame.end()) return frame;
  }
  missing("a frame of text");
}

std::uint64_t Catalogue::stored_end() const {
  const std::optional<TableEntry> last = floor(key_of(kFrame, {UINT64_MAX}));
  return last ? frame_at(read(*last).key.ordered()).end() : 0;
}

void Catalogue::scan_time_spans(std::uint64_t position,
                                const std::function<bool(const TimeSpan&)>& visit) const {
  std::string from = key_of(kTimeSpan, {position});
  if (std::optional<TableEntry> earlier = floor(from)) from = std::move(earlier->key);
  scan(from, 1, [&](RecordReader record) {
    const TimeSpan span = record.time_span();
    return span.end() <= position || visit(span);
  });
}

void Catalogue::put_hidden(const Extent& extent) {
  table_.put(key_of(kHidden, {extent.start}), ByteWriter().number(extent.size).take());
}

std::vector<Range> Catalogue::hidden(Range range) const {
  std::vector<Range> found;
  std::string from = key_of(kHidden, {range.begin});
  if (std::optional<TableEntry> earlier = floor(from)) from = std::move(earlier->key);
  scan(from, 1, [&](RecordReader record) {
    const std::uint64_t start = record.key.ordered();
    const Range part{std::max(start, range.begin),
                     std::min(start + record.value.number(), range.end)};
    record.value.require(found.empty() || found.back().end <= start);
    if (part.begin < part.end) found.push_back(part);
    return start < range.end;
  });
  return found;
}

std::pair<std::string, std::string> Catalogue::frame_keys() {
  return {key_of(kFrame, {}), key_of(kFrame, {UINT64_MAX})};
}

std::vector<LogFile> Catalogue::log_files(std::optional<std::uint64_t> document) const {
  return all_under(document ? key_of(kLogFile, {*document}) : key_of(kLogFile, {}),
                   &RecordReader::log_file);
}

std::vector<LogCopy> Catalogue::log_copies(std::optional<std::uint64_t> document) const {
  return all_under(document ? key_of(kLogCopy, {*document}) : key_of(kLogCopy, {}),
                   &RecordReader::log_copy);
}

void Catalogue::put(const Origin& origin) {
  put_entry(encode_record(origin));
  table_.put(name_key(kRealPath, origin.path), origin.name);
}

std::optional<Origin> Catalogue::origin_named(std::string_view name) const {
  const std::optional<TableEntry> entry = get(name_key(kOrigin, name));
  return entry ? std::optional(read(*entry).origin()) : std::nullopt;
}

std::optional<Origin> Catalogue::origin_at(std::string_view path) const {
  const std::optional<TableEntry> name = get(name_key(kRealPath, path));
  std::optional<Origin> origin = name ? origin_named(name->value) : std::nullopt;
  return origin && origin->path == path ? origin : std::nullopt;
}

std::optional<PartsNote> Catalogue::parts_note(std::string_view name) const {
  const std::optional<TableEntry> entry = get(name_key(kPartsNote, name));
  std::optional<PartsNote> note = entry ? std::optional(read(*entry).parts_note()) : std::nullopt;
  return note && !note->stamp.empty() ? note : std::nullopt;
}

std::uint64_t Catalogue::count_parts_notes() const {
  std::uint64_t count = 0;
  scan(name_key(kPartsNote, {}), 1, [&](RecordReader /*record*/) { return ++count > 0; });
  return count;
}

void Catalogue::void_parts_notes(std::string_view prefix) {
  const std::vector<std::string_view> files = Document::files_of(prefix);
  for (const std::string_view file : std::span(files).subspan(1)) {
    if (parts_note(file)) put(PartsNote{std::string(file)});
  }
}

void Catalogue::put_join(Join kind, std::uint64_t start) {
  table_.put(key_of(kind_of(kind), {start}), {});
}

std::vector<std::uint64_t> Catalogue::joins(Join kind) const {
  std::vector<std::uint64_t> starts;
  scan(key_of(kind_of(kind), {}), 1, [&](RecordReader record) {
    starts.push_back(record.key.ordered());
    return true;
  });
  return starts;
}

}  // namespace sufx
