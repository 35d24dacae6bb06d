// Sets of whole lines, to which a search is confined.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Some consecutive whole lines of a live document, with their newlines.
struct Stripe {
  std::shared_ptr<const Document> document;
  Range offsets;
};

/// Stripes in the order of results, of which none is empty and no two overlap.
using Places = std::vector<Stripe>;

/// Returns all the stored text of the documents that `query` takes.
[[nodiscard]] Places all_places(const IndexReader& index, const Query& query);

/// Returns the parts of those documents that lie in `ranges` of the stream, in order and joined
/// where they touch. These may still begin and end inside lines.
[[nodiscard]] Places parts_at(const IndexReader& index, const Query& query,
                              std::span<const Range> ranges);

/// Returns where in the stream `places` lie, in order and joined where they touch.
[[nodiscard]] std::vector<Range> ranges_of(const IndexReader& index, const Places& places);

[[nodiscard]] std::uint64_t size_of(const Places& places);

}  // namespace sufx
