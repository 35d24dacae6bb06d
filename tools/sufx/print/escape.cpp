#include "print/escape.h"

#include <boost/locale/utf.hpp>

namespace sufx::cli {
namespace {

namespace utf = boost::locale::utf;

void append_hex(std::string_view bytes, std::string& out) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  for (const char each : bytes) {
    const auto byte = static_cast<unsigned char>(each);
    out += {'\\', 'x', kDigits[byte / 16U], kDigits[byte % 16U]};
  }
}

bool is_control(utf::code_point character) {
  const bool reorders =
      (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
  return character < 0x20 || (character >= 0x7F && character < 0xA0) || reorders ||
         character == 0xFFFE || character == 0xFFFF;
}

}  // namespace

void TerminalEscaper::append(std::string_view piece, std::string& out) {
  const std::string text = undecided_.append(piece);
  std::string_view rest = text;
  while (!rest.empty() && rest != "\r") {
    const char* end = rest.begin();
    const utf::code_point character = utf::utf_traits<char>::decode(end, rest.end());
    if (character == utf::incomplete) break;
    const std::string_view bytes(rest.begin(), character == utf::illegal ? rest.begin() + 1 : end);
    const bool is_layout = character == '\t' || character == '\n' || rest.starts_with("\r\n");
    if (character == utf::illegal || (is_control(character) && !is_layout)) {
      append_hex(bytes, out);
    } else {
      out += bytes;
    }
    rest.remove_prefix(bytes.size());
  }
  undecided_ = rest;
}

void TerminalEscaper::finish(bool newline_follows, std::string& out) {
  if (undecided_ == "\r" && newline_follows) {
    out += undecided_;
  } else {
    append_hex(undecided_, out);
  }
  undecided_.clear();
}

std::string escape_line(std::string_view text) {
  std::string line;
  TerminalEscaper escaper;
  for (const char& byte : text) {
    if (byte == '\t' || byte == '\n') {
      escaper.finish(false, line);
      append_hex({&byte, 1}, line);
    } else {
      escaper.append({&byte, 1}, line);
    }
  }
  escaper.finish(false, line);
  return line;
}

std::string escape_cell(std::string_view text) {
  constexpr std::string_view kSpecial = "\t\n\r\\";
  constexpr std::string_view kLetters = "tnr\\";
  std::string cell;
  for (const char byte : text) {
    if (const std::size_t special = kSpecial.find(byte); special != std::string_view::npos) {
      cell += {'\\', kLetters[special]};
    } else {
      cell += byte;
    }
  }
  return cell;
}

}  // namespace sufx::cli
