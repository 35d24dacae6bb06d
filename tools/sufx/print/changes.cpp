#include "print/changes.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "print/messages.h"
#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr std::uint64_t kContext = 60;  // Bytes on each side, unless the line ends sooner.

/// Formats ascending offsets of one text, with their line numbers.
class Places {
 public:
  Places(std::string name, std::string_view text, std::uint64_t skipped, std::uint64_t newlines)
      : name_(std::move(name)), text_(text), skipped_(skipped), line_(newlines + 1) {}

  std::string at(std::uint64_t offset) {
    line_ += count_newlines(text_.substr(counted_, offset - counted_));
    counted_ = offset;
    return fmt::format("{}:{} (offset {})", name_, line_, skipped_ + offset);
  }

 private:
  std::string name_;
  std::string_view text_;
  std::uint64_t skipped_;
  std::uint64_t line_;
  std::uint64_t counted_ = 0;
};

class ChangePrinter {
 public:
  ChangePrinter(const TextPair& texts, const Palette& palette, Output& out)
      : first_(texts.first), second_(texts.second), palette_(palette), out_(out) {}

  /// Returns where a change's context begins. A change of whole lines gets the previous line.
  [[nodiscard]] std::uint64_t context_begin(const Change& change) const {
    const bool is_lines = erased(change).ends_with('\n') || inserted(change).ends_with('\n');
    const std::uint64_t limit = change.offset - std::min(change.offset, kContext);
    std::string_view before = first_.substr(limit, change.offset - limit);
    if (is_lines && before.ends_with('\n')) before.remove_suffix(1);
    const std::size_t newline = before.rfind('\n');
    return newline != std::string_view::npos ? limit + newline + 1 : boundary_near(first_, limit);
  }

  [[nodiscard]] std::uint64_t context_end(const Change& change) const {
    const std::string_view after = first_.substr(change.end(), kContext);
    const std::size_t newline = after.find('\n');
    return newline != std::string_view::npos ? change.end() + newline
                                             : boundary_near(first_, change.end() + after.size());
  }

  /// Prints a group of changes whose contexts touch.
  void print_place(std::span<const Change> changes) {
    std::uint64_t at = context_begin(changes.front());
    if (at > 0 && first_[at - 1] != '\n') out_.write("…");
    for (const Change& change : changes) {
      out_.text(first_.substr(at, change.offset - at));
      print_marked(palette_.erased, "[-", erased(change), "-]");
      print_marked(palette_.inserted, "{+", inserted(change), "+}");
      at = change.end();
    }
    const std::uint64_t end = context_end(changes.back());
    out_.text(first_.substr(at, end - at));
    out_.write(end < first_.size() && first_[end] != '\n' ? "…\n" : "\n");
  }

 private:
  [[nodiscard]] std::string_view erased(const Change& change) const {
    return first_.substr(change.offset, change.erased);
  }
  [[nodiscard]] std::string_view inserted(const Change& change) const {
    return second_.substr(change.other_offset, change.inserted);
  }

  void print_marked(std::string_view colour, std::string_view open, std::string_view text,
                    std::string_view close) {
    if (text.empty()) return;
    out_.write(colour).write(open).text(text).write(close).write(palette_.plain);
  }

  std::string_view first_;
  std::string_view second_;
  const Palette& palette_;
  Output& out_;
};

}  // namespace

void print_changes(const TextPair& texts, const EditScript& script, const Palette& palette,
                   Output& out) {
  if (script.changes.empty()) return;
  const std::uint64_t newlines = texts.skipped_newlines();
  Places in_first(out.as_name(texts.first_name), texts.first, texts.skipped, newlines);
  Places in_second(out.as_name(texts.second_name), texts.second, texts.skipped, newlines);
  ChangePrinter printer(texts, palette, out);
  const auto are_apart = [&](const Change& earlier, const Change& later) {
    return printer.context_end(earlier) < printer.context_begin(later);
  };
  std::uint64_t places = 0;
  for (auto begin = script.changes.begin(); begin != script.changes.end(); ++places) {
    const auto last = std::adjacent_find(begin, script.changes.end(), are_apart);
    const auto end = last == script.changes.end() ? last : last + 1;
    out.write(fmt::format("{}@@ {} -> {} @@{}\n", palette.heading, in_first.at(begin->offset),
                          in_second.at(begin->other_offset), palette.plain));
    printer.print_place({begin, end});
    begin = end;
  }
  out.write(fmt::format("{} in {}\n", counted(script.distance, "edit"), counted(places, "place")));
}

void print_changes_as_json(const TextPair& texts, const EditScript& script, Output& out) {
  for (const Change& change : script.changes) {
    out.object({{"offset", texts.skipped + change.offset},
                {"delete", change.erased},
                {"insert", texts.second.substr(change.other_offset, change.inserted)}});
  }
}

}  // namespace sufx::cli
