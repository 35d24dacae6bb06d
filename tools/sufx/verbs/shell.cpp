#include <unistd.h>

#include <filesystem>
#include <utility>

#include "command.h"
#include "print/messages.h"
#include "shell/line_editor.h"
#include "shell/session.h"
#include "shell/words.h"
#include "signals.h"

namespace sufx::cli {
namespace {

void add_shell_options(po::options_description& options) {
  options.add_options()(
      "json", "take one JSON request a line and answer in JSON, as a writer's socket does");
}

/// Runs one command line, and returns false if it failed. Finding nothing is not a failure.
bool run_line(Session& session, std::string_view line, Output& out) {
  try {
    const std::vector<std::string> words = split_words(line);
    if (words.empty()) return true;
    const Request request{words[0], {words.begin() + 1, words.end()}};
    return out.flushed_after([&](Output&) { return session.run(request, out); }) != Status::kFailed;
  } catch (const std::exception& error) {
    report(describe(error));
    return false;
  }
}

Status run_typed(Session& session, Output& out) {
  // Ctrl-C must not lose unsaved text. It only drops the line being typed, or ends the output.
  out.restart(stop_on_next_interrupt());
  LineEditor editor;
  report("'help' lists the verbs");
  for (bool has_warned = false;;) {
    const std::optional<std::string> line = editor.read();
    out.restart(stop_on_next_interrupt());
    if (line) run_line(session, *line, out);
    out.restart(stop_on_next_interrupt());
    const bool is_leaving = !line || std::exchange(session.is_over, false);
    if (is_leaving && (has_warned || !session.has_unsaved_changes())) return Status::kDone;
    if (is_leaving)
      report("there is unsaved text; 'save INDEX' keeps it, and quitting again drops it");
    has_warned = is_leaving;
  }
}

Status run_piped(Session& session, Output& out) {
  bool all_went_well = true;
  read_request_lines(STDIN_FILENO, [&](std::optional<std::string_view> line) {
    if (!line) report("a command may have at most 1 MiB; use 'add' for a file");
    all_went_well = line && run_line(session, *line, out) && all_went_well;
    return !session.is_over;
  });
  return all_went_well ? Status::kDone : Status::kFailed;
}

Status run_json(Session& session) {
  struct Quit {};
  const Reply::Send send = [&](std::string_view bytes) {
    write_standard_output(bytes);
    if (session.is_over) throw Quit();
  };
  try {
    converse(STDIN_FILENO, send, [&](const Request& request, Reply& reply) {
      return run_into(reply, {}, [&](Output& out) { return session.run(request, out); });
    });
  } catch (const Quit&) {
    // The reply to `quit` has been sent.
  }
  return Status::kDone;
}

Status run_shell(const Arguments& arguments, Output& out) {
  Session session;
  if (!arguments.operands.empty()) {
    const std::string& path = arguments.operands[0];
    if (std::error_code unknown; std::filesystem::exists(path, unknown) || unknown) {
      session.load(path);
    } else {
      session.create(path);
      report(path + ": no such index yet; 'save' will make it");
    }
  }
  if (arguments.has("json")) return run_json(session);
  return isatty(STDIN_FILENO) != 0 ? run_typed(session, out) : run_piped(session, out);
}

}  // namespace

const Verb kShell = {
    "shell",
    "[INDEX]",
    0,
    1,
    "keep a tree in memory, and take commands for it",
    "Starts from INDEX, or empty, and takes commands from a terminal or a pipe: every\n"
    "query, and verbs to add text and to edit and compare scratch copies. 'help' lists\n"
    "them. No file changes until 'save'.",
    "sufx shell notes.sufx\n"
    "printf 'append banana\\ncount ana\\n' | sufx shell\n"
    "echo '{\"verb\": \"count\", \"args\": [\"timeout\"]}' | sufx shell --json logs.sufx",
    add_shell_options,
    run_shell};

}  // namespace sufx::cli
