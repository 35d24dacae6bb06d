#include "shell/checks.h"

#include <fmt/format.h>

#include "options/common.h"
#include "shell/session.h"
#include "sufx/system.h"

namespace sufx::cli {
namespace {

void add_balanced_options(po::options_description& options) {
  options.add_options()("pairs", word_of("TEXT"),
                        "each kind's opening and closing bracket (default '()[]{}')");
  add_json_option(options);
}

void print_fault(const Sequence& text, const BracketFault& fault, bool json, Output& out) {
  using enum BracketFault::Kind;
  if (json) {
    const std::string_view kind = fault.kind == kUnopened   ? "unopened"
                                  : fault.kind == kUnclosed ? "unclosed"
                                                            : "mismatched";
    std::vector<JsonField> fields = {
        {"balanced", false}, {"fault", kind}, {"offset", fault.offset}};
    if (fault.opened) fields.emplace_back("opened", *fault.opened);
    out.object(fields);
    return;
  }
  const auto bracket = [&](std::uint64_t offset) {
    return fmt::format("'{}' at {}", out.as_cell(text.text(offset, offset + 1)), offset);
  };
  out.write(bracket(fault.offset))
      .write(fault.opened              ? " does not match " + bracket(*fault.opened) + '\n'
             : fault.kind == kUnopened ? " closes nothing\n"
                                       : " is never closed\n");
}

Status check_brackets(Session& session, const Arguments& arguments, Output& out) {
  BracketChecker& checker =
      session.scratch.checker(arguments.has("pairs") ? arguments.value("pairs") : "()[]{}");
  const Sequence text = session.sequence(arguments.operands[0], out);
  if (const std::optional<BracketFault> fault = checker.first_fault(text)) {
    print_fault(text, *fault, arguments.has("json"), out);
    return Status::kDifferent;
  }
  if (arguments.has("json")) {
    out.object({{"balanced", true}});
  } else {
    out.write("balanced\n");
  }
  return Status::kDone;
}

void add_squares_options(po::options_description& options) {
  options.add_options()("min-length", word_of("N"), "list only the runs of at least N bytes");
  add_json_option(options);
}

void print_runs(std::uint64_t edit, std::string_view change, const Sequence& text,
                const std::vector<TandemRepeat>& runs, const Arguments& arguments, Output& out) {
  constexpr std::uint64_t kLongestUnit = 60;
  const std::uint64_t min_length = number_of(arguments, "min-length").value_or(0);
  for (const auto [begin, end, period] : runs) {
    if (end - begin < min_length) continue;
    const std::string unit = text.text(begin, begin + std::min(period, kLongestUnit));
    if (arguments.has("json")) {
      out.object({{"edit", edit},
                  {"change", change},
                  {"start", begin},
                  {"end", end},
                  {"period", period},
                  {"unit", unit}});
    } else {
      out.write(fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", edit, change, begin, end, period,
                            out.as_cell(unit)));
    }
  }
}

Squares count_squares(const Sequence& text, Output& out) {
  constexpr std::uint64_t kScanBytesPerByte = 5;
  require_memory(kScanBytesPerByte * text.size(), "counting squares", "take a part with --range");
  return Squares(text, [&] {
    if (out.stop().stop_requested()) throw Error(Error::Kind::kStopped, "interrupted");
  });
}

/// Takes the squares through the edits that they have not seen, and returns the number of runs.
std::uint64_t catch_up(Scratch::Draft& draft, const Arguments& arguments, Output& out) {
  if (!draft.squares) draft.squares = count_squares(draft.taken, out);
  while (!draft.unseen.empty()) {
    const Scratch::Edit& edit = draft.unseen.front();
    // An edit counts as seen only once its rows are out, so an interrupt loses none.
    Squares next = *draft.squares;
    const SquareChanges changes = next.replace(edit.range.begin, edit.range.end, edit.text);
    print_runs(draft.seen + 1, "broken", draft.squares->text(), changes.broken, arguments, out);
    print_runs(draft.seen + 1, "made", next.text(), changes.made, arguments, out);
    out.flush();
    draft.squares = std::move(next);
    draft.unseen.pop_front();
    ++draft.seen;
  }
  return draft.squares->runs();
}

Status report_squares(Session& session, const Arguments& arguments, Output& out) {
  const std::string& name = arguments.operands[0];
  std::ignore = number_of(arguments, "min-length");  // A bad number is refused before the work.
  const std::uint64_t runs = session.scratch.all().contains(name)
                                 ? catch_up(session.scratch.named(name), arguments, out)
                                 : count_squares(session.sequence(name, out), out).runs();
  if (arguments.has("json")) {
    out.object({{"runs", runs}});
  } else {
    out.write(runs == 0 ? "square-free\n" : fmt::format("{} run{}\n", runs, runs == 1 ? "" : "s"));
  }
  return Status::kDone;
}

}  // namespace

constexpr Verb kBalanced = {
    "balanced",
    "NAME",
    1,
    1,
    "tell whether the brackets of a text match",
    "Prints 'balanced', or the offset of the first bracket that does not match, for a\n"
    "scratch sequence or a document. Quotes and comments hide no bracket. After an edit\n"
    "the answer takes microseconds.",
    "balanced draft\nbalanced page --pairs '<>'",
    add_balanced_options,
    check_brackets};

constexpr Verb kSquares = {
    "squares",
    "NAME",
    1,
    1,
    "list the tandem repeats that edits have made or broken",
    "For each edit of NAME since it was taken or last asked about, prints a tab-separated\n"
    "row for each run that the edit changed: EDIT, 'broken' or 'made', START, END, PERIOD\n"
    "and UNIT. The last line counts all runs, or is 'square-free'.",
    "squares mutant --min-length 10",
    add_squares_options,
    report_squares};

}  // namespace sufx::cli
