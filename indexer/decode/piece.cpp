#include "indexer/decode/piece.h"

#include "indexer/decode/text_decoder.h"
#include "sufx/error.h"

namespace sufx {

void DecodedPiece::check(const InputOptions& options) {
  if (shifts_between_states(options.encoding)) {
    throw Error("a log cannot be followed in " + options.encoding +
                ", which shifts between states; let tail follow it, and index the pipe");
  }
}

DecodedPiece DecodedPiece::of(std::string_view head, std::uint64_t offset, std::string_view bytes,
                              bool more, const InputOptions& options) {
  const bool is_raw = options.format == InputOptions::Format::kRaw;
  const Encoding encoding = is_raw ? Encoding() : Encoding::of(head, options.encoding);
  const bool must_guess = !is_raw && options.encoding.empty() && encoding.mark_size == 0;
  if (!is_raw && offset == 0 && Encoding::may_become_mark(head)) return {};
  if (must_guess && head.size() < kHead && (encoding.is_guessed || encoding.is_doubtful)) {
    return {.warnings = {": it may be UTF-16; waiting for more of it, unless "
                         "`InputOptions::encoding` is given"}};
  }
  const char* const start = bytes.data();
  if (offset == 0) bytes.remove_prefix(std::min(encoding.mark_size, bytes.size()));
  if (const std::size_t newline = bytes.rfind('\n'); more && newline != std::string_view::npos) {
    bytes = bytes.substr(0, newline + (encoding.name == "UTF-16LE" ? 2 : 1));
  }

  TextDecoder decoder(encoding, options, offset + static_cast<std::size_t>(bytes.data() - start));
  DecodedPiece piece{std::string(decoder.decode(bytes, false))};
  piece.text += decoder.flush();
  piece.taken = static_cast<std::size_t>(bytes.data() - start) - decoder.held_bytes();
  if (!is_raw) piece.warnings = decoder.warnings();
  return piece;
}

}  // namespace sufx
