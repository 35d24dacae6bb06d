#include "indexer/decode/json_sniffer.h"

#include <utility>

#include "indexer/decode/packed_names.h"

namespace sufx {

void JsonSniffer::add(std::string_view text) {
  for (std::size_t at = 0; state_ < State::kLines; ++at) {
    at = state_ == State::kLine
             ? text.find('\n', at)
             : text.find_first_not_of(state_ == State::kBrace ? " \t\r\n" : " ", at);
    if (at == std::string_view::npos) break;
    if (state_ == State::kLine) {
      state_ = State::kBrace;
    } else if (text[at] != (state_ == State::kBrace ? '{' : '"')) {
      state_ = State::kOther;
    } else if (state_ == State::kBrace) {
      state_ = State::kQuote;
    } else {
      state_ = std::exchange(has_line_, true) ? State::kLines : State::kLine;
    }
  }
  has_escape_ = has_escape_ || (has_line_ && text.find('\\') != std::string_view::npos);
}

std::string JsonSniffer::warning(std::string_view name) const {
  if (!has_escape_ ||
      (state_ != State::kLines && !has_extension(name, {".jsonl", ".ndjson", ".jsonlines"})))
    return "";
  return ": these JSON Lines are read as they are, so text with escapes such as \\n or \\u00e9 is "
         "found only in that form; `InputOptions::field` takes the text of each record";
}

}  // namespace sufx
