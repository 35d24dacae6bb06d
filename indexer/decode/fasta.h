// Reading a FASTA file record by record.
#pragma once

#include <optional>
#include <string>

#include "indexer/decode/records.h"

namespace sufx {

/// A record's text is its sequence, in upper case and without white space or comments, and its id
/// is the first word of its header. If there is text before the first header, the file is not
/// FASTA.
class FastaRecords final : public Records {
 public:
  /// Whether `path` has a FASTA extension, possibly followed by a compression extension.
  [[nodiscard]] static bool has_fasta_name(std::string_view path);

  /// Whether a text that begins with `head` seems to be FASTA.
  [[nodiscard]] static bool looks_like_fasta(std::string_view head);

  /// `name` is for messages.
  FastaRecords(Source& inner, std::string name) : Records(inner), name_(std::move(name)) {}

  [[nodiscard]] std::string stamp() const override;

  [[nodiscard]] std::optional<std::string> next_record() override;
  [[nodiscard]] bool is_split() const override { return state_ != State::kNotFasta; }
  [[nodiscard]] bool had_lower_case() const override { return had_lower_case_; }
  void conclude(Diagnostics& diagnostics) override;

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
  bool has_record_ = false;
  bool had_lower_case_ = false;
};

}  // namespace sufx
