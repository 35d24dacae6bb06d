
#include <fmt/format.h>

#include "options/common.h"
#include "print/messages.h"

namespace sufx::cli {
namespace {

Status run_stats(const Index& index, const Arguments& arguments, Output& out) {
  const IndexStats stats = index.stats();
  const TreeFigures tree = index.tree_figures();
  const std::uint64_t stored = stats.text_bytes + stats.hidden_bytes;
  if (arguments.has("json")) {
    out.object({{"documents", stats.documents},
                {"text_bytes", stats.text_bytes},
                {"hidden_bytes", stats.hidden_bytes},
                {"unindexed_bytes", stats.unindexed_bytes},
                {"index_bytes", stats.file_bytes},
                {"frame_bytes", stats.frame_bytes},
                {"segment_bytes", stats.segment_bytes},
                {"catalogue_bytes", stats.catalogue_bytes},
                {"dead_bytes", stats.dead_bytes},
                {"segments", stats.segments},
                {"nodes", tree.nodes()},
                {"leaves", tree.leaves},
                {"distinct_substrings", tree.distinct_substrings},
                {"longest_repeat", tree.longest_repeat},
                {"dropped_bytes", stats.dropped_bytes}});
    return Status::kDone;
  }
  const auto row = [&](std::string_view label, const auto& value, std::string_view note = {}) {
    out.write(fmt::format("{:<21}{:>18}{}\n", label, value, note));
  };
  const auto part = [&](std::string_view label, std::uint64_t bytes) {
    const double share = static_cast<double>(bytes) / static_cast<double>(stored);
    row(label, human_size(bytes), stored > 0 ? fmt::format("  {:.2f} of the text", share) : "");
  };
  row("documents", stats.documents);
  row("text", human_size(stats.text_bytes));
  if (stats.hidden_bytes > 0)
    row("old or removed text", human_size(stats.hidden_bytes), "  'sufx compact' drops it");
  if (stats.dropped_bytes > 0) row("dropped text", human_size(stats.dropped_bytes));
  if (stats.unindexed_bytes > 0) row("not yet in a segment", human_size(stats.unindexed_bytes));
  part("index file", stats.file_bytes);
  part("  compressed text", stats.frame_bytes);
  part("  segments", stats.segment_bytes);
  part("  catalogue", stats.catalogue_bytes);
  part("  dead space", stats.dead_bytes);
  const bool several = stats.segments > 1;
  row("segments", stats.segments);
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
