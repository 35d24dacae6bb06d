// `merge`, and `snapshot`, which is a merge of one index.
#include "options/common.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

Status run_merge(const Arguments& arguments, Output& out) {
  ProgressDisplay display(out);
  merge(arguments.operands[0], std::span(arguments.operands).subspan(1),
        write_options(arguments, display.control()));
  return Status::kDone;
}

Status run_snapshot(const Arguments& arguments, Output& out) {
  ProgressDisplay display(out);
  snapshot(arguments.operands[0], arguments.operands[1],
           write_options(arguments, display.control()));
  return Status::kDone;
}

}  // namespace

const Verb kMerge = {
    "merge",
    "OUT INDEX...",
    2,
    Verb::kAny,
    "join indexes into one",
    "Writes OUT with the documents of every INDEX, mostly by copying. A document that\n"
    "several have is kept once. Two different documents of one name are refused.\n"
    "To add to an existing OUT, name it as an INDEX too.",
    "sufx merge year.sufx jan.sufx feb.sufx\n"
    "sufx merge year.sufx year.sufx mar.sufx",
    add_write_options,
    run_merge};

const Verb kSnapshot = {
    "snapshot",
    "INDEX OUT",
    2,
    2,
    "write a compact copy of the index as it is now",
    "Writes OUT with all that can be read in INDEX now, older versions included, and\n"
    "without removed documents or dead space. INDEX may be in the middle of being\n"
    "written. If OUT is an index it is replaced.",
    "sufx snapshot logs.sufx backup.sufx",
    add_write_options,
    run_snapshot};

}  // namespace sufx::cli
