#include "indexer/format/catalogue_records.h"

namespace sufx {
namespace {

// A document's flags have its state in the lowest two bits.
constexpr std::uint64_t kOpenLine = 4;
constexpr std::uint64_t kTimestampsUnit = 8;

// The first hours of 1970 in an eastern zone are negative in UTC.
constexpr std::int64_t kTimeBias = 86'400;
constexpr std::uint64_t kLatestSecond = std::uint64_t{1} << 38;  // This is after the year 9999.

void write_extremes(const TimeSpan::Extremes& times, ByteWriter& out) {
  out.number(times.is_empty() ? 0 : static_cast<std::uint64_t>(times.last - times.first + 1));
  if (!times.is_empty()) out.number(static_cast<std::uint64_t>(times.first + kTimeBias));
}

TimeSpan::Extremes read_extremes(ByteReader& in) {
  const auto seconds = static_cast<std::int64_t>(in.number(kLatestSecond));
  if (seconds == 0) return {};
  const std::int64_t first = static_cast<std::int64_t>(in.number(kLatestSecond)) - kTimeBias;
  return {first, first + seconds - 1};
}

}  // namespace

std::string key_of(RecordKind kind, std::initializer_list<std::uint64_t> numbers) {
  ByteWriter key;
  key.fixed(static_cast<std::uint8_t>(kind));
  for (const std::uint64_t number : numbers) key.ordered(number);
  return key.take();
}

TableEntry encode_record(const Document& document) {
  ByteWriter out;
  out.string(document.name);
  out.number(static_cast<std::uint64_t>(document.state) | (document.open_line ? kOpenLine : 0) |
             static_cast<std::uint64_t>(document.timestamps) * kTimestampsUnit);
  out.number(document.size).number(document.newlines).string(document.stamp);
  if (const auto [bytes, newlines, sum] = document.dropped; bytes > 0)
    out.number(bytes).number(newlines).fixed(sum);
  return {key_of(RecordKind::kDocument, {document.id.number, document.id.version}), out.take()};
}

Document RecordReader::document() {
  Document document;
  document.id = {key.ordered(), key.ordered()};
  document.name = value.string();
  const std::uint64_t flags = value.number(3 * kTimestampsUnit - 1);
  value.require(flags % kOpenLine <= static_cast<std::uint64_t>(Document::State::kRemoved));
  document.state = static_cast<Document::State>(flags % kOpenLine);
  document.timestamps = static_cast<Document::Timestamps>(flags / kTimestampsUnit);
  document.open_line = (flags & kOpenLine) != 0;
  document.size = value.number();
  document.newlines = value.number(document.size);
  document.stamp = value.string();
  if (value.remaining() > 0) {
    document.dropped = {value.number(document.size), value.number(document.newlines),
                        value.fixed<std::uint32_t>()};
  }
  value.require(document.name.size() <= Document::kLongestName && document.stamp.size() <= 256);
  return document;
}

TableEntry encode_record(const Extent& extent) {
  ByteWriter out;
  out.number(extent.document.number).number(extent.document.version);
  out.number(extent.offset).number(extent.size).number(extent.line_shift);
  return {key_of(RecordKind::kExtent, {extent.start}), out.take()};
}

Extent RecordReader::extent() {
  const Extent extent{{value.number(), value.number()},
                      value.number(),
                      key.ordered(),
                      value.number(),
                      value.number()};
  value.require(extent.size > 0);
  return extent;
}

TableEntry encode_record(const Frame& frame) {
  return {key_of(RecordKind::kFrame, {frame.start}),
          ByteWriter().number(frame.size).number(frame.newlines_before).ref(frame.block).take()};
}

Frame RecordReader::frame() {
  return {key.ordered(), value.number32(Frame::kLargest), value.number(), value.ref()};
}

TableEntry encode_record(const TimeSpan& span) {
  ByteWriter out;
  out.number(span.size).number(static_cast<std::uint64_t>(span.written));
  out.number(static_cast<std::uint64_t>(span.added)).number(span.lacks_some ? 1 : 0);
  write_extremes(span.zoned, out);
  write_extremes(span.local, out);
  return {key_of(RecordKind::kTimeSpan, {span.start}), out.take()};
}

TimeSpan RecordReader::time_span() {
  return {key.ordered(),
          value.number(Frame::kLargest),
          static_cast<std::int64_t>(value.number(kLatestSecond)),
          static_cast<std::int64_t>(value.number(1000 * kLatestSecond)),
          value.number(1) == 1,
          read_extremes(value),
          read_extremes(value)};
}

TableEntry encode_record(const LogFile& file) {
  const Fingerprint& content = file.content;
  ByteWriter out;
  out.fixed(file.identity.inode).fixed(file.identity.born).number(file.end());
  out.fixed(content.head).fixed(content.tail).fixed(file.modified);
  out.number(file.start).fixed(content.first_line).number(content.sum ? *content.sum + 1ULL : 0);
  out.fixed(file.audited).number(file.text.size());
  for (const Range& range : file.text) out.number(range.begin).number(range.size());
  return {key_of(RecordKind::kLogFile, {file.document, file.serial}), out.take()};
}

LogFile RecordReader::log_file() {
  LogFile file{
      key.ordered(), key.ordered(), {value.fixed<std::uint64_t>(), value.fixed<std::uint64_t>()}};
  Fingerprint& content = file.content;
  content = {value.number(), value.fixed<std::uint32_t>(), value.fixed<std::uint32_t>()};
  if (content.size > 0) content.sum.reset();
  file.modified = value.fixed<std::uint64_t>();
  if (value.remaining() == 0) return file;  // The remaining fields are optional.

  content.size -= file.start = value.number(content.size);
  content.first_line = value.fixed<std::uint32_t>();
  if (const std::uint64_t sum = value.number(UINT32_MAX + 1ULL); sum > 0)
    content.sum = static_cast<std::uint32_t>(sum - 1);
  file.audited = value.fixed<std::uint64_t>();
  file.text.resize(value.number(LogFile::kMostRanges));
  for (Range& range : file.text) {
    range.begin = value.number();
    range.end = range.begin + value.number();
  }
  return file;
}

TableEntry encode_record(const LogCopy& copy) {
  ByteWriter out;
  out.number(copy.serial).fixed(copy.identity.born).number(copy.size).fixed(copy.modified);
  return {key_of(RecordKind::kLogCopy, {copy.document}) +
              ByteWriter().fixed(copy.identity.inode).take(),
          out.number(copy.parts).take()};
}

LogCopy RecordReader::log_copy() {
  return {key.ordered(),
          value.number(),
          {key.fixed<std::uint64_t>(), value.fixed<std::uint64_t>()},
          value.number(),
          value.fixed<std::uint64_t>(),
          value.number()};
}

TableEntry encode_record(const Origin& origin) {
  return {name_key(RecordKind::kOrigin, origin.name),
          ByteWriter().fixed(origin.folder).raw(origin.path).take()};
}

TableEntry encode_record(const PartsNote& note) {
  return {name_key(RecordKind::kPartsNote, note.name), ByteWriter()
                                                           .string(note.stamp)
                                                           .number(note.parts)
                                                           .number(note.bytes)
                                                           .number(note.special)
                                                           .take()};
}

PartsNote RecordReader::parts_note() {
  return {std::string(key.raw(key.remaining())), std::string(value.raw(value.number())),
          value.number(), value.number(), value.number()};
}

Origin RecordReader::origin() {
  const auto folder = value.fixed<std::uint32_t>();
  return {std::string(key.raw(key.remaining())), std::string(value.raw(value.remaining())), folder};
}

}  // namespace sufx
