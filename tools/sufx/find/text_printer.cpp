// Prints lines as NAME:LINE:TEXT, or under a heading.
#include "find/line_printer.h"
#include "print/messages.h"
#include "sufx/characters.h"

namespace sufx::cli {
namespace {

// At a terminal, a longer line is shown as windows around its hits. The sizes are in bytes.
constexpr std::uint64_t kLongestShown = 400;
constexpr std::uint64_t kAroundHit = 24;
constexpr std::uint64_t kWindow = 96;
constexpr std::size_t kMostWindows = 20;

class TextPrinter final : public LinePrinter {
 public:
  TextPrinter(const FindOptions& options, Output& out)
      : options_(options),
        palette_(options.palette),
        out_(out),
        has_context_(options.lines_before > 0 || options.lines_after > 0) {}

  [[nodiscard]] bool needs_hits() const override {
    return options_.only_matching || !palette_.hit.empty() || out_.is_terminal();
  }

  void begin_document(DocumentReader& document) override {
    if (std::exchange(document_, &document) != nullptr) {
      out_.write(options_.has_headings ? "\n" : has_context_ ? "--\n" : "");
    }
    name_.assign(palette_.name).append(out_.as_name(document.info().name)).append(palette_.plain);
    if (options_.has_headings) out_.write(name_).write("\n");
  }

  void print_hits(const LineResult& found) override {
    std::span<const Hit> hits = found.hits;
    for (Line line = found.lines; line.number < found.lines.number + found.count;
         line = {line.number + 1, line.end + 1}) {
      line.end = found.count == 1 ? found.lines.end : document_->line_at(line.begin).end;
      while (!hits.empty() && hits.front().end <= line.begin) hits = hits.subspan(1);
      const std::span own(hits.begin(), std::ranges::upper_bound(hits, line.end, {}, &Hit::begin));
      if (options_.only_matching) {
        for (const Hit& hit : own)
          print_row(':',
                    {line.number, std::max(hit.begin, line.begin), std::min(hit.end, line.end)},
                    {&hit, 1});
      } else {
        print_line(':', line, own);
      }
    }
  }

  void print_context(const Line& line) override { print_line('-', line, {}); }

  void print_gap() override {
    if (has_context_) out_.write("--\n");
  }

 private:
  void print_start(char separator, std::uint64_t number) {
    if (!options_.has_headings) out_.write(name_).write({&separator, 1});
    palette_.number.empty() ? out_.number(number)
                            : out_.write(palette_.number).number(number).write(palette_.plain);
    out_.write({&separator, 1});
  }

  void print_text(std::uint64_t begin, std::uint64_t end) {
    if (begin < end)
      document_->read({begin, end}, [this](std::string_view piece) { out_.text(piece); });
  }

  void print_marked(Range part, std::span<const Hit> hits) {
    for (const Hit& hit : palette_.hit.empty() ? hits.first(0) : hits) {
      const std::uint64_t begin = std::max(hit.begin, part.begin);
      print_text(part.begin, begin);
      out_.write(palette_.hit);
      print_text(begin, part.begin = std::min(hit.end, part.end));
      out_.write(palette_.plain);
    }
    print_text(part.begin, part.end);
  }

  void print_row(char separator, const Line& line, std::span<const Hit> hits) {
    print_start(separator, line.number);
    print_marked({line.begin, line.end}, hits);
    out_.write("\n");
  }

  void print_line(char separator, const Line& line, std::span<const Hit> hits) {
    if (!out_.is_terminal() || line.end - line.begin <= kLongestShown)
      return print_row(separator, line, hits);
    std::size_t windows = 0;
    do {
      hits = hits.subspan(print_window(separator, line, hits));
    } while (!hits.empty() && ++windows < kMostWindows);
    if (hits.empty()) return;
    print_start(separator, line.number);
    out_.write("and " + counted(hits.size(), "more hit") +
               " in this line, which --offsets lists\n");
  }

  /// Prints a window around the first hit, or else at the line's start. Returns the hits shown.
  std::size_t print_window(char separator, const Line& line, std::span<const Hit> hits) {
    const std::uint64_t first = hits.empty() ? line.begin : std::max(hits[0].begin, line.begin);
    const auto later = std::ranges::find_if(hits, [&](const Hit& hit) {
      return hit.begin > first && hit.end > first + kWindow - 2 * kAroundHit;
    });
    const std::span shown(hits.begin(), later);
    const std::uint64_t last = shown.empty()
                                   ? first + kWindow
                                   : std::min(shown.back().end, first + kLongestShown) + kAroundHit;
    const Range window{
        boundary(first - std::min(first - line.begin, kAroundHit), line),
        boundary(std::min(last, later == hits.end() ? line.end : later->begin), line)};
    print_start(separator, line.number);
    out_.write(window.begin > line.begin ? "…" : "");
    print_marked({std::min(window.begin, first), window.end}, shown);
    out_.write(window.end < line.end ? "…" : "");
    if (!shown.empty()) out_.write(" (offset ").number(first).write(")");
    out_.write("\n");
    return shown.size();
  }

  std::uint64_t boundary(std::uint64_t offset, const Line& line) {
    if (offset >= line.end) return line.end;
    const std::uint64_t from = offset - std::min(offset - line.begin, kLongestCharacter);
    return from + boundary_near(document_->view({from, offset + 1}), offset - from);
  }

  const FindOptions& options_;
  const Palette& palette_;
  Output& out_;
  bool has_context_;
  DocumentReader* document_ = nullptr;
  std::string name_;
};

}  // namespace

std::unique_ptr<LinePrinter> make_text_printer(const FindOptions& options, Output& out) {
  return std::make_unique<TextPrinter>(options, out);
}

}  // namespace sufx::cli
