#include "indexer/live/new_lines.h"

#include <algorithm>
#include <array>

#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

constexpr std::uint64_t kComparedEnd = 1024;

/// Whether `document` begins with the text of `earlier`, as far as its last bytes tell.
bool extends(const Document& document, TextReader& text, const Document& earlier,
             TextReader& earlier_text) {
  if (document.size < earlier.size || document.newlines < earlier.newlines) return false;
  if (!earlier.stamp.empty() && earlier.stamp == document.stamp) return true;
  const std::uint64_t begin = std::max({earlier.size - std::min(earlier.size, kComparedEnd),
                                        earlier.dropped.bytes, document.dropped.bytes});
  if (begin >= earlier.size) return true;
  TextBuffer buffer;
  return text.common_prefix(document, begin,
                            earlier_text.view(earlier.id, begin, earlier.size, buffer)) ==
         earlier.size - begin;
}

}  // namespace

NewLines new_lines(const IndexReader& before, const IndexReader& now, const Query& query,
                   bool has_grown) {
  const std::uint64_t seen = before.totals().stream_bytes;
  const Range kept = now.totals().kept();
  NewLines found{{}, has_grown && kept.begin > seen};
  TextReader text(now, 1);
  TextReader earlier_text(before, 1);
  const std::array added = {Range{std::max(seen, kept.begin), kept.end}};
  for (const auto& [document, part] :
       has_grown ? parts_at(now, query, added) : all_places(now, query)) {
    std::optional<Document> earlier =
        has_grown ? before.catalogue().find(document->id) : before.live_document(document->name);
    if (!earlier || (!has_grown && !extends(*document, text, *earlier, earlier_text)))
      earlier.emplace();
    found.has_lost_some = found.has_lost_some || document->dropped.bytes > earlier->size;
    if (document->newlines == earlier->newlines) continue;
    const Range whole{
        earlier->open_line ? text.start_of_line(*document, earlier->size)
                           : std::max(earlier->size, document->dropped.bytes),
        document->open_line ? text.start_of_line(*document, document->size) : document->size};
    if (whole.begin < whole.end) found.places.push_back({document, whole});
  }
  return found;
}

}  // namespace sufx
