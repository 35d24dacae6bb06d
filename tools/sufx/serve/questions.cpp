#include "serve/questions.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <charconv>

#include "print/messages.h"
#include "serve/branches.h"
#include "serve/excerpts.h"
#include "sufx/files.h"

namespace sufx::cli {
namespace {

constexpr std::string_view kQueryParameters = "q ignore_case words regex edits files since until";

/// A request, and the warnings that its answer has got so far.
class Question {
 public:
  explicit Question(const HttpRequest& request) : request_(request) {}

  [[nodiscard]] std::string text(const std::string& key) const {
    return request_.find(key).value_or("");
  }

  [[nodiscard]] std::uint64_t number(const std::string& key, std::uint64_t otherwise,
                                     std::uint64_t most = UINT64_MAX / 2) const {
    const std::string given = text(key);
    if (given.empty()) return otherwise;
    std::uint64_t value = 0;
    const auto [end, fault] = std::from_chars(given.data(), given.data() + given.size(), value);
    if (fault != std::errc() || end != given.data() + given.size() || value > most)
      throw Refusal{400, fmt::format("{} must be a number from 0 to {}", key, most)};
    return value;
  }

  /// Without a pattern, every line is wanted.
  [[nodiscard]] Query query() {
    Query query{.is_regex = number("regex", 0, 1) == 1,
                .ignores_case = number("ignore_case", 0, 1) == 1,
                .edges = number("words", 0, 1) == 1 ? Edges::kWords : Edges::kAnywhere,
                .notify = notify(),
                .inverts = text("q").empty()};
    if (!query.inverts) query.patterns = {text("q")};
    if (number("edits", 0) > 0) query.most_edits = number("edits", 0);
    if (const std::vector<std::string> globs = words_of(text("files")); !globs.empty())
      query.takes = documents_matching(globs);
    if (!text("since").empty()) query.since = parse_time(text("since"));
    if (!text("until").empty()) query.until = parse_time(text("until"));
    return query;
  }

  [[nodiscard]] Notify notify() {
    return [this](const std::string& warning) {
      warnings_.add(JsonText::object({{"text", describe(Error(warning))}}));
    };
  }

  /// Returns the answer's object, with the warnings and the time taken.
  [[nodiscard]] std::string answer(std::vector<JsonField> fields) {
    const JsonText warnings = std::exchange(warnings_, {}).take();
    const std::chrono::duration<double> taken = Exchange::Clock::now() - start_;
    fields.insert(fields.end(), {{"warnings", &warnings}, {"seconds", taken.count()}});
    return json_line(fields);
  }

  [[nodiscard]] static std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    boost::split(words, text, boost::is_any_of(" "));
    std::erase(words, "");
    return words;
  }

