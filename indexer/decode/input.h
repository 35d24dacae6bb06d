// A file or a pipe as the texts that it holds.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "indexer/decode/fasta.h"
#include "indexer/decode/transcoder.h"
#include "indexer/decode/unpacker.h"
#include "sufx/writer.h"

namespace sufx {

/// Text is one text, with the input's name. FASTA is one for each record, named `NAME#ID`. A name
/// that has come before gets `#2`, `#3` and so on.
class Input {
 public:
  using IsTaken = std::function<bool(const std::string&)>;

  /// Whether an input of this name is read as FASTA, if it turns out to be that.
  [[nodiscard]] static bool expects_fasta(std::string_view name, const InputOptions& options);

  /// `raw` must outlive it. `is_taken` knows of other names that records must not have.
  Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken = {});
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// Whether `next_text` would return at once. It waits for that as `wait_for_input` does, and
  /// skips what has not been read of the last text.
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop);
  /// Goes on to the next text, and returns its name. None at the end, or after a failure.
  [[nodiscard]] std::optional<std::string> next_text();
  [[nodiscard]] Source& text() { return *text_; }

  [[nodiscard]] bool is_fasta() const { return records_ && records_->is_fasta(); }
  [[nodiscard]] bool had_text(const std::string& name) const { return names_.contains(name); }

  // At the end.
  [[nodiscard]] std::optional<Error> failure() const;
  /// What was not as expected, or has been changed.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  [[nodiscard]] std::string name_of(const std::string& id);

  std::string name_;
  InputOptions options_;
  IsTaken is_taken_;
  std::optional<Unpacker> unpacker_;
  std::optional<Transcoder> transcoder_;
  std::optional<FastaRecords> records_;
  Source* text_;  // The last of those, or the raw source.
  bool has_begun_ = false;
  bool is_between_records_ = false;
  std::unordered_map<std::string, std::uint64_t> names_;  // And the last number given to each.
  std::uint64_t renamed_ = 0;
  std::string first_renamed_;
};

}  // namespace sufx
