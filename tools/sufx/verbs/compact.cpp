#include "options/common.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

Status run_compact(const Arguments& arguments, Output& out) {
  ProgressDisplay display(out);
  compact(arguments.operands[0], write_options(arguments, display.control()));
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
