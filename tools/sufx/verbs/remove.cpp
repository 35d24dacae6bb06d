#include <fmt/format.h>

#include "indexer/write/writer_core.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

Status run_remove(const Arguments& arguments, Output& /*out*/) {
  const std::string& path = arguments.operands[0];
  const auto names = std::span(arguments.operands).subspan(1);
  WriterCore writer(path, {.creates = false});
  for (const std::string& name : names) {
    if (writer.find(name)) continue;
    const Document old = writer.index().document(name);
    throw Error(fmt::format("{}: '{}' is one version of '{}'; 'sufx compact' drops old ones", path,
                            name, old.name));
  }
  for (const std::string& name : names) {
    if (const std::optional<Document> document = writer.find(name)) writer.remove(*document);
  }
  writer.commit();
  tidy_or_warn([&] { writer.tidy(); }, report);
  return Status::kDone;
}

}  // namespace

const Verb kRemove = {
    "remove",
    "INDEX DOC...",
    2,
    Verb::kAny,
    "take documents out of results",
    "Takes each DOC, with its older versions, out of all results. If one is not there,\n"
    "none is removed. Their text stays in the file, where 'zstd -dc' can read it,\n"
    "until 'sufx compact'.",
    "sufx remove code.sufx src/old.c && sufx compact code.sufx",
    nullptr,
    run_remove};

}  // namespace sufx::cli
