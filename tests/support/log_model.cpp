#include "tests/support/log_model.h"

#include <algorithm>
#include <array>
#include <ctime>

namespace sufx::test {
namespace {

// The shortest words are the commonest.
constexpr std::array<std::string_view, 6> kLogWords = {"ok",      "disk",     "retry",
                                                       "timeout", "overload", "earthquake"};
// `grow` ends each log at a line's beginning, or after any timestamp.
constexpr std::size_t kPastTheTimestamp = 32;

struct ModelLine {
  std::string name;
  std::uint64_t number;
  std::string_view text;
  std::optional<Time> time;
  bool is_hit = false;
};

bool meets(const ModelLine& line, const Query& query) {
  const auto has = [&](const std::string& word) {
    return line.text.find(word) != std::string::npos;
  };
  return std::ranges::any_of(query.patterns, has) != query.inverts &&
         std::ranges::all_of(query.required, has) && std::ranges::none_of(query.excluded, has) &&
         (!query.since || (line.time && line.time >= query.since)) &&
         (!query.until || (line.time && line.time < query.until));
}

/// Returns the lines of `all` that are results, in order.
std::vector<std::size_t> results_among(std::vector<ModelLine>& all, const Query& query,
                                       const LineOptions& options) {
  std::vector<std::size_t> hits;
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (meets(all[at], query)) hits.push_back(at);
  }
  if (options.by_time || options.last)
    std::ranges::stable_sort(hits, {}, [&](std::size_t at) { return all[at].time; });
  hits.erase(hits.begin(), hits.end() - static_cast<std::ptrdiff_t>(std::min(
                                            hits.size(), options.last.value_or(SIZE_MAX))));
  for (const std::size_t at : hits) all[at].is_hit = true;
  std::vector<std::size_t> results;
  for (const std::size_t hit : hits) {
    const auto is_free = [&](std::size_t at) {
      return at < all.size() && all[at].name == all[hit].name && !all[at].is_hit;
    };
    std::size_t gap = 0;
    while (gap < options.before + options.after && is_free(hit - gap - 1)) ++gap;
    const bool follows_hit =
        hit > gap && all[hit - gap - 1].name == all[hit].name && all[hit - gap - 1].is_hit;
    const std::size_t before =
        std::min(options.before, gap - (follows_hit ? std::min(gap, options.after) : 0));
    for (std::size_t at = hit - before; at <= hit || (at <= hit + options.after && is_free(at));
         ++at)
      results.push_back(at);
  }
  return results;
}

}  // namespace

void LogModel::invent_line(Log& log, char form) {
  now_ += std::chrono::seconds(random_.below(40));
  const Time time = now_ - std::chrono::minutes(random_.one_in(2000) ? random_.below(1000) : 0);
  std::string line;
  if (form == 't' ? random_.one_in(600) : form != 'n' && !random_.one_in(8)) {
    const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
    line =
        form == 'e' ? std::to_string(seconds) : format_time(time).substr(0, form == 'l' ? 19 : 25);
    log.stamps[log.text.size() + log.coming.size()] = time;
  }
  line.resize(kPastTheTimestamp, ' ');
  for (std::size_t word = 0; word < kLogWords.size(); ++word) {
    if (random_.one_in(2U << (2 * word))) line.append(" ").append(kLogWords.at(word));
  }
  log.coming.append(line).append(" ").append(random_.text(random_.below(40U), "bcfgjnpw")) += '\n';
}

// The logs have local times, zoned ones, epoch seconds, long stack traces, and no times.
void LogModel::grow(Writer& writer, std::size_t bytes) {
  const std::string_view forms = "llzzetn";
  for (std::size_t added = 0; added < bytes;) {
    const std::string name(1, random_.pick(forms));
    Log& log = logs_[name];
    const std::size_t size = 1 + random_.below(random_.one_in(8) ? 30'000U : 1500U);
    while (log.coming.size() < size + kPastTheTimestamp) invent_line(log, name[0]);
    std::size_t cut = size;
    if (added + size >= bytes || random_.one_in(2)) cut = log.coming.size();
    writer.append(name, log.coming.substr(0, cut));
    log.text += log.coming.substr(0, cut);
    log.coming.erase(0, cut);
    added += cut;
  }
  for (auto& [name, log] : logs_) {
    const std::size_t taken = std::min(log.coming.find('\n'), kPastTheTimestamp);
    writer.append(name, log.coming.substr(0, taken));
    log.text += log.coming.substr(0, taken);
    log.coming.erase(0, taken);
  }
}

Query LogModel::random_query() {
  const auto word = [this] { return std::string(random_.pick(kLogWords)); };
  const auto some_time = [this] {
    return kStart + std::chrono::seconds(random_.below(
                        std::chrono::ceil<std::chrono::seconds>(now_ - kStart).count() + 1));
  };
  Query query{.inverts = random_.one_in(4)};
  for (unsigned left = random_.below(2U) + (query.inverts ? 0 : 1); left > 0; --left)
    query.patterns.push_back(word());
  while (random_.one_in(3)) query.required.push_back(word());
  while (random_.one_in(3)) query.excluded.push_back(word());
  if (random_.one_in(2)) query.since = some_time();
  if (random_.one_in(2))
    query.until =
        query.since ? *query.since + std::chrono::seconds(random_.below(9000)) : some_time();
  // Each of these has the same lines.
  query.is_regex = random_.one_in(4);
  if (!query.is_regex && random_.one_in(6)) query.most_edits = 0;
  query.ignores_case = random_.one_in(6);
  if (random_.one_in(8)) query.takes = [](std::string_view name) { return name != "l"; };
  return query;
}

std::vector<std::string> LogModel::lines(const Index& index, const Query& query,
                                         const LineOptions& options) const {
  std::vector<ModelLine> all;
  for (const DocumentInfo& info : index.documents()) {
    if (query.takes && !query.takes(info.name)) continue;
    const Log& log = logs_.at(info.name);
    const std::string_view text = log.text;
    const std::uint64_t dropped = index.open(info.name)->dropped();
    auto number = static_cast<std::uint64_t>(std::ranges::count(text.substr(0, dropped), '\n'));
    std::optional<Time> time;
    for (std::size_t at = dropped; at < text.size(); at += all.back().text.size() + 1) {
      if (log.stamps.contains(at)) time = log.stamps.at(at);
      all.push_back({info.name, ++number, text.substr(at, text.find('\n', at) - at), time});
    }
  }
  std::vector<std::string> rows;
  for (const std::size_t at : results_among(all, query, options)) {
    rows.push_back(all[at].name + (all[at].is_hit ? ':' : '-') + std::to_string(all[at].number) +
                   ':' + std::string(all[at].text));
  }
  return rows;
}

std::vector<std::string> lines_of(const Index& index, const Query& query,
                                  const LineOptions& options) {
  std::vector<std::string> rows;
  for (const auto cursor = index.lines(query, options);
       const LineResult* const found = cursor->next();) {
    DocumentReader& document = cursor->document();
    rows.push_back(document.info().name + (found->is_context ? '-' : ':') +
                   std::to_string(found->lines.number) + ':' +
                   std::string(document.view({found->lines.begin, found->lines.end})));
  }
  return rows;
}

}  // namespace sufx::test
