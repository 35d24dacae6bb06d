#include "indexer/decode/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <utility>

#include "sufx/characters.h"
#include "sufx/error.h"

namespace sufx {
namespace {

using namespace std::string_view_literals;

// If one byte-order mark is a prefix of another, the longer comes first.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kMarks = {
    {{"\xef\xbb\xbf", ""},
     {"\xff\xfe\0\0"sv, "UTF-32LE"},
     {"\0\0\xfe\xff"sv, "UTF-32BE"},
     {"\xff\xfe", "UTF-16LE"},
     {"\xfe\xff", "UTF-16BE"}}};

using IconvState = std::unique_ptr<void, int (*)(void*)>;

/// Returns null if iconv does not know an encoding.
IconvState open_iconv(const std::string& to, const std::string& from) {
  iconv_t state = iconv_open(to.c_str(), from.c_str());
  return {reinterpret_cast<std::intptr_t>(state) == -1 ? nullptr : state, iconv_close};
}

/// Returns `name` in upper case and without punctuation.
std::string plain_name(std::string_view name) {
  std::string plain;
  for (const char each : name) {
    if (std::isalnum(each) != 0) plain += static_cast<char>(std::toupper(each));
  }
  return plain;
}

bool is_odd_control(unsigned code) {
  return code < ' ' && (code < '\t' || code > '\r') && code != '\x1b';
}

/// Statistics of `head` when it is read as UTF-16 in one byte order.
struct Reading {
  Reading(std::string_view head, bool is_little) : units(head.size() / 2) {
    bool is_in_pair = false;
    std::size_t odd = 0;
    for (std::size_t at = 0; at < units; ++at) {
      const auto byte = [&](bool second) {
        return static_cast<unsigned char>(head[2 * at + (second ? 1 : 0)]);
      };
      const unsigned unit = byte(is_little) * 256U + byte(!is_little);
      is_text = is_text && unit > 0 && unit < 0xFFFE &&
                (unit >> 10U == 0x37) == std::exchange(is_in_pair, unit >> 10U == 0x36);
      odd += is_odd_control(unit) ? 1U : 0U;
      ascii += unit < 0x80 && !is_odd_control(unit) ? 1U : 0U;
      blanks += unit == ' ' || unit == '\n' || unit == '\r' ? 1 : 0;
    }
    is_text = is_text && 16 * odd <= units;
  }

  std::size_t units;
  std::size_t ascii = 0;
  std::size_t blanks = 0;
  bool is_text = true;
};

Encoding guess(std::string_view head, bool is_known_to_be_wide) {
  const Reading little(head, true);
  const Reading big(head, false);
  const bool is_little =
      std::pair(little.is_text, little.ascii) >= std::pair(big.is_text, big.ascii);
  const Reading& best = is_little ? little : big;
  const std::string name = is_little ? "UTF-16LE" : "UTF-16BE";
  if (is_known_to_be_wide) return {name};
  if (!best.is_text) return {.is_doubtful = 4 * std::max(little.ascii, big.ascii) > 3 * best.units};
  const bool is_mostly_ascii = 2 * best.ascii > best.units;
  // Non-Latin scripts have few zero bytes in UTF-16, but do not look like UTF-8 text either.
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, [](char byte) {
    return byte != 0 && is_odd_control(static_cast<unsigned char>(byte));
  }));
  const bool is_other_script = best.blanks > 0 && 64 * best.ascii >= best.units &&
                               (8 * controls >= best.units ||
                                !is_utf8(head.substr(0, boundary_near(head, head.size() - 1))));
  if (is_other_script ||
      (is_mostly_ascii && (best.units >= 8 || (best.units >= 3 && best.blanks > 0)))) {
    return {.name = name, .is_guessed = true};
  }
  return {.is_doubtful = is_mostly_ascii && best.units > 1};
}

}  // namespace

Encoding Encoding::of(std::string_view head, const std::string& asked) {
  head = head.substr(0, kHead);
  for (const auto& [mark, name] : kMarks) {
    if (head.starts_with(mark)) return {std::string(name), mark.size()};
  }
  const std::string plain = plain_name(asked);
  if (plain == "UTF16" || (plain.empty() && head.find('\0') != std::string_view::npos)) {
    return guess(head, !plain.empty());
  }
  return {plain == "UTF8" ? "" : plain == "LATIN1" ? plain : asked};
}

bool Encoding::may_become_mark(std::string_view head) {
  return std::ranges::any_of(kMarks, [head](const auto& each) {
    return head.size() < each.first.size() && each.first.starts_with(head);
  });
}

