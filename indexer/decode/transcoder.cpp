#include "indexer/decode/transcoder.h"

#include <algorithm>
#include <utility>

#include "sufx/characters.h"

namespace sufx {

// The letters identify the decoding rules. A stored stamp with any other letter may stand for
// different text of the same file, so it never matches, and that file is compared once more.
std::string Transcoder::stamp_for(const std::string& file_stamp, const InputOptions& options) {
  if (file_stamp.empty()) return "";
  return file_stamp + (options.converts_bare_cr ? 'R' : 'N') + options.encoding.substr(0, 64);
}

std::string Transcoder::stamp() const {
  const std::string stamp = stamp_for(Filter::stamp(), options_);
  return is_member_ ? part_stamp(stamp) : stamp;
}

bool Transcoder::is_buffering_head() const {
  return !decoder_ && !held_.empty() && !Encoding::may_become_mark(held_);
}

// Input from a pipe is not delayed for a whole head if the bytes so far are clearly not UTF-16.
bool Transcoder::can_decide() const {
  if (held_.size() >= Encoding::kHead) return true;
  if (is_repeatable() || held_.size() < 2 || Encoding::may_become_mark(held_)) return false;
  const auto is_odd = [](char byte) { return byte >= 0 && byte < '\t'; };
  return Encoding::of(held_, {}).mark_size > 0 ||
         (std::ranges::none_of(held_, is_odd) && is_utf8(held_));
}

std::string_view Transcoder::convert(std::string_view& input) {
  const bool is_patient = !input.empty();
  if (decoder_ && held_.empty()) return pass(std::exchange(input, {}), false);
  held_ += std::exchange(input, {});
  if (!decoder_ && is_patient && !can_decide()) return {};
  return pass(bytes_ = std::exchange(held_, {}), false);
}

std::string_view Transcoder::finish() {
  if (std::exchange(is_finished_, true)) return {};
  // Half a character or half a CRLF at a truncation is not an encoding error, and is not output.
  return pass(bytes_ = std::exchange(held_, {}), !is_cut());
}

std::string_view Transcoder::pass(std::string_view bytes, bool is_last) {
  if (!decoder_) {
    const Encoding encoding = Encoding::of(bytes, options_.encoding);
    bytes.remove_prefix(encoding.mark_size);
    decoder_.emplace(encoding, options_, encoding.mark_size);
  }
  const std::string_view text = decoder_->decode(bytes, is_last);
  held_ = bytes;
  return text;
}

}  // namespace sufx
