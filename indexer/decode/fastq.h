// Reading a FASTQ file read by read.
#pragma once

#include <cstdint>
#include <string>

#include "indexer/decode/whole_records.h"

namespace sufx {

/// A record's text is its bases in upper case, and its id is the first word of its header. Bases
/// and qualities may be wrapped, and a line of qualities may begin with `@`, so only their number
/// tells where a read ends. After a malformed read that is unknown, and the source fails.
class FastqRecords final : public WholeRecords {
 public:
  /// Whether `path` has a FASTQ extension, possibly followed by a compression extension.
  [[nodiscard]] static bool has_fastq_name(std::string_view path);
  /// Whether a text that begins with `head` seems to be FASTQ.
  [[nodiscard]] static bool looks_like_fastq(std::string_view head);

  /// `name` is for messages.
  FastqRecords(Source& inner, std::string name) : WholeRecords(inner), name_(std::move(name)) {}

  [[nodiscard]] bool had_lower_case() const override { return had_lower_case_; }
  void conclude(Diagnostics& diagnostics) override;

 private:
  enum class Field : std::uint8_t { kHeader, kBases, kQualities };

  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;

  void end_line();
  void take_header();
  void take_bases();
  void take_qualities();
  [[noreturn]] void fail(const std::string& why) const;

  std::string name_;
  std::uint64_t line_number_ = 1;
  std::string line_;
  Field field_ = Field::kHeader;
  std::uint64_t header_line_ = 0;
  std::string read_id_;
  std::string bases_;
  std::size_t qualities_ = 0;
  bool had_lower_case_ = false;
};

}  // namespace sufx
