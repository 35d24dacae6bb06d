#include "serve/excerpts.h"

#include <algorithm>

#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr std::uint64_t kLongestLine = 400;
constexpr std::uint64_t kMargin = 80;
constexpr std::uint64_t kLongestMark = 256 << 10;
constexpr std::size_t kMostHitsOfLongLine = 8;

/// Returns `offset`, or a place just before it, at which a cut splits no character.
std::uint64_t cut_near(DocumentReader& document, std::uint64_t offset, std::uint64_t least) {
  const std::uint64_t begin =
      offset - std::min<std::uint64_t>(offset - least, kLongestCharacter - 1);
  return begin + boundary_near(document.view({begin, offset + 1}), offset - begin);
}

/// The parts of an excerpt, in order. Text is left out wherever one does not start at the last's
/// end.
class Parts {
 public:
  explicit Parts(DocumentReader& document) : document_(document) {}

  void add(Range range, bool is_hit = false) {
    if (range.begin >= range.end) return;
    all_.add(JsonText::object({{"start", range.begin},
                               {"end", range.end},
                               {"text", document_.view(range)},
                               {"hit", is_hit}}));
  }
  /// Adds all of a short range, or else some bytes at each end.
  void add_ends(Range range, std::uint64_t front, std::uint64_t back, bool is_hit = false) {
    if (range.size() <= front + back + kMargin) return add(range, is_hit);
    add({range.begin, cut_near(document_, range.begin + front, range.begin)}, is_hit);
    if (back > 0) add({cut_near(document_, range.end - back, range.begin), range.end}, is_hit);
  }
  [[nodiscard]] JsonText take() { return all_.take(); }

 private:
  DocumentReader& document_;
  JsonText::Array all_;
};

}  // namespace

JsonText excerpt_of_line(DocumentReader& document, const LineResult& found) {
  const auto [number, begin, end] = found.lines;
  const bool is_long = end - begin > kLongestLine;
  const std::uint64_t margin = is_long ? kMargin : kLongestLine;
  const auto shown = found.hits.first(is_long ? std::min(found.hits.size(), kMostHitsOfLongLine)
                                              : found.hits.size());
  Parts parts(document);
  std::uint64_t done = begin;
  for (const Hit& hit : shown) {
    parts.add_ends({done, hit.begin}, done == begin && is_long ? 0 : margin, margin);
    parts.add_ends({hit.begin, done = std::min(hit.end, end)}, margin, margin, true);
  }
  const std::uint64_t next =
      shown.size() < found.hits.size() ? found.hits[shown.size()].begin : end;
  parts.add_ends({done, next}, shown.empty() ? kLongestLine : margin, 0);
  const JsonText all = parts.take();
  return JsonText::object({{"path", document.info().name},
                           {"version", document.info().version},
                           {"line", number},
                           {"start", begin},
                           {"end", end},
                           {"parts", &all},
                           {"more_hits", found.hits.size() - shown.size()}});
}

JsonText excerpt_of_document(DocumentReader& document, Range marked, std::uint64_t before,
                             std::uint64_t after) {
  const std::uint64_t first = document.dropped();
  const std::uint64_t size = document.info().size;
  if (marked.begin > size) throw std::out_of_range("the offset is past the end of the document");
  if (marked.begin < first)
    throw Error(Error::Kind::kNotFound,
                "this text has been dropped to keep the index within its limits");
  marked.end = std::min({marked.end, size, marked.begin + kLongestMark});
  Range range{marked.begin - std::min(marked.begin - first, before),
              std::min(size, marked.end + after)};
  if (range.begin > first && range.begin < marked.begin) {
    const std::size_t newline = document.view({range.begin, marked.begin - 1}).find('\n');
    range.begin = newline == std::string_view::npos ? cut_near(document, range.begin, first)
                                                    : range.begin + newline + 1;
  }
  if (range.end < size) {
    const std::size_t newline = document.view({marked.end, range.end}).rfind('\n');
    range.end = newline == std::string_view::npos ? cut_near(document, range.end, marked.end)
                                                  : marked.end + newline + 1;
  }
  Parts parts(document);
  parts.add({range.begin, marked.begin});
  parts.add(marked, true);
  parts.add({marked.end, range.end});
  const JsonText all = parts.take();
  return JsonText::object(
      {{"path", document.info().name},
       {"line", range.begin < size ? document.line_number(range.begin) : document.info().lines},
       {"start", range.begin},
       {"end", range.end},
       {"dropped", first},
       {"bytes", size},
       {"parts", &all}});
}

}  // namespace sufx::cli
