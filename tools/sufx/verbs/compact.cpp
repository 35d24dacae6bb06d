#include "indexer/write/rewrite.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/print/progress_bar.h"

namespace sufx::cli {
namespace {

Status run_compact(const Arguments& arguments, Output& /*out*/) {
  const std::string& path = arguments.operands[0];
  WriteSettings options = write_options(arguments);
  ProgressBar bar("compacting");
  options.progress = bar.progress();
  bar.start(IndexReader::open(path).totals().stream_bytes);
  compact(path, options, arguments.has("segment-size"));
  return Status::kDone;
}

}  // namespace

const Verb kCompact = {
    "compact",
    "INDEX",
    1,
    1,
    "drop removed documents, old versions and dead space",
    "Writes INDEX afresh without removed documents, old versions and dead space. It\n"
    "needs room for the new file beside the old, and indexes again the segments that\n"
    "lose text. With --segment-size it also cuts segments of other sizes anew.",
    "sufx compact code.sufx",
    add_write_options,
    run_compact};

}  // namespace sufx::cli
