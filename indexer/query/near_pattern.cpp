#include "indexer/query/near_pattern.h"

#include "indexer/error.h"

namespace sufx {

NearPattern::NearPattern(std::string_view text, std::uint64_t most_edits, EditKinds kinds,
                         Unit unit)
    : text_(text),
      symbols_(symbols_of(text, unit)),
      most_edits_(most_edits),
      kinds_(kinds),
      unit_(unit) {
  if (text.empty()) throw Error("the pattern is empty");
  if (most_edits >= symbols_.size()) {
    throw Error(
        "with so many edits the pattern would match anything; allow fewer than its length, " +
        std::to_string(symbols_.size()) + (unit == Unit::kBytes ? " byte" : " character") +
        (symbols_.size() == 1 ? "" : "s"));
  }
}

}  // namespace sufx
