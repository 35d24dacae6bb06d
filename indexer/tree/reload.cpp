// Makes an in-memory tree at once: positions, then LCPs, then a bulk load of the POLP.
#include <algorithm>

#include "indexer/tree/inversion.h"
#include "indexer/tree/packed_tree.h"
#include "indexer/tree/whole_tree.h"

namespace sufx {

PackedTree PackedTree::reload(Slice entries, std::string_view text, const PackedOptions& options,
                              const std::stop_token& stop) {
  Inversion inversion = invert(entries, text.size(), stop);
  Pulse pulse = stoppable_pulse(stop);
  return load(WholeTree::of({std::move(entries), std::move(inversion.positions)}, text,
                            inversion.documents, pulse),
              text, inversion.documents, options);
}

PackedTree PackedTree::load(WholeTree whole, std::string_view text, const Bounds& documents,
                            const PackedOptions& options) {
  // The open document's row is the only one that ends with the text, unless it is empty.
  std::vector<Sample>& samples = whole.rows.samples;
  const Rank last = documents.count() - 1;
  const bool is_empty = documents.start_of(last) == text.size();
  const auto sample = std::ranges::find_if(samples, [&](const Sample& each) {
    return is_empty ? each.rank == last : each.position == text.size();
  });
  const Rank open = sample->rank;
  if (text.size() % kSampleRate != 0) samples.erase(sample);  // An open document has no end.

  const std::span<const Depth> lcps = whole.lcps.span();
  PackedPolp list(whole.rows, lcps, options);
  whole.rows = {};
  const Summary summary{whole.figures(documents),
                        std::max(open > 0 ? lcps[open - 1] : 0, lcps[open]),
                        whole.longest_repeat_end};
  return {text, documents.starts(), summary, std::move(list), open};
}

}  // namespace sufx
