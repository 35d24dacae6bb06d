#include "indexer/decode/transcoder.h"

#include <algorithm>
#include <utility>

#include "indexer/decode/binary.h"
#include "indexer/text/characters.h"

namespace sufx {

void end_lines_at_bare_cr(std::string& text) {
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos; ++at) {
    if (text[at + 1] != '\n') text[at] = '\n';
  }
}

// The letters differ from those of sufx 1.0, which made other text of some files, so that each file
// that it has read is compared once more.
std::string Transcoder::stamp_for(const std::string& file_stamp, const InputOptions& options) {
  if (file_stamp.empty()) return "";
  return file_stamp + (options.converts_bare_cr ? 'R' : 'N') + options.encoding.substr(0, 64);
}

std::string Transcoder::stamp() const {
  const std::string stamp = stamp_for(Filter::stamp(), options_);
  return is_member_ ? part_stamp(stamp) : stamp;
}

bool Transcoder::is_impatient() const {
  return !encoding_ && !held_.empty() && !Encoding::may_become_mark(held_);
}

// A pipe is not kept waiting for a whole head if what has come is plainly not UTF-16.
bool Transcoder::can_decide() const {
  if (held_.size() >= Encoding::kHead) return true;
  if (is_repeatable() || held_.size() < 2 || Encoding::may_become_mark(held_)) return false;
  const auto is_odd = [](char byte) { return byte >= 0 && byte < '\t'; };
  return Encoding::of(held_, {}).mark_size > 0 ||
         (std::ranges::none_of(held_, is_odd) && is_utf8(held_));
}

std::string_view Transcoder::convert(std::string_view& input) {
  const bool is_patient = !input.empty();
  if (encoding_ && held_.empty()) return pass(std::exchange(input, {}), false);
  held_ += std::exchange(input, {});
  if (!encoding_ && is_patient && !can_decide()) return {};
  return pass(bytes_ = std::exchange(held_, {}), false);
}

std::string_view Transcoder::finish() {
  if (std::exchange(is_finished_, true)) return {};
  // Half of a character or of a CRLF at a cut is no fault of the text, and must not become text.
  return pass(bytes_ = std::exchange(held_, {}), !is_cut());
}

std::string_view Transcoder::pass(std::string_view bytes, bool is_last) {
  if (!encoding_) {
    encoding_ = Encoding::of(bytes, options_.encoding);
    bytes.remove_prefix(encoding_->mark_size);
    if (!encoding_->name.empty()) converter_.emplace(encoding_->name, encoding_->mark_size);
  }
  if (converter_ || options_.converts_bare_cr) {
    text_.assign(holds_cr_ ? 1 : 0, '\r');
    if (converter_) {
      converter_->convert(bytes, is_last, text_);
    } else {
      text_ += std::exchange(bytes, {});
    }
    held_ = bytes;
    holds_cr_ = options_.converts_bare_cr && !is_last && text_.ends_with('\r');
    if (holds_cr_) text_.pop_back();
    if (options_.converts_bare_cr) end_lines_at_bare_cr(text_);
    bytes = text_;
  }
  examine(bytes, is_last);
  return bytes;
}

void Transcoder::examine(std::string_view text, bool is_last) {
  head_ += text.substr(0, Encoding::kHead - head_.size());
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

std::vector<std::string> Transcoder::warnings() const {
  std::vector<std::string> all;
  if (!encoding_) return all;
  if (std::string foreign = foreign_format_warning(head_); !foreign.empty()) return {foreign};
  std::string guess = encoding_->warning();
  // A slow pipe may have been decided on less than is known now.
  if (guess.empty() && !converter_ && options_.encoding.empty() &&
      Encoding::of(head_, {}).is_guessed) {
    guess = Encoding{.is_doubtful = true}.warning();
  }
  // A run of NULs in a log, as a crash leaves it, does not make the log binary.
  const bool is_binary = looks_binary(head_) || (has_nul_ && !is_utf8(head_));
  for (const std::string& warning :
       {guess, converter_ ? converter_->warning() : "",
        first_invalid_ && options_.encoding.empty() ? not_utf8(*first_invalid_, is_binary) : ""}) {
    if (!warning.empty()) all.push_back(warning);
  }
  return all;
}

}  // namespace sufx