 private:
  const HttpRequest& request_;
  Exchange::Clock::time_point start_ = Exchange::Clock::now();
  JsonText::Array warnings_;
};

std::string tell_of_index(const Index& index, Question& question) {
  const IndexStats stats = index.stats();
  return question.answer({{"path", index.path()},
                          {"documents", stats.documents},
                          {"text_bytes", stats.text_bytes},
                          {"index_bytes", stats.file_bytes}});
}

std::string tell_lines(const Index& index, Question& question) {
  const auto cursor = index.lines(question.query(), {}, question.text("bookmark"));
  JsonText::Array lines;
  const std::uint64_t limit = question.number("limit", 40, 500);
  std::uint64_t taken = 0;
  for (; taken < limit; ++taken) {
    const LineResult* const found = cursor->next();
    if (found == nullptr) break;
    lines.add(excerpt_of_line(cursor->document(), *found));
  }
  const JsonText all = lines.take();
  return question.answer(
      {{"lines", &all}, {"has_more", taken == limit}, {"bookmark", cursor->bookmark()}});
}

std::string tell_count(const Index& index, Question& question) {
  const Query query = question.query();
  std::uint64_t hits = 0;
  if (query.is_regex || query.most_edits || query.inverts || query.since || query.until) {
    for (const auto cursor = index.hits(query); cursor->next() != nullptr;) ++hits;
  } else {
    hits = index.count_hits(query).front();
  }
  return question.answer({{"hits", hits}});
}

std::string tell_histogram(const Index& index, Question& question) {
  JsonText::Array bins;
  for (const TimeBin& bin : index.histogram(question.query(), question.number("bins", 60)))
    bins.add(JsonText::object(
        {{"start", format_time(bin.begin)}, {"end", format_time(bin.end)}, {"lines", bin.lines}}));
  const JsonText all = bins.take();
  return question.answer({{"bins", &all}});
}

std::string tell_next(const Index& index, Question& question) {
  JsonText::Array words;
  for (const auto& [text, count] : likely_words(index, question.text("q")))
    words.add(JsonText::object({{"text", text}, {"count", count}}));
  const JsonText all = words.take();
  return question.answer({{"next", &all}});
}

std::string tell_tree(const Index& index, Question& question) {
  constexpr std::uint64_t kMostEdges = 12;
  const std::string pattern = question.text("q");
  const std::vector<Continuation> firsts = index.next_symbols(pattern);
  const std::uint64_t count = index.count(pattern);
  const std::uint64_t begin = std::min<std::uint64_t>(question.number("skip", 0), firsts.size());
  const std::uint64_t end = std::min<std::uint64_t>(begin + kMostEdges, firsts.size());
  JsonText::Array edges;
  std::uint64_t ends = count;
  for (std::size_t at = 0; at < firsts.size(); ++at) {
    ends -= firsts[at].count;
    if (at < begin || at >= end) continue;
    const Edge edge = edge_after(index, pattern, firsts[at]);
    edges.add(JsonText::object({{"label", edge.label},
                                {"q", pattern + edge.label},
                                {"count", edge.count},
                                {"goes_on", edge.goes_on}}));
  }
  const JsonText all = edges.take();
  return question.answer(
      {{"count", count}, {"ends", ends}, {"edges", &all}, {"more_edges", firsts.size() - end}});
}

std::string tell_text(const Index& index, Question& question) {
  constexpr std::uint64_t kUsual = 8 << 10;
  constexpr std::uint64_t kMost = 256 << 10;
  const std::uint64_t start = question.number("start", 0);
  const std::unique_ptr<DocumentReader> document = index.open(question.text("path"));
  if (question.number("version", document->info().version) != document->info().version)
    throw Refusal{404, "this document has changed since it was found; search again"};
  const JsonText excerpt = excerpt_of_document(
      *document, {start, std::max(start, question.number("end", 0))},
      question.number("before", kUsual, kMost), question.number("after", kUsual, kMost));
  return question.answer({{"excerpt", &excerpt}});
}

void stream_lines(const std::string& path, Question& question, Exchange& exchange) {
  constexpr std::size_t kLargestBatch = 64;
  JsonText::Array batch;
  std::size_t size = 0;
  bool is_heard = true;
  const auto flush = [&] {
    const JsonText lines = std::exchange(batch, {}).take();
    size = 0;
    is_heard = exchange.stream(question.answer({{"lines", &lines}}));
    if (!is_heard) exchange.request_stop();
  };
  const auto visit = [&](DocumentReader& document, const LineResult& found) {
    batch.add(excerpt_of_line(document, found));
    if (++size == kLargestBatch) flush();
    return is_heard;
  };
  const auto before_waiting = [&] {
    if (size > 0 || exchange.stage() != Exchange::Stage::kStreaming) flush();
  };
  follow_lines(path, question.query(), {.last = question.number("last", 40, 500)}, visit,
               before_waiting, {exchange.stop()});
  if (exchange.stage() != Exchange::Stage::kStreaming) throw Error(Error::Kind::kStopped, "");
}

struct Route {
  std::string_view name;
  bool takes_query;
  std::string_view parameters;
  /// Null for the one answer that is a stream.
  std::string (*answer)(const Index&, Question&);
};

constexpr auto kRoutes =
    std::to_array<Route>({{"index", false, "", tell_of_index},
                          {"lines", true, "bookmark limit", tell_lines},
                          {"count", true, "", tell_count},
                          {"histogram", true, "bins", tell_histogram},
                          {"follow", true, "last", nullptr},
                          {"next", false, "q", tell_next},
                          {"tree", false, "q skip", tell_tree},
                          {"text", false, "path version start end before after", tell_text}});

/// A misspelt parameter would otherwise give the answer to another question.
void check_parameters(const Route& route, const HttpRequest& request) {
  const std::vector<std::string> known = Question::words_of(
      fmt::format("{} {}", route.takes_query ? kQueryParameters : "", route.parameters));
  for (const auto& parameter : request.parameters) {
    if (std::ranges::none_of(known, [&](const std::string& key) {
          return parameter.first == key || parameter.first == key + "_base64";
        }))
      throw Refusal{400, fmt::format("{} takes only these parameters: {}", route.name,
                                     fmt::join(known, ", "))};
  }
}

}  // namespace

void answer_question(const std::string& path, std::string_view name, const HttpRequest& request,
                     Exchange& exchange) {
  const auto* const route = std::ranges::find(kRoutes, name, &Route::name);
  if (route == kRoutes.end()) throw Refusal{404, "there is no such question"};
  check_parameters(*route, request);
  Question question(request);
  if (route->answer == nullptr) return stream_lines(path, question, exchange);
  const Index index = Index(path, question.notify()).with({exchange.stop()});
  exchange.respond(200, "application/json", route->answer(index, question));
}

}  // namespace sufx::cli
