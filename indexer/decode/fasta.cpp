#include "indexer/decode/fasta.h"

#include <algorithm>
#include <utility>

#include "indexer/decode/packed_names.h"

namespace sufx {
namespace {

constexpr std::size_t kLongestStart = 1 << 20;

bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

}  // namespace

bool FastaRecords::has_fasta_name(std::string_view path) {
  return has_extension(path,
                       {".fa", ".fasta", ".fas", ".fna", ".faa", ".ffn", ".frn", ".fsa", ".mfa"});
}

std::string FastaRecords::stamp() const {
  const std::string stamp = Records::stamp();
  return is_split() && !is_part_stamp(stamp) ? part_stamp(stamp) : stamp;
}

bool FastaRecords::looks_like_fasta(std::string_view head) {
  const std::size_t second = head.find('\n') + 1;
  const std::string_view line = head.substr(second, head.find_first_of("\r\n", second) - second);
  return head.starts_with('>') && second > 0 && line.size() >= 4 &&
         std::ranges::all_of(line, [](unsigned char byte) { return std::isalpha(byte) != 0; });
}

std::optional<std::string> FastaRecords::next_record() {
  if (!std::exchange(has_id_, false)) return std::nullopt;
  has_record_ = true;
  return std::exchange(id_, {});
}

void FastaRecords::conclude(Diagnostics& diagnostics) {
  if (is_split() && !has_record_ && !failure())
    diagnostics.warnings.push_back(name_ + ": there is no FASTA record");
}

std::string_view FastaRecords::convert(std::string_view& input) {
  if (state_ == State::kNotFasta) return std::exchange(input, {});
  text_.clear();
  if (state_ == State::kBlankStart) take_start(input);
  if (state_ == State::kNotFasta) return start_;
  while (!input.empty() && !has_id_) take_line(input);
  return text_;
}

std::string_view FastaRecords::finish() {
  if (state_ == State::kId) has_id_ = true;
  const bool is_only_comments =
      state_ == State::kBlankStart && !std::ranges::all_of(start_, is_blank);
  if (state_ != State::kNotFasta) state_ = is_only_comments ? State::kNotFasta : State::kLineStart;
  return is_only_comments ? start_ : std::string_view();
}

void FastaRecords::take_start(std::string_view& input) {
  const std::size_t line = start_.find_last_of("\r\n") + 1;
  bool is_in_comment = start_.find(';', line) != std::string::npos;
  for (; !input.empty(); input.remove_prefix(1)) {
    const char byte = input.front();
    is_in_comment = byte == ';' || (is_in_comment && !is_line_end(byte));
    if ((!is_in_comment && !is_blank(byte)) || start_.size() == kLongestStart) {
      state_ = byte == '>' && !is_in_comment ? State::kLineStart : State::kNotFasta;
      return;
    }
    start_ += byte;
  }
}

void FastaRecords::take_line(std::string_view& input) {
  if (state_ == State::kLineStart) return start_line(input);
  // Concatenating files that lack a final newline puts a header right after a sequence.
  const auto is_end = [this](char byte) {
    return is_line_end(byte) || (byte == '>' && state_ == State::kSequence);
  };
  const std::string_view line(input.begin(), std::ranges::find_if(input, is_end));
  input.remove_prefix(line.size());
  if (state_ == State::kSequence) add_sequence(line);
  if (state_ == State::kId) add_id(line, !input.empty());
  if (!input.empty()) state_ = State::kLineStart;
}

void FastaRecords::start_line(std::string_view& input) {
  const char first = input.front();
  if (!is_blank(first))
    state_ = first == '>' ? State::kId : first == ';' ? State::kSkipping : State::kSequence;
  if (state_ != State::kSequence) input.remove_prefix(1);
}

void FastaRecords::add_sequence(std::string_view line) {
  for (const char byte : line) {
    const bool is_lower = byte >= 'a' && byte <= 'z';
    had_lower_case_ = had_lower_case_ || is_lower;
    if (!is_blank(byte)) text_ += is_lower ? static_cast<char>(byte - 'a' + 'A') : byte;
  }
}

void FastaRecords::add_id(std::string_view line, bool line_ends) {
  if (id_.empty()) line = {std::ranges::find_if_not(line, is_blank), line.end()};
  const auto* const end = std::ranges::find_if(line, is_blank);
  id_.append(line.begin(), end);
  if (id_.size() > kLongestId) {
    throw input_error(name_ +
                      ": the id of a FASTA record has over 1,024 bytes: " + id_.substr(0, 40));
  }
  has_id_ = end != line.end() || line_ends;
  if (has_id_) state_ = State::kSkipping;
}

}  // namespace sufx
