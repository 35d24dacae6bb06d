#include "command.h"

#include <fmt/format.h>

#include <filesystem>

#include "manual/completions.h"
#include "manual/manual_page.h"
#include "print/messages.h"
#include "sufx/system.h"

namespace sufx::cli {
namespace {

constexpr std::array kSearching = {&kFind, &kCount, &kNext, &kServe};
constexpr std::array kComparing = {&kDiff, &kLce, &kRepeats, &kDedup, &kMatch, &kNovel};
constexpr std::array kInspecting = {&kLs, &kCat, &kStats, &kTree, &kShell};
constexpr std::array kMaintaining = {&kRemove, &kCompact, &kSnapshot, &kMerge, &kVerify};
constexpr std::array kIndexing = {&kIndex};
constexpr std::array kCheckout = {&kSync, &kGrep};

/// The verbs by job, in the order of the help.
constexpr std::array<std::pair<std::string_view, Verbs>, 6> kJobs = {
    {{"Index text", kIndexing},
     {"Search it", kSearching},
     {"Search a checkout as ripgrep does, with no INDEX", kCheckout},
     {"Compare texts", kComparing},
     {"Look inside an index", kInspecting},
     {"Maintain an index", kMaintaining}}};

std::vector<const Verb*> all_verbs() {
  std::vector<const Verb*> all;
  for (const auto& [job, verbs] : kJobs) all.insert(all.end(), verbs.begin(), verbs.end());
  return all;
}

std::string overview() {
  std::string jobs;
  for (const auto& [job, verbs] : kJobs) jobs += fmt::format("\n{}:\n{}", job, list_verbs(verbs));
  return "sufx indexes text as it streams, into one file that is smaller than the text.\n\n"
         "Usage: sufx VERB INDEX ...\n" +
         jobs +
         "\nExamples:\n"
         "  sufx index logs.sufx app.log app.log.1.gz\n"
         "  sufx find logs.sufx 'connection reset'\n"
         "  sufx count logs.sufx timeout\n\n"
         "Exit status: 0 if found or done, 1 if nothing was found, 2 on an error.\n"
         "'sufx VERB --help' describes a verb, and 'sufx --version' this build.\n"
         "'sufx --generate man|bash|zsh|fish' prints the manual page, or completions.\n";
}

std::string generate(std::span<const std::string> words) {
  const std::string what = words.size() == 1 ? words[0] : "";
  if (what == "man") return manual_page(all_verbs());
  if (what == "bash") return bash_completions(all_verbs());
  if (what == "zsh") return zsh_completions(all_verbs());
  if (what == "fish") return fish_completions(all_verbs());
  throw Error("--generate takes one of man, bash, zsh and fish");
}

bool is_index(const std::string& path) {
  try {
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown)) return false;
    static_cast<void>(Index::last_commit(path));
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// Detects swapped operands, a likely mistake since grep takes its pattern first.
void check_index_is_first(const Verb& verb, std::span<const std::string> operands) {
  if (operands.size() < 2 || operands[0].ends_with(".sufx")) return;
  std::error_code unknown;
  // `index` creates a missing index, and may really be meant to read another index as input.
  const bool makes_one = &verb == &kIndex;
  if (makes_one && !std::filesystem::exists(operands[0], unknown)) return;
  const std::string& last = operands.back();
  if (!((makes_one && last.ends_with(".sufx")) || is_index(last)) || is_index(operands[0])) return;
  throw Error(fmt::format(
      "'{}' is not a sufx index, and the operands seem swapped: INDEX comes first, as in "
      "'sufx {} {} ...'",
      operands[0], verb.name, last));
}

Status run_verb(const std::string& name, std::span<const std::string> words, Output& out) {
  const Verb* const verb = find_verb(all_verbs(), name);
  if (verb == nullptr && !words.empty() && find_verb(all_verbs(), words[0]) != nullptr) {
    throw Error(fmt::format("the verb comes first: 'sufx {} {} ...'", words[0], name));
  }
  if (verb == nullptr) throw no_such_verb(all_verbs(), name, "; 'sufx --help' lists them");
  std::optional<Arguments> arguments = parse(*verb, words, Setting::kCommandLine, out);
  if (!arguments) return Status::kDone;
  const bool is_query = std::holds_alternative<Verb::Query>(verb->run);
  if ((is_query && !arguments->is_on_files) || verb == &kIndex)
    check_index_is_first(*verb, arguments->operands);
  if (const auto* const command = std::get_if<Verb::Command>(&verb->run))
    return (*command)(*arguments, out);
  if (arguments->is_on_files) return verb->on_files.run(*arguments, out);
  if (verb->following != nullptr && arguments->has("follow"))
    return verb->following(*arguments, out);
  const Index index(arguments->operands.front(), report);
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
    const BuildInfo build = build_info();
    out.write(fmt::format("sufx {} (index format {}, {} kernels)\n", build.version,
                          build.format_version, build.kernels));
  } else if (words[0] == "--generate") {
    out.write(generate(words.subspan(1)));
  } else {
    return run_verb(words[0], words.subspan(1), out);
  }
  return Status::kDone;
}

int run_into(Reply& reply, const std::stop_token& stop,
             const std::function<Status(Output&)>& work) {
  Output out(reply);
  out.restart(stop);
  try {
    return static_cast<int>(out.flushed_after(work));
  } catch (const Error& error) {
    throw Error(error.kind(), describe(error));
  }
}

int answer_client(const Index& index, const std::stop_token& stop, const Request& request,
                  Reply& reply) {
  return run_into(reply, stop, [&](Output& out) {
    const Verb* const verb = find_verb(kQueries, request.verb);
    if (verb == nullptr) throw Error("'" + request.verb + "' is not a verb that can be used here");
    const std::optional<Arguments> arguments =
        parse(*verb, request.arguments, Setting::kSocket, out);
    return arguments ? std::get<Verb::Query>(verb->run)(index, *arguments, out) : Status::kDone;
  });
}

}  // namespace sufx::cli
