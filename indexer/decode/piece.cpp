#include "indexer/decode/piece.h"

#include "indexer/decode/binary.h"
#include "indexer/decode/transcoder.h"
#include "indexer/text/characters.h"

namespace sufx {
namespace {

/// A piece may begin and end inside a character.
std::string warning_for_bytes(std::string_view bytes, std::uint64_t offset) {
  std::string_view rest = bytes;
  while (offset > 0 && !rest.empty() && is_continuation(rest.front())) rest.remove_prefix(1);
  rest.remove_prefix(utf8_length(rest));
  return rest.empty() || is_unfinished(rest)
             ? ""
             : not_utf8(offset + bytes.size() - rest.size(), looks_binary(bytes));
}

}  // namespace

void DecodedPiece::check(const InputOptions& options) {
  if (shifts_between_states(options.encoding)) {
    throw Error("a log cannot be followed in " + options.encoding +
                ", which shifts between states; use 'tail -F', and read standard input");
  }
}

DecodedPiece DecodedPiece::of(std::string_view head, std::uint64_t offset, std::string_view bytes,
                              bool more, const InputOptions& options) {
  const bool is_raw = options.format == InputOptions::Format::kRaw;
  const Encoding encoding = is_raw ? Encoding() : Encoding::of(head, options.encoding);
  const bool must_guess = !is_raw && options.encoding.empty() && encoding.mark_size == 0;
  if (!is_raw && offset == 0 && Encoding::may_become_mark(head)) return {};
  if (must_guess && head.size() < kHead && (encoding.is_guessed || encoding.is_doubtful)) {
    return {.warning = ": it may be UTF-16; waiting for more of it, unless --encoding is given"};
  }
  const char* const start = bytes.data();
  if (offset == 0) bytes.remove_prefix(std::min(encoding.mark_size, bytes.size()));
  if (const std::size_t newline = bytes.rfind('\n'); more && newline != std::string_view::npos) {
    bytes = bytes.substr(0, newline + (encoding.name == "UTF-16LE" ? 2 : 1));
  }

  DecodedPiece piece{.warning = is_raw || offset > 0 ? "" : foreign_format_warning(bytes)};
  if (piece.warning.empty()) piece.warning = encoding.warning();
  std::size_t unit = 1;
  if (encoding.name.empty()) {
    if (!is_raw && options.encoding.empty() && piece.warning.empty())
      piece.warning = warning_for_bytes(bytes, offset);
    piece.text = bytes;
    bytes.remove_prefix(bytes.size());
  } else {
    Converter converter(encoding.name, offset + static_cast<std::size_t>(bytes.data() - start));
    converter.convert(bytes, false, piece.text);
    converter.flush(piece.text);
    piece.warning += converter.warning();
    unit = converter.unit();
  }
  piece.taken = static_cast<std::size_t>(bytes.data() - start);
  if (options.converts_bare_cr && piece.text.ends_with('\r')) {  // An LF may be on its way.
    piece.text.pop_back();
    piece.taken -= unit;
  }
  if (options.converts_bare_cr) end_lines_at_bare_cr(piece.text);
  return piece;
}

}  // namespace sufx
