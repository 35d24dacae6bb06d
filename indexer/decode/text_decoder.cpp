#include "indexer/decode/text_decoder.h"

#include <utility>

#include "indexer/decode/binary.h"
#include "indexer/text/characters.h"

namespace sufx {
namespace {

/// Replaces each CR that no LF follows by an LF, including a CR at the very end.
void end_lines_at_bare_cr(std::string& text) {
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos; ++at) {
    if (text[at + 1] != '\n') text[at] = '\n';
  }
}

}  // namespace

TextDecoder::TextDecoder(Encoding encoding, const InputOptions& options, std::uint64_t offset)
    : encoding_(std::move(encoding)),
      options_(options),
      is_from_start_(offset == encoding_.mark_size),
      examined_(offset) {
  if (!encoding_.name.empty()) converter_.emplace(encoding_.name, offset);
}

std::string_view TextDecoder::decode(std::string_view& bytes, bool is_last) {
  std::string_view text = bytes;
  if (converter_ || options_.converts_bare_cr) {
    text_.assign(holds_cr_ ? 1 : 0, '\r');
    if (converter_) {
      converter_->convert(bytes, is_last, text_);
    } else {
      text_ += bytes;
    }
    holds_cr_ = options_.converts_bare_cr && !is_last && text_.ends_with('\r');
    if (holds_cr_) text_.pop_back();
    if (options_.converts_bare_cr) end_lines_at_bare_cr(text_);
    text = text_;
  }
  if (!converter_) bytes.remove_prefix(bytes.size());
  examine(text, is_last);
  return text;
}

std::string TextDecoder::flush() {
  std::string letter;
  if (converter_) converter_->flush(letter);
  if (!letter.empty() && std::exchange(holds_cr_, false)) letter.insert(0, 1, '\n');
  return letter;
}

void TextDecoder::examine(std::string_view text, bool is_last) {
  // Decoding from the middle of a file may start inside a character.
  for (; !is_from_start_ && head_.empty() && !text.empty() && is_continuation(text[0]); ++examined_)
    text.remove_prefix(1);
  head_ += text.substr(0, Encoding::kHead - head_.size());
  json_.add(text);
  has_lf_ = has_lf_ || text.find('\n') != std::string_view::npos;
  has_cr_ = has_cr_ || (!has_lf_ && text.find('\r') != std::string_view::npos);
  const auto has_nul = [&text] { return text.find('\0') != std::string_view::npos; };
  if (first_invalid_) has_nul_ = has_nul_ || has_nul();
  if (first_invalid_ || converter_) return;
  const std::string joined = unfinished_.empty() ? "" : unfinished_.append(text);
  if (!joined.empty()) text = joined;
  const std::size_t valid = utf8_length(text);
  examined_ += valid;
  text.remove_prefix(valid);
  if (!text.empty() && (is_last || !is_unfinished(text))) first_invalid_ = examined_;
  has_nul_ = first_invalid_ && has_nul();
  unfinished_ = first_invalid_ ? "" : text;
}

std::vector<std::string> TextDecoder::warnings() const {
  std::vector<std::string> all;
  if (std::string foreign = foreign_format_warning(head_); is_from_start_ && !foreign.empty())
    return {foreign};
  std::string guess = encoding_.warning();
  // The encoding of a slow pipe may have been chosen from fewer bytes than are known now.
  if (is_from_start_ && guess.empty() && !converter_ && options_.encoding.empty() &&
      Encoding::of(head_, {}).is_guessed) {
    guess = Encoding{.is_doubtful = true}.warning();
  }
  // A run of NULs, such as a crash leaves in a log, does not make the log binary.
  const bool is_binary = looks_binary(head_) || (has_nul_ && !is_utf8(head_));
  for (const std::string& warning :
       {guess, converter_ ? converter_->warning() : "",
        first_invalid_ && options_.encoding.empty() && options_.field.empty()
            ? not_utf8(*first_invalid_, is_binary)
            : ""}) {
    if (!warning.empty()) all.push_back(warning);
  }
  return all;
}

}  // namespace sufx
