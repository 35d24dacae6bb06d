#include "indexer/read/stats.h"

#include <fmt/format.h>

#include "tools/sufx/options/common.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

Status run_stats(const IndexReader& index, const Arguments& arguments, Output& out) {
  const Totals& totals = index.totals();
  const FileSizes sizes = file_sizes(index);
  const TreeFigures tree = tree_figures(index);
  const std::uint64_t hidden = totals.stream_bytes - totals.text_bytes;
  const std::uint64_t unindexed = index.unindexed().size();
  if (arguments.has("json")) {
    out.object({{"documents", totals.documents},
                {"text_bytes", totals.text_bytes},
                {"hidden_bytes", hidden},
                {"unindexed_bytes", unindexed},
                {"index_bytes", sizes.total},
                {"frame_bytes", sizes.frames},
                {"segment_bytes", sizes.segments},
                {"catalogue_bytes", sizes.catalogue},
                {"dead_bytes", sizes.dead},
                {"segments", index.segments().size()},
                {"nodes", tree.nodes()},
                {"leaves", tree.leaves},
                {"distinct_substrings", tree.distinct_substrings},
                {"longest_repeat", tree.longest_repeat}});
    return Status::kDone;
  }
  const auto row = [&](std::string_view label, const auto& value, std::string_view note = {}) {
    out.write(fmt::format("{:<21}{:>18}{}\n", label, value, note));
  };
  const auto part = [&](std::string_view label, std::uint64_t bytes) {
    const double share = static_cast<double>(bytes) / static_cast<double>(totals.stream_bytes);
    row(label, human_size(bytes),
        totals.stream_bytes > 0 ? fmt::format("  {:.2f} of the text", share) : "");
  };
  row("documents", totals.documents);
  row("text", human_size(totals.text_bytes));
  if (hidden > 0) row("old or removed text", human_size(hidden), "  'sufx compact' drops it");
  if (unindexed > 0) row("not yet in a segment", human_size(unindexed));
  part("index file", sizes.total);
  part("  compressed text", sizes.frames);
  part("  segments", sizes.segments);
  part("  catalogue", sizes.catalogue);
  part("  dead space", sizes.dead);
  const bool several = index.segments().size() > 1;
  row("segments", index.segments().size());
  row("tree nodes", tree.nodes());
  row("  leaves", tree.leaves);
  row("distinct substrings", tree.distinct_substrings, several ? "  summed over segments" : "");
  row("longest repeat", tree.longest_repeat, several ? "  bytes, within one segment" : "  bytes");
  return Status::kDone;
}

}  // namespace

const Verb kStats = {
    "stats",
    "",
    0,
    0,
    "show sizes by part, and figures of the suffix tree",
    "Shows what the index holds, where its bytes go, and figures of its suffix tree.\n"
    "Each segment is a tree of its own, so with several those figures are sums.",
    "sufx stats logs.sufx\n"
    "sufx stats --json logs.sufx | jq .text_bytes",
    add_json_option,
    run_stats};

}  // namespace sufx::cli
