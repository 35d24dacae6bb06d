// The verbs that only the shell has.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "options/common.h"
#include "options/inputs.h"
#include "options/reading.h"
#include "print/messages.h"
#include "shell/scratch_actions.h"
#include "shell/session.h"

namespace sufx::cli {
namespace {

void add_append_options(po::options_description& options) {
  options.add_options()("name", word_of("NAME"), "the document (default stdin)");
}

Status append(Session& session, const Arguments& arguments, Output& /*out*/) {
  const std::string name = arguments.has("name") ? arguments.value("name") : "stdin";
  if (session.scratch.all().contains(name)) {
    throw Error("'" + name + "' is a scratch sequence; use 'insert', or another name");
  }
  session.change([&](Writer& writer) {
    writer.append(name, fmt::format("{}", fmt::join(arguments.operands, " ")));
  });
  return Status::kDone;
}

void add_add_options(po::options_description& options) {
  add_glob_option(options);
  add_input_options(options);
  add_json_option(options);
}

Status add(Session& session, const Arguments& arguments, Output& out) {
  if (std::ranges::count(arguments.operands, kStandardInput) > 0) {
    throw Error("the shell's standard input is its commands; use 'append' for text");
  }
  std::vector<std::string> messages;
  Inputs inputs = inputs_of(arguments.operands, arguments);
  inputs.notify = [&](const std::string& message) { messages.push_back(message); };
  IngestReport done;
  session.change([&](Writer& writer) { done = writer.add(inputs); });
  if (arguments.has("json")) {
    print_report(done, session.view().stats(), out);
  } else {
    out.write(fmt::format("added {} ({})\n", human_size(done.added_bytes), describe(done)));
  }
  if (!done.failures.empty()) throw Error(fmt::format("{}", fmt::join(messages, "; ")));
  std::ranges::for_each(messages, report);
  return Status::kDone;
}

Status save(Session& session, const Arguments& arguments, Output& out) {
  session.save(arguments.operands.empty() ? std::nullopt : std::optional(arguments.operands[0]),
               out.stop());
  return Status::kDone;
}

Status load(Session& session, const Arguments& arguments, Output& /*out*/) {
  session.load(arguments.operands[0]);
  return Status::kDone;
}

Status quit(Session& session, const Arguments& /*arguments*/, Output& /*out*/) {
  session.is_over = true;
  return Status::kDone;
}

constexpr Verb kAppend = {"append",
                          "TEXT...",
                          1,
                          Verb::kAny,
                          "append text to a document",
                          "Appends the words, with a space between them and no newline at the end.",
                          "append \"disk full\\n\"\nappend --name dna GATTACA",
                          add_append_options,
                          append};
constexpr Verb kAdd = {"add",
                       "PATH...",
                       1,
                       Verb::kAny,
                       "add files and directories",
                       "Adds files and directories as 'sufx index' does.",
                       "add src -g '*.c'",
                       add_add_options,
                       add};
constexpr Verb kSave = {"save",
                        "[INDEX]",
                        0,
                        1,
                        "write everything to an index file",
                        "Writes everything to INDEX, or to where it was loaded from or last saved. "
                        "An\nindex of that name is replaced.",
                        "save notes.sufx",
                        nullptr,
                        save};
constexpr Verb kLoad = {"load",
                        "INDEX",
                        1,
                        1,
                        "start afresh from an index file",
                        "Drops what is in memory, and goes on from the last commit of INDEX. The "
                        "file\nchanges only on 'save'.",
                        "load notes.sufx",
                        nullptr,
                        load};
constexpr Verb kQuit = {
    "quit", "",      0,   0, "end the shell, without saving", "Ends the shell, as Ctrl-D does.",
    "quit", nullptr, quit};

constexpr std::array kActions = {&kAppend, &kAdd, &kSave, &kLoad, &kQuit};

}  // namespace

Status Session::run(const Request& request, Output& out) {
  std::vector<const Verb*> verbs(kQueries.begin(), kQueries.end());
  verbs.insert(verbs.end(), scratch_verbs().begin(), scratch_verbs().end());
  verbs.insert(verbs.end(), kActions.begin(), kActions.end());
  if (request.verb == "help" && (request.arguments.empty() || request.arguments[0] == "help")) {
    out.write(list_verbs(verbs));
    out.write("'help VERB' describes one. Quote words as in a shell; \"\\n\" is a newline.\n");
    return Status::kDone;
  }
  Request wanted = request.verb == "help" ? Request{request.arguments[0], {"--help"}} : request;
  if (wanted.verb == "exit") wanted.verb = "quit";
  const Verb* const verb = find_verb(verbs, wanted.verb);
  if (verb == nullptr) throw no_such_verb(verbs, wanted.verb, " of the shell; 'help' lists them");
  const std::optional<Arguments> arguments = parse(*verb, wanted.arguments, Setting::kShell, out);
  if (!arguments) return Status::kDone;
  if (const auto* const action = std::get_if<Verb::Action>(&verb->run))
    return (*action)(*this, *arguments, out);
  if (const std::optional<Status> status = run_on_scratch(*verb, *this, *arguments, out))
    return *status;
  return std::get<Verb::Query>(verb->run)(view().with({out.stop()}), *arguments, out);
}

}  // namespace sufx::cli
