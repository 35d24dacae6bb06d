#include "tools/sufx/command.h"

#include <fmt/format.h>

#include "ds/simd/isa.h"
#include "indexer/live/client.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

constexpr std::array kVerbs = {&kIndex, &kFind,     &kCount, &kCat,     &kLs,      &kStats,
                               &kLce,   &kDiff,     &kNext,  &kRepeats, &kMatch,   &kTree,
                               &kShell, &kSnapshot, &kMerge, &kRemove,  &kCompact, &kVerify};

std::string overview() {
  return "sufx indexes text as it streams, into one file that is smaller than the text.\n\n"
         "Usage: sufx VERB INDEX ...\n\nVerbs:\n" +
         list_verbs(kVerbs) +
         "\nExamples:\n"
         "  zcat big.log.gz | sufx index logs.sufx\n"
         "  sufx find logs.sufx 'connection reset'\n"
         "  sufx count logs.sufx timeout\n\n"
         "Exit status: 0 if found or done, 1 if nothing was found, 2 on an error.\n"
         "'sufx VERB --help' describes a verb, and 'sufx --version' this build.\n";
}

Status run_verb(const std::string& name, std::span<const std::string> words, Output& out) {
  const Verb* const verb = find_verb(kVerbs, name);
  if (verb == nullptr) throw Error("'" + name + "' is not a verb; 'sufx --help' lists them");
  std::optional<Arguments> arguments = parse(*verb, words, Setting::kCommandLine, out);
  if (!arguments) return Status::kDone;
  if (const auto* const command = std::get_if<Verb::Command>(&verb->run))
    return (*command)(*arguments, out);
  if (arguments->is_on_files) return verb->on_files.run(*arguments, out);
  const Index index = open_live(arguments->operands.front(), report);
  arguments->operands.erase(arguments->operands.begin());
  return std::get<Verb::Query>(verb->run)(index, *arguments, out);
}

}  // namespace

Status run_command(std::span<const std::string> words, Output& out) {
  if (words.empty()) throw Error("no verb was given; 'sufx --help' lists them");
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    if (words.size() > 1) return run_verb(words[1], {{"--help"}}, out);
    out.write(overview());
  } else if (words[0] == "--version" || words[0] == "-V") {
    out.write(fmt::format("sufx {} (index format {}, {} kernels)\n", SUFX_VERSION, kFormatVersion,
                          name_of(default_isa())));
  } else {
    return run_verb(words[0], words.subspan(1), out);
  }
  return Status::kDone;
}

Status run_query(const Index& index, const Request& request, Output& out) {
  const Verb* const verb = find_verb(kQueries, request.verb);
  if (verb == nullptr) throw Error("'" + request.verb + "' is not a verb that can be used here");
  const std::optional<Arguments> arguments = parse(*verb, request.arguments, Setting::kSocket, out);
  return arguments ? std::get<Verb::Query>(verb->run)(index, *arguments, out) : Status::kDone;
}

}  // namespace sufx::cli
