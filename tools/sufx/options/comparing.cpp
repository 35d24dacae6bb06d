#include "tools/sufx/options/comparing.h"

#include <fmt/format.h>

#include <chrono>

#include "indexer/io/machine.h"
#include "sufx/diff.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/print/messages.h"

namespace sufx::cli {
namespace {

/// Shows how a comparison is getting on. Where no status can be shown, it says once why it is slow.
class DiffStatus {
 public:
  explicit DiffStatus(Output& out) : out_(out) {}
  DiffStatus(const DiffStatus&) = delete;
  DiffStatus& operator=(const DiffStatus&) = delete;
  ~DiffStatus() { show_status(""); }

  void update(const EditProgress& progress) {
    const Clock::time_point now = Clock::now();
    if (now - shown_ < std::chrono::milliseconds(200)) return;
    shown_ = now;
    std::string line = fmt::format(
        fmt::runtime(progress.is_tracing ? "tracing {} edits" : "comparing, {} edits or more"),
        progress.edits);
    if (progress.share) line += fmt::format(", {:.0f}% done", *progress.share * 100);
    if (out_.status(line) || now - told_ < patience_) return;
    report(line + (progress.is_tracing ? "; --distance leaves this out"
                                       : "; --max-edits N gives up sooner"));
    told_ = now;
    patience_ *= 4;
  }

 private:
  using Clock = std::chrono::steady_clock;

  Output& out_;
  Clock::time_point shown_ = Clock::now();
  Clock::time_point told_ = shown_;
  Clock::duration patience_ = std::chrono::seconds(5);
};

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
  std::optional<EditScript> script;
  {
    DiffStatus status(out);
    options.watch = [&status](const EditProgress& progress) { status.update(progress); };
    script = diff(texts.first, texts.second, unit_of(arguments), options);
  }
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
