#include <fmt/format.h>

#include "indexer/write/writer.h"
#include "tools/sufx/options.h"

namespace sufx::cli {
namespace {

Status run_remove(const Arguments& arguments, Output& /*out*/) {
  const std::string& path = arguments.operands[0];
  const auto names = std::span(arguments.operands).subspan(1);
  Writer writer(path, {}, Writer::IfMissing::kFail);
  for (const std::string& name : names) {
    if (writer.find(name)) continue;
    if (!writer.index().find_document(name)) throw no_such_document(writer.index(), name);
    throw Error(fmt::format("{}: '{}' is one version of a document; 'sufx compact' drops old ones",
                            path, name));
  }
  for (const std::string& name : names) {
    if (const std::optional<Document> document = writer.find(name)) writer.remove(*document);
  }
  writer.commit();
  tidy_or_warn([&] { writer.reclaim(); });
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
