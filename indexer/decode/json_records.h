// Reading JSON Lines record by record.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "indexer/decode/json_parser.h"
#include "indexer/decode/whole_records.h"
#include "sufx/inputs.h"

namespace sufx {

/// A record's text is its string at `InputOptions::field`. Its id is its value at `id_field`, or
/// else the number of its line. A line that gives no record is reported and passed over.
class JsonRecords final : public WholeRecords {
 public:
  /// Further bad records are only counted.
  static constexpr std::uint64_t kMostNamed = 20;

  /// `name` is for messages, and `notify` hears of bad records. `options` must outlive this object.
  JsonRecords(Source& inner, std::string name, const InputOptions& options, Notify notify)
      : WholeRecords(inner),
        name_(std::move(name)),
        options_(options),
        notify_(std::move(notify)) {}

  void note_pause() override;
  void conclude(Diagnostics& diagnostics) override;

 private:
  /// What became of the part of the current line that `line_` no longer has.
  enum class Earlier : std::uint8_t { kNothing, kRecord, kRejected };

  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  /// If the input pauses after a whole object, that object does not wait for its newline.
  [[nodiscard]] bool is_buffering_head() const override { return may_be_whole_; }

  void extend_line(std::string_view more);
  [[nodiscard]] bool is_at_first_record() const { return !has_record_ && bad_ == 0; }
  [[noreturn]] void refuse_other_json() const;
  void end_line();
  void take_object();
  [[nodiscard]] std::string take_fields();
  void reject(std::string_view why);
  [[nodiscard]] Error no_record_error() const;

  std::string name_;
  const InputOptions& options_;
  Notify notify_;
  JsonParser parser_;

  std::uint64_t line_number_ = 1;
  std::string line_;  // It begins at the line's first byte that is not blank.
  Earlier earlier_ = Earlier::kNothing;
  bool may_be_whole_ = false;

  bool has_record_ = false;
  std::uint64_t bad_ = 0;
  std::uint64_t first_bad_line_ = 0;
  std::string first_fault_;
  /// If no line gives a record, one error replaces these messages, and lists `fields_`.
  std::vector<std::string> untold_;
  std::vector<std::string> fields_;
  std::uint64_t first_lone_surrogate_ = 0;  // The number of a line, or 0.
};

}  // namespace sufx
