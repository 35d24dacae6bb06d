// Prints lines as ripgrep's JSON messages.
#include <fmt/format.h>

#include <chrono>

#include "find/line_printer.h"
#include "sufx/characters.h"
#include "sufx/system.h"

namespace sufx::cli {
namespace {

using Clock = std::chrono::steady_clock;

JsonText data_of(std::string_view bytes) {
  if (is_utf8(bytes)) return JsonText::object({{"text", bytes}});
  return JsonText::object({{"bytes", to_base64(bytes)}});
}

JsonText time_since(Clock::time_point start) {
  constexpr std::uint64_t kSecond = 1'000'000'000;
  const auto nanoseconds =
      static_cast<std::uint64_t>(std::chrono::nanoseconds(Clock::now() - start).count());
  return JsonText::object(
      {{"secs", nanoseconds / kSecond},
       {"nanos", nanoseconds % kSecond},
       {"human", fmt::format("{:.6f}s", static_cast<double>(nanoseconds) / kSecond)}});
}

struct SearchStats {
  Clock::time_point began = Clock::now();
  std::uint64_t searches = 0;
  std::uint64_t searches_with_match = 0;
  std::uint64_t bytes_searched = 0;
  std::uint64_t bytes_printed = 0;
  std::uint64_t matched_lines = 0;
  std::uint64_t matches = 0;

  [[nodiscard]] JsonText json() const {
    const JsonText elapsed = time_since(began);
    return JsonText::object({{"elapsed", &elapsed},
                             {"searches", searches},
                             {"searches_with_match", searches_with_match},
                             {"bytes_searched", bytes_searched},
                             {"bytes_printed", bytes_printed},
                             {"matched_lines", matched_lines},
                             {"matches", matches}});
  }
};

class JsonPrinter final : public LinePrinter {
 public:
  JsonPrinter(const FindOptions& options, const Index& index, Output& out)
      : has_edits_(options.query.most_edits.has_value()),
        out_(out),
        all_{.searches = index.stats().documents, .bytes_searched = index.stats().text_bytes} {}

  [[nodiscard]] bool needs_hits() const override { return true; }

  void begin_document(DocumentReader& document) override {
    document_ = &document;
    path_ = data_of(document.info().name);
    own_ = {.searches = 1, .searches_with_match = 1, .bytes_searched = document.info().size};
    print("begin", {{"path", &path_}});
  }

  void print_hits(const LineResult& found) override {
    own_.matched_lines += found.count;
    own_.matches += found.hits.size();
    print_message("match", found.lines, found.hits);
  }

  void print_context(const Line& line) override { print_message("context", line, {}); }

  void end_document() override {
    const JsonText null{"null"};
    const JsonText stats = own_.json();
    ++all_.searches_with_match;
    all_.bytes_printed += own_.bytes_printed;
    all_.matched_lines += own_.matched_lines;
    all_.matches += own_.matches;
    print("end", {{"path", &path_}, {"binary_offset", &null}, {"stats", &stats}});
  }

  void finish() override {
    const JsonText elapsed = time_since(all_.began);
    const JsonText stats = all_.json();
    print("summary", {{"elapsed_total", &elapsed}, {"stats", &stats}});
  }

 private:
  void print(std::string_view type, const std::vector<JsonField>& fields) {
    const JsonText data = JsonText::object(fields);
    own_.bytes_printed += out_.object({{"type", type}, {"data", &data}});
  }

  void print_message(std::string_view type, const Line& line, std::span<const Hit> hits) {
    const std::uint64_t end = std::min(line.end + 1, document_->info().size);
    require_memory(4 * (end - line.begin), "printing so long a line as JSON",
                   "--offsets needs none of that");
    const std::string_view bytes = document_->view({line.begin, end});
    JsonText::Array all;
    for (const Hit& hit : hits) {
      const JsonText match = data_of(bytes.substr(hit.begin - line.begin, hit.end - hit.begin));
      std::vector<JsonField> fields = {
          {"match", &match}, {"start", hit.begin - line.begin}, {"end", hit.end - line.begin}};
      if (has_edits_) fields.emplace_back("edits", hit.edits);
      all.add(JsonText::object(fields));
    }
    const JsonText lines = data_of(bytes);
    const JsonText submatches = all.take();
    print(type, {{"path", &path_},
                 {"lines", &lines},
                 {"line_number", line.number},
                 {"absolute_offset", line.begin},
                 {"submatches", &submatches}});
  }

  bool has_edits_;
  Output& out_;
  SearchStats all_;
  SearchStats own_;
  DocumentReader* document_ = nullptr;
  JsonText path_;
};

}  // namespace

std::unique_ptr<LinePrinter> make_json_printer(const FindOptions& options, const Index& index,
                                               Output& out) {
  return std::make_unique<JsonPrinter>(options, index, out);
}

}  // namespace sufx::cli
