// A file or a pipe as the texts that it holds.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "indexer/decode/fasta.h"
#include "indexer/decode/members.h"
#include "indexer/decode/transcoder.h"
#include "sufx/inputs.h"

namespace sufx {

/// Each of the input's `Members` is one text with that name, or if it is FASTA one for each record,
/// named `NAME#ID`. A name that has come before gets `#2`, `#3` and so on.
class Input {
 public:
  using IsTaken = std::function<bool(const std::string&)>;

  /// Whether an input of this name is read as FASTA, if it turns out to be that.
  [[nodiscard]] static bool expects_fasta(std::string_view name, const InputOptions& options);

  /// `raw` must outlive it. `is_taken` knows of other names that parts must not have.
  Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken = {});
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// The stamp that its text will have if it is only one. Nothing is read for it.
  [[nodiscard]] std::string whole_stamp() const;

  /// Whether `next_text` would return at once. It waits for that as `wait_for_input` does, and
  /// skips what has not been read of the last text.
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop);
  /// Goes on to the next text, and returns its name. None at the end.
  [[nodiscard]] std::optional<std::string> next_text();
  [[nodiscard]] Source& text() { return *text_; }

  /// The path of the present text's member in its archive. Empty if the input is no archive.
  [[nodiscard]] std::string_view member_path() const {
    return std::string_view(member_).substr(std::min(name_.size() + 1, member_.size()));
  }

  /// Whether it has turned out to be an archive or FASTA.
  [[nodiscard]] bool has_parts() const {
    return has_records_ || (members_ && members_->is_archive());
  }
  [[nodiscard]] bool had_text(const std::string& name) const { return names_.contains(name); }

  /// Ends the reading, and returns what failed, was not as expected, or has been changed.
  [[nodiscard]] const Findings& finish();

 private:
  void open_member();
  void take_record();
  void close_member();
  void warn_of_member();
  void offer(const std::string& plain);

  Source& raw_;
  std::string name_;
  InputOptions options_;
  IsTaken is_taken_;
  Findings findings_;
  std::optional<Members> members_;

  // The present member.
  std::string member_;
  std::optional<Transcoder> transcoder_;
  std::optional<FastaRecords> records_;
  Source* text_;
  bool has_offered_ = false;

  std::optional<std::string> ready_;
  bool has_ended_ = false;
  bool has_records_ = false;
  std::unordered_map<std::string, std::uint64_t> names_;  // And the last number given to each.
  std::uint64_t renamed_ = 0;
  std::string first_renamed_;
};

}  // namespace sufx
