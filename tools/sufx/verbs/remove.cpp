#include <fmt/format.h>

#include "options/common.h"

namespace sufx::cli {
namespace {

Status run_remove(const Arguments& arguments, Output& /*out*/) {
  const std::string& path = arguments.operands[0];
  const auto names = std::span(arguments.operands).subspan(1);
  WriteOptions options = write_options(arguments);
  options.creates = options.listens = false;
  Writer writer(path, options);
  const Index before = writer.view();
  for (const std::string& name : names) {
    const std::string own = before.open(name)->info().name;
    if (own != name)
      throw Error(fmt::format("{}: '{}' is one version of '{}'; 'sufx compact' drops old ones",
                              path, name, own));
  }
  for (const std::string& name : names) writer.remove(name);
  writer.close();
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
