#include "shell/scratch_actions.h"

#include <algorithm>

#include "options/common.h"
#include "options/comparing.h"
#include "shell/checks.h"
#include "shell/session.h"

namespace sufx::cli {
namespace {

Status take(Session& session, const Arguments& arguments, Output& out) {
  const Sequence source = session.sequence(arguments.operands[0], out);
  const Range range = clip(range_of(arguments), arguments.operands[0], source.size());
  session.scratch.put(session.view(), arguments.operands[1],
                      source.substring(range.begin, range.end));
  return Status::kDone;
}

Status insert(Session& session, const Arguments& arguments, Output& /*out*/) {
  const std::vector<std::string>& words = arguments.operands;
  const std::uint64_t offset =
      parse_offset(words[1], words[0], session.scratch.named(words[0]).text.size());
  session.scratch.edit(words[0], {{offset, offset}, words[2]});
  return Status::kDone;
}

Status replace(Session& session, const Arguments& arguments, Output& /*out*/) {
  const std::vector<std::string>& words = arguments.operands;
  const Sequence& sequence = session.scratch.named(words[0]).text;
  Range range = parse_range(words[1]);
  // Refuse an END past the text, so that a typo does not erase all the rest.
  if (range.end != UINT64_MAX)
    static_cast<void>(clip({range.end, range.end}, words[0], sequence.size()));
  range = clip(range, words[0], sequence.size());
  session.scratch.edit(words[0], {range, words.size() > 2 ? words[2] : ""});
  return Status::kDone;
}

Status equal(Session& session, const Arguments& arguments, Output& out) {
  const Sequence first = session.sequence(arguments.operands[0], out);
  const bool is_equal = first == session.sequence(arguments.operands[1], out);
  if (arguments.has("json")) {
    out.object({{"equal", is_equal}});
  } else {
    out.write(is_equal ? "equal\n" : "different\n");
  }
  return is_equal ? Status::kDone : Status::kDifferent;
}

Status list_scratch(Session& session, const Arguments& arguments, Output& out) {
  for (const auto& [name, draft] : session.scratch.all()) {
    if (arguments.has("json")) {
      out.object({{"name", name}, {"bytes", draft.text.size()}});
    } else {
      out.write(out.as_cell(name)).write("\t").number(draft.text.size()).write("\n");
    }
  }
  return Status::kDone;
}

Status drop(Session& session, const Arguments& arguments, Output& /*out*/) {
  for (const std::string& name : arguments.operands) static_cast<void>(session.scratch.named(name));
  for (const std::string& name : arguments.operands) session.scratch.drop(name);
  return Status::kDone;
}

Status cat_scratch(Session& session, const Arguments& arguments, Output& out) {
  const Sequence sequence = session.sequence(arguments.operands[0], out);
  const Range range = clip(range_of(arguments), arguments.operands[0], sequence.size());
  sequence.read(range.begin, range.end, [&](std::string_view piece) { out.text(piece); });
  return Status::kDone;
}

Status lce_scratch(Session& session, const Arguments& arguments, Output& out) {
  const std::vector<std::string>& words = arguments.operands;
  const Sequence first = session.sequence(arguments.operands[0], out);
  const std::uint64_t offset = parse_offset(words[1], words[0], first.size());
  const Sequence second = session.sequence(arguments.operands[2], out);
  const std::uint64_t other_offset = parse_offset(words[3], words[2], second.size());
  return print_lce(first.lce(offset, second, other_offset, direction_of(arguments)), arguments,
                   out);
}

// The signatures give the first and last differences, and only the text between them is expanded.
Status diff_scratch(Session& session, const Arguments& arguments, Output& out) {
  const Sequence first = session.sequence(arguments.operands[0], out);
  const Sequence second = session.sequence(arguments.operands[1], out);
  const auto but_for_margin = [](std::uint64_t same) {
    return same - std::min(same, TextPair::kMargin);
  };
  const std::uint64_t same = first.lce(0, second, 0);
  const std::uint64_t front = but_for_margin(same);
  const std::uint64_t back =
      but_for_margin(std::min(first.lce(first.size(), second, second.size(), Direction::kBackward),
                              std::min(first.size(), second.size()) - same));
  require_room_to_compare(first.size() + second.size() - 2 * (front + back));
  const auto skipped_newlines = [&] {
    std::uint64_t newlines = 0;
    first.read(0, front, [&](std::string_view piece) { newlines += count_newlines(piece); });
    return newlines;
  };
  return print_diff(
      {arguments.operands[0], arguments.operands[1], first.text(front, first.size() - back),
       second.text(front, second.size() - back), front, skipped_newlines},
      arguments, out);
}

constexpr Verb kTake = {
    "take",
    "DOC NAME",
    2,
    2,
    "copy a document into a scratch sequence",
    "Copies DOC, or another scratch sequence, into the scratch sequence NAME. It can be\n"
    "edited, and given to equal, lce, diff and cat. It is never searched or saved.",
    "take notes.txt draft\ntake draft opening --range :200",
    add_range_option,
    take};
constexpr Verb kInsert = {"insert",
                          "NAME OFFSET TEXT",
                          3,
                          3,
                          "insert text into a scratch sequence",
                          "Inserts TEXT before the byte at OFFSET, which counts from 0.",
                          "insert draft 0 \"Dear all,\\n\"",
                          nullptr,
                          insert};
constexpr Verb kErase = {"erase",
                         "NAME START:END",
                         2,
                         2,
                         "erase bytes of a scratch sequence",
                         "Erases the bytes from START up to END. Either may be left out.",
                         "erase draft 10:25",
                         nullptr,
                         replace};
constexpr Verb kReplace = {"replace",
                           "NAME START:END TEXT",
                           3,
                           3,
                           "replace bytes of a scratch sequence",
                           "Replaces the bytes from START up to END by TEXT.",
                           "replace draft 4:10 sitting",
                           nullptr,
                           replace};
constexpr Verb kEqual = {"equal",
                         "NAME NAME",
                         2,
                         2,
                         "tell whether two texts are the same",
                         "Prints 'equal' or 'different' for two scratch sequences or documents.",
                         "equal draft notes.txt",
                         add_json_option,
                         equal};
constexpr Verb kScratch = {"scratch",
                           "",
                           0,
                           0,
                           "list the scratch sequences",
                           "Prints a tab-separated row for each scratch sequence: NAME and BYTES.",
                           "scratch",
                           add_json_option,
                           list_scratch};
constexpr Verb kDrop = {"drop",
                        "NAME...",
                        1,
                        Verb::kAny,
                        "forget scratch sequences",
                        "Forgets scratch sequences, whose memory then serves for others.",
                        "drop draft",
                        nullptr,
                        drop};

constexpr std::array kScratchVerbs = {&kTake,     &kInsert,  &kErase,   &kReplace, &kEqual,
                                      &kBalanced, &kSquares, &kScratch, &kDrop};

}  // namespace

std::span<const Verb* const> scratch_verbs() { return kScratchVerbs; }

std::optional<Status> run_on_scratch(const Verb& query, Session& session,
                                     const Arguments& arguments, Output& out) {
  const auto is_scratch = [&](std::size_t index) {
    return index < arguments.operands.size() &&
           session.scratch.all().contains(arguments.operands[index]);
  };
  if (&query == &kCat && is_scratch(0)) return cat_scratch(session, arguments, out);
  if (&query == &kLce && (is_scratch(0) || is_scratch(2)))
    return lce_scratch(session, arguments, out);
  if (&query == &kDiff && (is_scratch(0) || is_scratch(1)))
    return diff_scratch(session, arguments, out);
  return std::nullopt;
}

}  // namespace sufx::cli
