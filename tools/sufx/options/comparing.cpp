#include "options/comparing.h"

#include <fmt/format.h>

#include <chrono>

#include "options/common.h"
#include "print/messages.h"
#include "print/progress_display.h"
#include "sufx/diff.h"
#include "sufx/system.h"

namespace sufx::cli {
namespace {

/// Compares the texts, and shows progress. If no display is visible, it reports at growing
/// intervals why the comparison is slow.
std::optional<EditScript> watched_diff(const TextPair& texts, Unit unit, EditOptions options,
                                       Output& out) {
  constexpr std::uint64_t kWhole = 100;
  ProgressDisplay display(out);
  auto shown = std::chrono::steady_clock::now();
  auto told = shown;
  std::chrono::seconds patience(5);
  options.stop = out.stop();
  options.watch = [&](const EditProgress& progress) {
    const auto now = std::chrono::steady_clock::now();
    if (now - shown < std::chrono::milliseconds(200)) return;
    shown = now;
    const std::string stage = fmt::format(
        fmt::runtime(progress.is_tracing ? "tracing {} edits" : "comparing, {} edits or more"),
        progress.edits);
    display.show({stage, static_cast<std::uint64_t>(progress.share.value_or(0) * kWhole),
                  progress.share ? kWhole : 0});
    if (display.is_seen() || now - told < patience) return;
    report(stage + (progress.is_tracing ? "; --distance leaves this out"
                                        : "; --max-edits N gives up sooner"));
    told = now;
    patience *= 4;
  };
  return diff(texts.first, texts.second, unit, options);
}

void print_number(std::string_view key, std::string_view prefix, std::uint64_t number,
                  const Arguments& arguments, Output& out) {
  if (arguments.has("json")) {
    out.object({{key, number}});
  } else {
    out.write(prefix).number(number).write("\n");
  }
}

}  // namespace

Status print_diff(const TextPair& texts, const Arguments& arguments, Output& out) {
  const Palette palette = palette_for(arguments, out);
  EditOptions options{.distance_only = arguments.has("distance")};
  if (arguments.has("max-edits")) options.most_edits = most_edits(arguments);
  const std::optional<EditScript> script = watched_diff(texts, unit_of(arguments), options, out);
  if (!script) {
    print_number("more_than", ">", options.most_edits, arguments, out);
  } else if (options.distance_only) {
    print_number("distance", "", script->distance, arguments, out);
  } else if (arguments.has("json")) {
    print_changes_as_json(texts, *script, out);
  } else {
    print_changes(texts, *script, palette, out);
  }
  return script && script->distance == 0 ? Status::kDone : Status::kDifferent;
}

void require_room_to_compare(std::uint64_t bytes) {
  require_memory(bytes, "comparing", "compare parts of the texts");
}

Direction direction_of(const Arguments& arguments) {
  return arguments.has("backward") ? Direction::kBackward : Direction::kForward;
}

Status print_lce(std::uint64_t length, const Arguments& arguments, Output& out) {
  print_number("length", "", length, arguments, out);
  return Status::kDone;
}

}  // namespace sufx::cli
