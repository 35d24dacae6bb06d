// Reading a FASTA file record by record.
#pragma once

#include <optional>
#include <string>

#include "indexer/decode/filter.h"

namespace sufx {

/// As a `Source`, this yields one record's sequence, in upper case and without white space or
/// comments. It starts before the first header. If there is text there, the file is not FASTA, and
/// the source yields the whole file unchanged.
class FastaRecords final : public Filter {
 public:
  static constexpr std::size_t kLongestId = 1024;

  /// Whether `path` has a FASTA extension, possibly followed by a compression extension.
  [[nodiscard]] static bool has_fasta_name(std::string_view path);

  /// Whether a text that begins with `head` seems to be FASTA.
  [[nodiscard]] static bool looks_like_fasta(std::string_view head);

  /// `name` is for messages.
  FastaRecords(Source& inner, std::string name) : Filter(inner), name_(std::move(name)) {}

  /// Advances to the next record once `next` has returned nothing. Returns the first word of the
  /// record's header, or nothing at the end. Never blocks.
  [[nodiscard]] std::optional<std::string> next_record();

  [[nodiscard]] std::string stamp() const override;

  /// The result is valid once `wait` has returned true.
  [[nodiscard]] bool is_fasta() const { return state_ != State::kNotFasta; }
  [[nodiscard]] bool had_lower_case() const { return had_lower_case_; }

 private:
  enum class State : std::uint8_t {
    kBlankStart,
    kNotFasta,
    kLineStart,
    kSequence,
    kId,
    kSkipping,  // A comment, or the rest of a header.
  };

  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_paused() const override { return has_id_; }

  void take_start(std::string_view& input);
  void take_line(std::string_view& input);
  void start_line(std::string_view& input);
  void add_sequence(std::string_view line);
  void add_id(std::string_view line, bool line_ends);

  std::string name_;
  State state_ = State::kBlankStart;
  std::string start_;  // Blank lines and comments, until it is known whether this is FASTA.
  std::string text_;
  std::string id_;
  bool has_id_ = false;
  bool had_lower_case_ = false;
};

}  // namespace sufx