std::string Encoding::warning() const {
  if (is_guessed)
    return ": read as " + name +
           ", which it looks like; if it is not, give `InputOptions::encoding` or `Format::kRaw`";
  return is_doubtful
             ? ": kept as it is, but it may be UTF-16; if so, give `InputOptions::encoding` utf-16"
             : "";
}

// An encoding has many names, so test its behaviour: a stateful encoder writes a character and then
// still has a shift sequence to flush. One that only buffers a letter has written nothing by then.
bool shifts_between_states(const std::string& encoding) {
  const IconvState state = open_iconv(Encoding::of({}, encoding).name, "UTF-8");
  if (encoding.empty() || !state) return false;
  return std::ranges::any_of(std::array{"é", "я", "あ", "中", "한"}, [&](std::string letter) {
    std::array<char, 64> bytes{};
    char* in = letter.data();
    char* out = bytes.data();
    std::size_t left = letter.size();
    std::size_t room = bytes.size();
    const bool is_written =
        iconv(state.get(), &in, &left, &out, &room) != SIZE_MAX && room < bytes.size();
    const std::size_t room_before_shift = room;
    iconv(state.get(), nullptr, nullptr, &out, &room);
    return is_written && room < room_before_shift;
  });
}

Converter::Converter(std::string encoding, std::uint64_t offset)
    : encoding_(std::move(encoding)), state_(open_iconv("UTF-8", encoding_)), taken_(offset) {
  if (!state_) throw Error("'" + encoding_ + "' is not an encoding; the names are those of iconv");
  const std::string plain = plain_name(encoding_);
  unit_ = plain.starts_with("UTF32")                                ? 4
          : plain.starts_with("UTF16") || plain.starts_with("UCS2") ? 2
                                                                    : 1;
  if (unit_ == 1) find_displaced_ascii();
}

// By their standards, Shift JIS has a yen sign and an overline in place of `\` and `~`, and Johab a
// won sign. But real files use those bytes as ASCII, in paths and in programs.
void Converter::find_displaced_ascii() {
  const auto converted = [this](std::string bytes) {
    std::string text;
    char* in = bytes.data();
    std::size_t size = bytes.size();
    const int error = run(&in, &size, text);
    flush(text);
    return std::pair(text, error);
  };
  const bool is_multibyte_ascii = converted("A").first == "A" && converted("\x89").second == EINVAL;
  for (const char byte : {'\\', '~'}) {
    const std::string text = converted({byte}).first;
    if (is_multibyte_ascii && text.size() > 1) displaced_.emplace_back(text, byte);
  }
}

int Converter::run(char** input, std::size_t* size, std::string& output) {
  const std::size_t before = output.size();
  std::size_t room = 32 + (size != nullptr ? 2 * *size : 0);
  output.resize(before + room);
  char* out = output.data() + before;
  const int error = iconv(state_.get(), input, size, &out, &room) == SIZE_MAX ? errno : 0;
  output.resize(output.size() - room);
  for (const auto& [sign, byte] : displaced_) {
    for (std::size_t at = before; (at = output.find(sign, at)) != std::string::npos;)
      output.replace(at, sign.size(), 1, byte);
  }
  return error;
}

std::string Converter::warning() const {
  if (replaced_ == 0) return "";
  return ": byte " + std::to_string(first_replaced_) + " is not " + encoding_ +
         "; U+FFFD stands for each such fault, " + std::to_string(replaced_) +
         " in all; give the right `InputOptions::encoding`, or `Format::kRaw`";
}

void Converter::convert(std::string_view& input, bool is_last, std::string& output) {
  while (!input.empty()) {
    // Convert in small pieces, so that an error in every byte does not take quadratic time.
    std::string_view whole = std::exchange(input, input.substr(0, 1024));
    char* in = const_cast<char*>(input.data());
    std::size_t left = input.size();
    const int error = run(&in, &left, output);
    const bool is_cut = error == EINVAL && input.size() == whole.size();
    std::size_t taken = input.size() - left;
    if (error == EILSEQ || (is_cut && is_last)) {
      if (replaced_++ == 0) first_replaced_ = taken_ + taken;
      output += "\xef\xbf\xbd";
      taken += is_cut ? left : std::min(unit_, left);
    }
    taken_ += taken;
    input = whole.substr(taken);
    if (is_cut) break;
  }
  if (is_last) flush(output);
}

}  // namespace sufx
