#include "lines/text_printer.h"
#include "options/common.h"
#include "options/reading.h"
#include "print/messages.h"
#include "sufx/novelty.h"

namespace sufx::cli {
namespace {

constexpr std::size_t kLongestJudged = 1 << 20;

void add_novel_options(po::options_description& options) {
  options.add_options()("known", word_of("INDEX"), "wording that this index has is not new");
  add_input_options(options);
  add_color_option(options);
  options.add_options()("json",
                        "print ripgrep's JSON messages, with the new wording as submatches");
}

/// Cuts texts into lines, and prints the novel ones.
class NovelLines {
 public:
  NovelLines(const std::optional<Index>& known, LinePrinter& printer)
      : filter_(known), printer_(printer) {}

  void start(const std::string& name) {
    end_text();
    name_ = name;
  }

  void append(std::string_view text) {
    while (!text.empty()) {
      const std::string_view piece = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
      text.remove_prefix(piece.size());
      totals_.bytes_searched += piece.size();
      if (held_.empty() && piece.ends_with('\n')) {
        judge(piece);
        continue;
      }
      if (held_.size() <= kLongestJudged) held_ += piece;
      if (piece.ends_with('\n')) judge(std::exchange(held_, {}));
    }
  }

  /// Returns whether any line was novel.
  bool finish() {
    end_text();
    printer_.finish(stats_);
    return stats_.matched_lines > 0;
  }

 private:
  void judge(std::string_view line) {
    ++number_;
    if (line.size() > kLongestJudged && !std::exchange(has_warned_, true))
      report("warning: " + name_ + ":" + std::to_string(number_) +
             ": of this line and any other so long, only the first MiB is judged and shown");
    line = line.substr(0, kLongestJudged);
    std::vector<Hit> hits;
    for (const Range& range :
         filter_.take(line.substr(0, line.size() - (line.ends_with('\n') ? 1 : 0))))
      hits.push_back({range.begin, range.end});
    const std::uint64_t offset = std::exchange(offset_, totals_.bytes_searched);
    if (hits.empty()) return;
    if (totals_.results++ == 0) printer_.begin_document(name_);
    ++totals_.lines;
    totals_.hits += hits.size();
    printer_.print(FoundLines({number_, offset, line, hits}));
  }

  void end_text() {
    if (!held_.empty()) judge(std::exchange(held_, {}));
    if (!name_.empty())
      stats_.add(totals_, totals_.results > 0 ? printer_.end_document(totals_) : 0);
    totals_ = {};
    number_ = offset_ = 0;
  }

  NoveltyFilter filter_;
  LinePrinter& printer_;
  SearchStats stats_;
  std::string name_;
  FileTotals totals_;
  std::string held_;  // The beginning of a line that is not finished.
  std::uint64_t number_ = 0;
  std::uint64_t offset_ = 0;
  bool has_warned_ = false;
};

Status run_novel(const Arguments& arguments, Output& out) {
  const InputOptions options = input_options(arguments);
  std::optional<Index> known;
  if (arguments.has("known")) known.emplace(arguments.value("known"), report);
  const Layout layout{.colours = LineColours::of(palette_for(arguments, out))};
  const std::unique_ptr<LinePrinter> printer = arguments.has("json")
                                                   ? make_json_printer(out, false, true)
                                                   : std::make_unique<TextPrinter>(layout, out);
  NovelLines lines(known, *printer);
  bool has_failed = false;
  for (const std::string& path :
       arguments.operands.empty() ? std::vector{std::string(kStandardInput)} : arguments.operands) {
    try {
      read_texts(
          path, options, arguments.setting,
          [&](const TextHead& head) { lines.start(std::string(head.name)); },
          [&](std::string_view piece) {
            lines.append(piece);
            out.flush();
          });
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::kDamaged) throw;
      report(error.what());
      has_failed = true;
    }
  }
  const bool has_found = lines.finish();
  return has_failed ? Status::kFailed : has_found ? Status::kDone : Status::kNothingFound;
}

}  // namespace

const Verb kNovel = {
    "novel",
    "[FILE...]",
    0,
    Verb::kAny,
    "print the lines of a log whose wording has not occurred before",
    "Prints NAME:LINE:TEXT for each line whose wording is new, as soon as it is read.\n"
    "Times, words with a digit, and a word that has already varied three times in its\n"
    "place are values, and not wording. With no FILE, or with '-', it reads standard input.",
    "journalctl -f | sufx novel\n"
    "sufx novel --known good.sufx failed.log",
    add_novel_options,
    run_novel};

}  // namespace sufx::cli
