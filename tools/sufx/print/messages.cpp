#include "print/messages.h"

#include <fmt/format.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cstdio>
#include <mutex>
#include <new>

#include "print/escape.h"
#include "sufx/error.h"

namespace sufx::cli {
namespace {

void print(const std::string& text, bool is_status) {
  static std::mutex mutex;
  static bool status_is_shown = false;
  const std::scoped_lock lock(mutex);
  // Erasing after the new text, not before it, avoids flicker.
  const std::string bytes = !status_is_shown ? text
                            : is_status      ? "\r" + text + "\x1b[K"
                                             : "\r\x1b[K" + text;
  std::fwrite(bytes.data(), 1, bytes.size(), stderr);
  status_is_shown = is_status && !text.empty();
}

// The library's names in its messages, and what the command calls each.
constexpr auto kSpellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"`DuplicateOptions::min_length`", "--min-length"},
    {"`Edges::kWords`", "-w"},
    {"`FileTypes::added`", "--type-add"},
    {"`Format::kFasta`", "--format fasta"},
    {"`Format::kFastq`", "--format fastq"},
    {"`Format::kRaw`", "--format raw"},
    {"`GrepQuery::spans_lines`", "-U"},
    {"`Index::documents`", "'ls --json'"},
    {"`Index::hits`", "--offsets"},
    {"`InputOptions::converts_bare_cr`", "--bare-cr"},
    {"`InputOptions::encoding`", "--encoding"},
    {"`InputOptions::field`", "--field"},
    {"`InputOptions::id_field`", "--id-field"},
    {"`Inputs::globs`", "-g"},
    {"`Inputs::stream_name`", "--name"},
    {"`MatchFinder::min_length`", "--min-length"},
    {"`Query::is_regex`", "-E"},
    {"`Query::since`", "--since"},
    {"`Query::time_format`", "--time-format"},
    {"`Query::until`", "--until"},
    {"`RepeatOptions::min_documents`", "--min-documents"},
    {"`RepeatOptions::min_length`", "--min-length"},
    {"`RepeatOptions::tandem`", "--tandem"},
    {"`RepeatOptions::top`", "--top"},
    {"`RepeatOptions::within`", "--within"},
    {"`Unit::kBytes`", "--bytes"},
    {"`WriteOptions::keep`", "--keep"},
    {"`WriteOptions::max_size`", "--max-size"},
    {"`Writer::remove`", "'sufx remove'"},
    {"`sufx::Coverage`", "--coverage"},
    {"`sufx::Writer`", "'sufx index INDEX PATH...'"},
    {"`sufx::compact` with `WriteOptions::segment_size` 16M", "'sufx compact --segment-size 16M'"},
    {"`sufx::snapshot` onto the same path", "'sufx snapshot INDEX INDEX'"},
    {"; the names are those of iconv", "; 'iconv --list' names them"},
    {"; jq can convert the file",
     "; 'jq -c .[]' converts an array, and 'jq -c .' indented objects"},
    {"; let tail follow it, and index the pipe", "; use 'tail -F', and read standard input"},
    {"`SyncOptions::watches`", "'sufx sync --watch'"},
});

std::string in_our_words(std::string message) {
  for (const auto& [name, spelling] : kSpellings) boost::replace_all(message, name, spelling);
  if (message.ends_with(": not a sufx index"))
    message += "; the index comes first, as in 'sufx VERB INDEX ...'";
  return message;
}

}  // namespace

void report(std::string_view message) {
  print("sufx: " + escape_line(in_our_words(std::string(message))) + '\n', false);
}

void show_status(std::string_view status) { print(std::string(status), true); }

std::string describe(const std::exception& error) {
  const auto* const ours = dynamic_cast<const Error*>(&error);
  if (ours != nullptr && ours->kind() == Error::Kind::kStopped) return "interrupted";
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return in_our_words(error.what());
  return "not enough memory; if an index was being written or verified, that takes less with a "
         "smaller --segment-size, such as 16M, and writing takes less with fewer --threads";
}

std::string human_size(std::uint64_t bytes) {
  constexpr std::array kUnits = {"KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  if (bytes < 1024) return fmt::format("{} B", bytes);
  double size = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; size >= 1024; size /= 1024) ++unit;
  return fmt::format("{:.1f} {}", size, kUnits.at(unit));
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace sufx::cli
