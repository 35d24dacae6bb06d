#include "indexer/decode/fastq.h"

#include <algorithm>

#include "indexer/decode/packed_names.h"

namespace sufx {
namespace {

constexpr std::string_view kFastqBlanks = " \t\r";

bool is_read_letter(char byte) {
  return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

}  // namespace

bool FastqRecords::has_fastq_name(std::string_view path) {
  return has_extension(path, {".fq", ".fastq"});
}

// A long read may fill the rest of the head, so that no '+' is seen.
bool FastqRecords::looks_like_fastq(std::string_view head) {
  constexpr std::size_t kLongRead = 1000;
  if (!head.starts_with('@') || head.find('\n') == std::string_view::npos) return false;
  const std::string_view rest = head.substr(head.find('\n'));
  const auto* const end = std::ranges::find_if(
      rest, [](char byte) { return !is_read_letter(byte) && byte != '\n' && byte != '\r'; });
  return end == rest.end() ? rest.size() > kLongRead : *end == '+' && end[-1] == '\n';
}

std::string_view FastqRecords::convert(std::string_view& input) {
  while (!input.empty() && !is_paused()) {
    const std::size_t end = input.find('\n');
    line_ += input.substr(0, end);
    if (line_.size() + (field_ == Field::kBases ? bases_.size() : 0) > kLargest)
      fail("a read has over 1 GiB");
    if (field_ == Field::kHeader && !line_.starts_with('@') &&
        line_.find_first_not_of(kFastqBlanks) != std::string::npos)
      fail("a read must begin with '@'");
    input.remove_prefix(end == std::string_view::npos ? input.size() : end + 1);
    if (end != std::string_view::npos) end_line();
  }
  return {};
}

std::string_view FastqRecords::finish() {
  if (is_cut()) return {};
  if (!line_.empty()) end_line();
  if (field_ != Field::kHeader) {
    line_number_ = header_line_;
    fail("the file ends inside the read that begins here");
  }
  return {};
}

void FastqRecords::end_line() {
  line_.erase(line_.find_last_not_of(kFastqBlanks) + 1);
  if (field_ == Field::kQualities) {
    take_qualities();
  } else if (field_ == Field::kBases) {
    take_bases();
  } else if (!line_.empty()) {
    take_header();
  }
  if (field_ == Field::kQualities && qualities_ == bases_.size()) {
    offer(std::move(read_id_), bases_);
    field_ = Field::kHeader;
  }
  line_.clear();
  ++line_number_;
}

void FastqRecords::take_header() {
  const std::size_t begin = std::min(line_.find_first_not_of(kFastqBlanks, 1), line_.size());
  read_id_ = line_.substr(begin, line_.find_first_of(kFastqBlanks, begin) - begin);
  if (read_id_.size() > kLongestId) fail("the id has over 1,024 bytes");
  header_line_ = line_number_;
  bases_.clear();
  qualities_ = 0;
  field_ = Field::kBases;
}

void FastqRecords::take_bases() {
  if (line_.starts_with('+')) {
    field_ = Field::kQualities;
    return;
  }
  for (char& byte : line_) {
    if (!is_read_letter(byte) && byte != '.' && byte != '-' && byte != '*')
      fail("the read of line " + std::to_string(header_line_) + " needs bases or a '+' here");
    if (byte < 'a') continue;
    had_lower_case_ = true;
    byte = static_cast<char>(byte - 'a' + 'A');
  }
  bases_ += line_;
}

void FastqRecords::take_qualities() {
  const bool is_printable =
      std::ranges::all_of(line_, [](char byte) { return byte > ' ' && byte <= '~'; });
  if (!is_printable || line_.size() > bases_.size() - qualities_) {
    fail("the read of line " + std::to_string(header_line_) + " has " +
         std::to_string(bases_.size()) + " bases, and not as many qualities");
  }
  qualities_ += line_.size();
}

void FastqRecords::fail(const std::string& why) const {
  throw input_error(name_ + ':' + std::to_string(line_number_) + ": this is not FASTQ: " + why);
}

void FastqRecords::conclude(Diagnostics& diagnostics) {
  if (header_line_ == 0 && !failure())
    diagnostics.warnings.push_back(name_ + ": there is no FASTQ read");
}

}  // namespace sufx
