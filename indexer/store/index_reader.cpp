#include "indexer/store/index_reader.h"

#include <sys/stat.h>

#include <charconv>
#include <ctime>

namespace sufx {

IndexReader::IndexReader(Snapshot snapshot, const Control& control)
    : snapshot_(std::move(snapshot).until(control.stop)),
      catalogue_(file(), snapshot_.manifest.layers, snapshot_.unwritten.records),
      monitor_(control) {}

std::optional<Document> IndexReader::live_document(std::string_view name) const {
  std::optional<Document> newest = catalogue_.newest(name);
  return newest && newest->is_live() ? newest : std::nullopt;
}

std::optional<Document> IndexReader::find_document(std::string_view name) const {
  if (std::optional<Document> named = live_document(name)) return named;
  const std::size_t at = name.rfind('@');
  if (at == std::string_view::npos) return std::nullopt;
  std::uint64_t version = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data() + at + 1, end, version).ptr != end) return std::nullopt;
  const std::optional<Document> newest = live_document(name.substr(0, at));
  if (!newest) return std::nullopt;
  return catalogue_.find({newest->id.number, version});
}

Document IndexReader::document(std::string_view name) const {
  if (std::optional<Document> found = find_document(name)) return std::move(*found);
  const std::string wanted(name);
  catalogue_.for_each_name(wanted + '#', [&](std::string_view part) {
    if (!live_document(part)) return true;
    throw Error(Error::Kind::kNotFound, file().path() + ": each record or member of '" + wanted +
                                            "' is a document of its own, such as '" +
                                            std::string(part) + "'");
  });
  throw Error(Error::Kind::kNotFound,
              file().path() + ": no document is named '" + wanted +
                  "'; `Index::documents` lists them with their newest versions");
}

TimeSpan IndexReader::time_span_at(std::uint64_t position) const {
  std::optional<TimeSpan> next;
  catalogue_.scan_time_spans(position, [&](const TimeSpan& span) {
    next = span;
    return false;
  });
  if (next && next->start <= position) return *next;
  struct stat status {};
  const std::int64_t seconds = next                                        ? next->added / 1000
                               : stat(file().path().c_str(), &status) == 0 ? status.st_mtime
                                                                           : std::time(nullptr);
  return {position, (next ? next->start : totals().stream_bytes) - position, seconds,
          (seconds + 1) * 1000, true};
}

void IndexReader::for_each_document(const std::function<void(const Document&)>& visit) const {
  catalogue_.for_each_document([&](const Document& document) {
    if (document.is_live()) visit(document);
  });
}

}  // namespace sufx
