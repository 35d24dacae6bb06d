
#include <fmt/format.h>

#include "options/common.h"
#include "print/messages.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

Status run_verify(const Arguments& arguments, Output& out) {
  const std::string& path = arguments.operands[0];
  ProgressDisplay display(out);
  const Index index = Index::last_commit(path);
  const std::uint64_t later = index.with(display.control()).verify();
  display.clear();

  const std::uint64_t documents = index.stats().documents;
  const std::uint64_t bytes = index.stats().file_bytes;
  if (arguments.has("json")) {
    out.object({{"documents", documents}, {"index_bytes", bytes}, {"uncommitted_bytes", later}});
    return Status::kDone;
  }
  report(fmt::format("{} is sound: {} in {}", path, counted(documents, "document"),
                     human_size(bytes)));
  if (later > 0) {
    report(fmt::format("{} after that are from an append that has not finished, and are ignored",
                       counted(later, "byte")));
  }
  return Status::kDone;
}

}  // namespace

const Verb kVerify = {
    "verify",
    "INDEX",
    1,
    1,
    "check every byte, and that the index agrees with the text",
    "Checks every byte of INDEX against its checksum, and rebuilds each segment's tree\n"
    "to check that it agrees with the text. It has one tree in memory at a time.",
    "sufx verify backup.sufx",
    add_json_option,
    run_verify};

}  // namespace sufx::cli
