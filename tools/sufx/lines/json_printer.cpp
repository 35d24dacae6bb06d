// Prints lines as ripgrep's JSON messages.
#include <fmt/format.h>

#include <chrono>

#include "lines/line_printer.h"
#include "sufx/characters.h"
#include "sufx/system.h"

namespace sufx::cli {
namespace {

using Clock = std::chrono::steady_clock;

JsonText time_since(Clock::time_point start) {
  constexpr std::uint64_t kSecond = 1'000'000'000;
  const auto nanoseconds =
      static_cast<std::uint64_t>(std::chrono::nanoseconds(Clock::now() - start).count());
  return JsonText::object(
      {{"secs", nanoseconds / kSecond},
       {"nanos", nanoseconds % kSecond},
       {"human", fmt::format("{:.6f}s", static_cast<double>(nanoseconds) / kSecond)}});
}

JsonText json_of(const SearchStats& stats) {
  const JsonText elapsed = time_since(stats.began);
  return JsonText::object({{"elapsed", &elapsed},
                           {"searches", stats.searches},
                           {"searches_with_match", stats.searches_with_match},
                           {"bytes_searched", stats.bytes_searched},
                           {"bytes_printed", stats.bytes_printed},
                           {"matched_lines", stats.matched_lines},
                           {"matches", stats.matches}});
}

class JsonPrinter final : public LinePrinter {
 public:
  JsonPrinter(Output& out, bool has_edits, bool is_ascii, std::span<const std::string> patterns)
      : out_(out), has_edits_(has_edits), is_ascii_(is_ascii), patterns_(patterns) {}

  void begin_document(std::string_view name) override {
    path_ = data_of(name);
    own_ = {};
    print_message("begin", {{"path", &path_}});
  }

  void print(const FoundLines& found) override {
    if (found.range.size() > kWorthAsking) {
      require_memory(4 * found.range.size(), "printing so long a line as JSON",
                     "--offsets needs none of that");
    }
    const std::string_view bytes = found.view(found.range);
    JsonText::Array all;
    for (const Hit& hit : found.lines.hits) {
      const std::uint64_t start = hit.begin - found.range.begin;
      const JsonText match = data_of(bytes.substr(start, hit.end - hit.begin));
      std::vector<JsonField> fields = {
          {"match", &match}, {"start", start}, {"end", hit.end - found.range.begin}};
      if (has_edits_) fields.emplace_back("edits", hit.edits);
      if (!patterns_.empty()) fields.emplace_back("pattern", patterns_[hit.pattern]);
      all.add(JsonText::object(fields));
    }
    const JsonText lines = data_of(bytes);
    const JsonText number = number_or_null(found.lines.number, found.lines.number > 0);
    const JsonText submatches = all.take();
    print_message(found.lines.is_context ? "context" : "match",
                  {{"path", &path_},
                   {"lines", &lines},
                   {"line_number", &number},
                   {"absolute_offset", found.lines.offset},
                   {"submatches", &submatches}});
  }

  std::uint64_t end_document(const FileTotals& totals) override {
    const std::uint64_t printed = std::exchange(own_.bytes_printed, 0);
    own_.add(totals, printed);
    const JsonText binary =
        number_or_null(totals.binary_offset.value_or(0), totals.binary_offset.has_value());
    const JsonText stats = json_of(own_);
    print_message("end", {{"path", &path_}, {"binary_offset", &binary}, {"stats", &stats}});
    return printed;
  }

  void finish(const SearchStats& all) override {
    const JsonText elapsed = time_since(all.began);
    const JsonText stats = json_of(all);
    print_message("summary", {{"elapsed_total", &elapsed}, {"stats", &stats}});
  }

 private:
  static constexpr std::uint64_t kWorthAsking = 1 << 20;

  static JsonText number_or_null(std::uint64_t number, bool is_known) {
    return {is_known ? std::to_string(number) : "null"};
  }

  [[nodiscard]] JsonText data_of(std::string_view bytes) const {
    if (!is_utf8(bytes)) return JsonText::object({{"bytes", to_base64(bytes)}});
    if (is_ascii_) return JsonText::object({{"text", bytes}});
    const JsonText text = JsonText::plain_string(bytes);
    return JsonText::object({{"text", &text}});
  }

  void print_message(std::string_view type, const std::vector<JsonField>& fields) {
    const JsonText data = JsonText::object(fields);
    own_.bytes_printed += out_.object({{"type", type}, {"data", &data}});
  }

  Output& out_;
  bool has_edits_;
  bool is_ascii_;
  std::span<const std::string> patterns_;
  SearchStats own_;
  JsonText path_;
};

}  // namespace

std::unique_ptr<LinePrinter> make_json_printer(Output& out, bool has_edits, bool is_ascii,
                                               std::span<const std::string> patterns) {
  return std::make_unique<JsonPrinter>(out, has_edits, is_ascii, patterns);
}

}  // namespace sufx::cli
