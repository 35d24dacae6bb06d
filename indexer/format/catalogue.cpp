#include "indexer/format/catalogue.h"

#include <algorithm>
#include <initializer_list>

namespace sufx {
namespace {

// A key is one of these and then numbers, or a name.
constexpr char kDocument = 'd';
constexpr char kExtent = 'e';
constexpr char kFrame = 'f';
constexpr char kHidden = 'h';
constexpr char kJoinInLine = 'i';
constexpr char kJoinBetweenLines = 'j';
constexpr char kLogCopy = 'k';
constexpr char kLogFile = 'l';
constexpr char kName = 'n';
constexpr char kOrigin = 'o';
constexpr char kPart = 'p';
constexpr char kRealPath = 'r';

constexpr std::uint64_t kOpenLine = 4;  // Beside the state, in a document's flags.

std::string key_of(char kind, std::initializer_list<std::uint64_t> numbers) {
  ByteWriter key;
  key.raw({&kind, 1});
  for (const std::uint64_t number : numbers) key.ordered(number);
  return key.take();
}

std::string name_key(std::string_view name) { return kName + std::string(name); }

char kind_of(Catalogue::Join join) {
  return join == Catalogue::Join::kInLine ? kJoinInLine : kJoinBetweenLines;
}

}  // namespace

// The last entry of the key's kind that is not after it.
std::optional<TableEntry> Catalogue::floor(const std::string& key) const {
  std::optional<TableEntry> entry = table_.floor(key);
  return entry && entry->key.starts_with(key[0]) ? entry : std::nullopt;
}

std::optional<std::string> Catalogue::get(const std::string& key) const {
  std::optional<TableEntry> entry = table_.floor(key);
  return entry && entry->key == key ? std::optional(std::move(entry->value)) : std::nullopt;
}

ByteReader Catalogue::after_kind(std::string_view key) const { return {key.substr(1), path_}; }

void Catalogue::missing(std::string_view what) const {
  throw damage_error(path_, "the catalogue lacks " + std::string(what));
}

void Catalogue::put(const Document& document) {
  ByteWriter out;
  out.string(document.name);
  out.number(static_cast<std::uint64_t>(document.state) | (document.open_line ? kOpenLine : 0));
  out.number(document.size).number(document.newlines).string(document.stamp);
  table_.put(key_of(kDocument, {document.id.number, document.id.version}), out.take());
}

Document Catalogue::decode_document(std::string_view key, std::string_view value) const {
  ByteReader id = after_kind(key);
  ByteReader in(value, path_);
  Document document;
  document.id = {id.ordered(), id.ordered()};
  document.name = in.string();
  const std::uint64_t flags = in.number();
  in.require((flags & ~kOpenLine) <= static_cast<std::uint64_t>(Document::State::kRemoved));
  document.state = static_cast<Document::State>(flags & ~kOpenLine);
  document.open_line = (flags & kOpenLine) != 0;
  document.size = in.number();
  document.newlines = in.number(document.size);
  document.stamp = in.string();
  in.require(document.name.size() <= Document::kLongestName && document.stamp.size() <= 256);
  return document;
}

std::optional<Document> Catalogue::find(DocumentId id) const {
  const std::string key = key_of(kDocument, {id.number, id.version});
  const std::optional<std::string> value = get(key);
  return value ? std::optional(decode_document(key, *value)) : std::nullopt;
}

Document Catalogue::document(DocumentId id) const {
  std::optional<Document> found = find(id);
  if (!found) missing("a document");
  return std::move(*found);
}

void Catalogue::put_newest(const Document& document) {
  table_.put(name_key(document.name),
             ByteWriter().number(document.id.number).number(document.id.version).take());
}

std::optional<Document> Catalogue::newest(std::string_view name) const {
  const std::optional<std::string> value = get(name_key(name));
  if (!value) return std::nullopt;
  ByteReader in(*value, path_);
  return document({in.number(), in.number()});
}

std::optional<Document> Catalogue::newest(std::uint64_t number) const {
  const std::optional<TableEntry> entry = floor(key_of(kDocument, {number, UINT64_MAX}));
  if (!entry || !entry->key.starts_with(key_of(kDocument, {number}))) return std::nullopt;
  return decode_document(entry->key, entry->value);
}

void Catalogue::for_each_name(std::string_view prefix,
                              const std::function<bool(std::string_view)>& visit) const {
  const std::string first = name_key(prefix);
  table_.scan(first, [&](std::string_view key, std::string_view /*value*/) {
    return key.starts_with(first) && visit(key.substr(1));
  });
}

void Catalogue::for_each_document(const std::function<void(const Document&)>& visit) const {
  table_.scan(key_of(kDocument, {}), [&](std::string_view key, std::string_view value) {
    if (!key.starts_with(kDocument)) return false;
    visit(decode_document(key, value));
    return true;
  });
}

void Catalogue::put(const Extent& extent) {
  const auto [number, version] = extent.document;
  ByteWriter out;
  out.number(number).number(version).number(extent.offset).number(extent.size);
  table_.put(key_of(kExtent, {extent.start}), out.number(extent.line_shift).take());
  table_.put(key_of(kPart, {number, version, extent.offset}), out.number(extent.start).take());
}

Extent Catalogue::decode_extent(std::string_view key, std::string_view value) const {
  ByteReader in(value, path_);
  const Extent extent{
      {in.number(), in.number()}, in.number(), after_kind(key).ordered(), in.number(), in.number()};
  in.require(extent.size > 0);
  return extent;
}

Extent Catalogue::extent_at(std::uint64_t position) const {
  if (const std::optional<TableEntry> entry = floor(key_of(kExtent, {position}))) {
    const Extent extent = decode_extent(entry->key, entry->value);
    if (extent.start <= position && position < extent.end()) return extent;
  }
  missing("an extent");
}

Extent Catalogue::extent_at(DocumentId document, std::uint64_t offset) const {
  if (const auto entry = floor(key_of(kPart, {document.number, document.version, offset}))) {
    const Extent extent = extent_at(ByteReader(entry->value, path_).number());
    if (extent.document == document && extent.offset <= offset &&
        offset - extent.offset < extent.size) {
      return extent;
    }
  }
  missing("a part of a document");
}

void Catalogue::for_each_piece(Range range, const std::function<void(const Extent&)>& visit) const {
  if (range.begin >= range.end) return;
  std::uint64_t expected = extent_at(range.begin).start;
  table_.scan(key_of(kExtent, {expected}), [&](std::string_view key, std::string_view value) {
    if (!key.starts_with(kExtent)) return false;
    Extent piece = decode_extent(key, value);
    if (piece.start != expected || piece.end() <= range.begin) return false;
    expected = piece.end();
    const std::uint64_t start = std::max(piece.start, range.begin);
    piece.offset += start - piece.start;
    piece.size = std::min(expected, range.end) - start;
    piece.start = start;
    visit(piece);
    return expected < range.end;
  });
  if (expected < range.end) missing("an extent");
}

void Catalogue::put(const Frame& frame) {
  table_.put(key_of(kFrame, {frame.start}),
             ByteWriter().number(frame.size).number(frame.newlines_before).ref(frame.block).take());
}

Frame Catalogue::frame_at(std::uint64_t position) const {
  if (const std::optional<TableEntry> entry = floor(key_of(kFrame, {position}))) {
    ByteReader in(entry->value, path_);
    const Frame frame{after_kind(entry->key).ordered(), in.number32(Frame::kLargest), in.number(),
                      in.ref()};
    if (frame.start <= position && position < frame.end()) return frame;
  }
  missing("a frame of text");
}

std::uint64_t Catalogue::stored_end() const {
  const std::optional<TableEntry> last = floor(key_of(kFrame, {UINT64_MAX}));
  return last ? frame_at(after_kind(last->key).ordered()).end() : 0;
}

void Catalogue::put_hidden(const Extent& extent) {
  table_.put(key_of(kHidden, {extent.start}), ByteWriter().number(extent.size).take());
}

std::vector<Range> Catalogue::hidden(Range range) const {
  std::vector<Range> found;
  std::string from = key_of(kHidden, {range.begin});
  if (std::optional<TableEntry> earlier = floor(from)) from = std::move(earlier->key);
  table_.scan(from, [&](std::string_view key, std::string_view value) {
    if (!key.starts_with(kHidden)) return false;
    ByteReader in(value, path_);
    const std::uint64_t start = after_kind(key).ordered();
    const Range part{std::max(start, range.begin), std::min(start + in.number(), range.end)};
    in.require(found.empty() || found.back().end <= start);
    if (part.begin < part.end) found.push_back(part);
    return start < range.end;
  });
  return found;
}

bool Catalogue::is_frame(std::string_view key) { return key.starts_with(kFrame); }

void Catalogue::for_each_of(char kind, std::optional<std::uint64_t> document,
                            const std::function<void(ByteReader, ByteReader)>& visit) const {
  const std::string prefix = document ? key_of(kind, {*document}) : key_of(kind, {});
  table_.scan(prefix, [&](std::string_view key, std::string_view value) {
    if (key.starts_with(prefix)) visit(after_kind(key), {value, path_});
    return key.starts_with(prefix);
  });
}

void Catalogue::put(const LogFile& file) {
  const Fingerprint& content = file.content;
  ByteWriter out;
  out.fixed(file.identity.inode).fixed(file.identity.born).number(file.end());
  out.fixed(content.head).fixed(content.tail).fixed(file.modified);
  out.number(file.start).fixed(content.first_line).number(content.sum ? *content.sum + 1ULL : 0);
  out.fixed(file.audited).number(file.text.size());
  for (const Range& range : file.text) out.number(range.begin).number(range.size());
  table_.put(key_of(kLogFile, {file.document, file.serial}), out.take());
}

std::vector<LogFile> Catalogue::log_files(std::optional<std::uint64_t> document) const {
  std::vector<LogFile> files;
  for_each_of(kLogFile, document, [&](ByteReader id, ByteReader in) {
    LogFile& file = files.emplace_back(LogFile{
        id.ordered(), id.ordered(), {in.fixed<std::uint64_t>(), in.fixed<std::uint64_t>()}});
    Fingerprint& content =
        file.content = {in.number(), in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>()};
    if (content.size > 0) content.sum.reset();
    file.modified = in.fixed<std::uint64_t>();
    if (in.remaining() == 0) return;  // sufx 1.0 wrote no more.
    content.size -= file.start = in.number(content.size);
    content.first_line = in.fixed<std::uint32_t>();
    if (const std::uint64_t sum = in.number(UINT32_MAX + 1ULL); sum > 0)
      content.sum = static_cast<std::uint32_t>(sum - 1);
    file.audited = in.fixed<std::uint64_t>();
    file.text.resize(in.number(LogFile::kMostRanges));
    for (Range& range : file.text) {
      range.begin = in.number();
      range.end = range.begin + in.number();
    }
  });
  return files;
}

void Catalogue::put(const LogCopy& copy) {
  ByteWriter out;
  out.number(copy.serial).fixed(copy.identity.born).number(copy.size).fixed(copy.modified);
  table_.put(key_of(kLogCopy, {copy.document}) + ByteWriter().fixed(copy.identity.inode).take(),
             out.number(copy.parts).take());
}

std::vector<LogCopy> Catalogue::log_copies(std::optional<std::uint64_t> document) const {
  std::vector<LogCopy> copies;
  for_each_of(kLogCopy, document, [&](ByteReader id, ByteReader in) {
    copies.push_back({id.ordered(),
                      in.number(),
                      {id.fixed<std::uint64_t>(), in.fixed<std::uint64_t>()},
                      in.number(),
                      in.fixed<std::uint64_t>(),
                      in.number()});
  });
  return copies;
}

void Catalogue::put(const Origin& origin) {
  table_.put(kOrigin + origin.name, ByteWriter().fixed(origin.folder).raw(origin.path).take());
  table_.put(kRealPath + origin.path, origin.name);
}

std::optional<Origin> Catalogue::origin_named(std::string_view name) const {
  const std::optional<std::string> value = get(kOrigin + std::string(name));
  if (!value) return std::nullopt;
  ByteReader in(*value, path_);
  const auto folder = in.fixed<std::uint32_t>();
  return Origin{std::string(name), std::string(in.raw(in.remaining())), folder};
}

std::optional<Origin> Catalogue::origin_at(std::string_view path) const {
  const std::optional<std::string> name = get(kRealPath + std::string(path));
  std::optional<Origin> origin = name ? origin_named(*name) : std::nullopt;
  return origin && origin->path == path ? origin : std::nullopt;
}

void Catalogue::put_join(Join kind, std::uint64_t start) {
  table_.put(key_of(kind_of(kind), {start}), {});
}

std::vector<std::uint64_t> Catalogue::joins(Join kind) const {
  std::vector<std::uint64_t> starts;
  table_.scan(key_of(kind_of(kind), {}), [&](std::string_view key, std::string_view) {
    if (!key.starts_with(kind_of(kind))) return false;
    starts.push_back(after_kind(key).ordered());
    return true;
  });
  return starts;
}

}  // namespace sufx
