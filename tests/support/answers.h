// All that can be asked about a pattern, from an index and from plain strings.
#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "indexer/query/plan.h"
#include "tests/support/indexes.h"

namespace sufx::test {

struct Answers {
  std::uint64_t count = 0;
  std::vector<std::pair<std::string, std::uint64_t>> offsets;
  /// NAME:LINE:TEXT.
  std::vector<std::string> lines;

  friend bool operator==(const Answers&, const Answers&) = default;
  friend std::ostream& operator<<(std::ostream& out, const Answers& answers) {
    return out << "count " << answers.count << ", " << answers.offsets.size() << " offsets, "
               << answers.lines.size() << " lines";
  }
};

Answers ask(const IndexReader& index, std::string_view pattern,
            Strategy strategy = Strategy::kCheapest);
Answers ask(const Documents& documents, std::string_view pattern);

}  // namespace sufx::test
