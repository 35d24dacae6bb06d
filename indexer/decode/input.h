// Splits a file or a pipe into the texts that it contains.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>

#include "indexer/decode/members.h"
#include "indexer/decode/name_set.h"
#include "indexer/decode/records.h"
#include "indexer/decode/transcoder.h"
#include "sufx/inputs.h"

namespace sufx {

/// Each of the input's `Members` is one text with the member's name or, for FASTA, FASTQ and JSON
/// Lines, one text per record, named `NAME#ID`. A repeated name gets the suffix `#2`, `#3` and so
/// on.
class Input {
 public:
  using IsTaken = std::function<bool(const std::string&)>;

  /// Whether an input of this name is split into records, provided that its content has them.
  [[nodiscard]] static bool expects_records(std::string_view name, const InputOptions& options);

  /// `raw` must outlive the input. `is_taken` reports other names that parts must not use, and
  /// `notify` hears of bad records as they come.
  Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken = {},
        Notify notify = {});
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// Returns the stamp that the text will have if the input is a single text. Reads nothing.
  [[nodiscard]] std::string whole_stamp() const;
  /// Returns a stamp for all the parts together, which covers how they are split and decoded.
  [[nodiscard]] std::string parts_stamp() const;

  /// Waits, as `wait_for_input` does, until `next_text` would not block, and returns whether that
  /// is so. Skips the unread rest of the previous text.
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop);
  /// Advances to the next text and returns its name, or nothing at the end.
  [[nodiscard]] std::optional<std::string> next_text();
  [[nodiscard]] Source& text() { return *text_; }

  /// Returns the current member's path in its archive, or "" if the input is not an archive.
  [[nodiscard]] std::string_view member_path() const {
    return std::string_view(member_).substr(std::min(name_.size() + 1, member_.size()));
  }

  /// Returns the id in `name`, which is the current text's, if that text is a record.
  [[nodiscard]] std::optional<std::string_view> id_in(std::string_view name) const {
    if (!records_ || !records_->is_split()) return std::nullopt;
    return name.substr(member_.size() + 1);
  }

  [[nodiscard]] bool comes_whole() const { return records_ && records_->come_whole(); }

  [[nodiscard]] std::optional<Seconds> member_modified() const {
    return members_ ? members_->modified() : std::nullopt;
  }

  /// Whether the input has turned out to be an archive, or to have records.
  [[nodiscard]] bool has_parts() const {
    return has_records_ || (members_ && members_->is_archive());
  }
  [[nodiscard]] bool had_text(const std::string& name) const { return names_.contains(name); }

  /// Ends the reading, and returns the failures and the warnings about unexpected or altered text.
  [[nodiscard]] const Diagnostics& finish();

 private:
  void open_member();
  void take_record();
  void take_other_than_fasta();
  void close_member();
  void warn_of_member();
  void offer(const std::string& plain);

  Source& raw_;
  std::string name_;
  InputOptions options_;
  IsTaken is_taken_;
  Notify notify_;
  Diagnostics diagnostics_;
  std::optional<Members> members_;

  // The current member.
  std::string member_;
  std::optional<Transcoder> transcoder_;
  std::unique_ptr<Records> not_fasta_;  // It passes on what it has read, if `records_` replaced it.
  std::unique_ptr<Records> records_;
  Source* text_;

  std::optional<std::string> ready_;
  bool has_ended_ = false;
  bool has_records_ = !options_.field.empty();
  NameSet names_;
  std::unordered_map<std::string, std::uint64_t> suffixes_;  // The last of each repeated name.
  std::uint64_t renamed_ = 0;
  std::string first_renamed_;
};

}  // namespace sufx
