#include "tests/support/answers.h"

#include <algorithm>

#include "indexer/lines/line_search.h"
#include "indexer/query/count.h"

namespace sufx::test {

Answers ask(const IndexReader& index, std::string_view pattern, Strategy strategy) {
  const Query query{{std::string(pattern)}};
  Answers answers{count(index, pattern, strategy)};
  Search hits(index, query, Wanted::kAllHits, strategy);
  while (const auto hit = hits.next())
    answers.offsets.emplace_back(hits.document()->name, hit->begin);
  LineSearch lines(index, query, {.lists_hits = false}, strategy);
  while (const LineResult* const found = lines.next()) {
    const Document& document = *lines.document();
    for (Line line = found->lines; line.number < found->lines.number + found->count;
         line = {line.number + 1, line.end + 1}) {
      line.end = lines.text().end_of_line(document, line.begin);
      std::string& row =
          answers.lines.emplace_back(document.name + ":" + std::to_string(line.number) + ":");
      lines.text().read(document.id, line.begin, line.end,
                        [&](std::string_view piece) { row += piece; });
    }
  }
  return answers;
}

Answers ask(const Documents& documents, std::string_view pattern) {
  Answers answers;
  for (const auto& [name, text] : documents) {
    const std::vector<std::size_t> found = occurrences(text, pattern);
    for (const std::size_t offset : found) answers.offsets.emplace_back(name, offset);
    for (std::size_t begin = 0, number = 1; begin < text.size(); ++number) {
      const std::size_t end = std::min(text.find('\n', begin), text.size());
      const auto first =
          std::ranges::lower_bound(found, begin - std::min(begin, pattern.size() - 1));
      if (first != found.end() && *first <= end) {
        answers.lines.push_back(name + ":" + std::to_string(number) + ":" +
                                text.substr(begin, end - begin));
      }
      begin = end + 1;
    }
  }
  answers.count = answers.offsets.size();
  return answers;
}

}  // namespace sufx::test
