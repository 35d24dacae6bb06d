#include "indexer/query/near_pattern.h"

#include "sufx/error.h"

namespace sufx {

NearPattern::NearPattern(std::string_view text, const Query& query)
    : folds_(query.ignores_case ? std::optional(query.unit) : std::nullopt),
      text_(folds_ ? FoldedText(text, *folds_).bytes() : text),
      symbols_(symbols_of(text_, query.unit)),
      most_edits_(query.most_edits.value()),
      kinds_(query.kinds),
      unit_(query.unit),
      edges_(query.edges) {
  if (most_edits_ >= symbols_.size()) {
    throw Error("with so many edits the pattern '" + std::string(text.substr(0, 60)) +
                "' would match anything; allow fewer than its length, " +
                std::to_string(symbols_.size()) + (unit_ == Unit::kBytes ? " byte" : " character") +
                (symbols_.size() == 1 ? "" : "s"));
  }
}

std::optional<LoosePattern> NearPattern::loose() const {
  const bool has_characters = unit_ == Unit::kCharacters;
  if (most_edits_ == 0 || most_edits_ > LoosePattern::kMostEdits ||
      (has_characters && ascii_length(text_) < text_.size()))
    return std::nullopt;
  LoosePattern pattern{{}, most_edits_, kinds_, has_characters};
  for (const char byte : text_) {
    std::string& bytes = pattern.symbols.emplace_back(1, byte);
    if (!folds_) continue;
    for (const std::string& way : spellings_of_first({&byte, 1}, unit_)) bytes += way.front();
  }
  return pattern;
}

}  // namespace sufx
