#include "indexer/decode/input.h"

#include <utility>

namespace sufx {

bool Input::expects_fasta(std::string_view name, const InputOptions& options) {
  return options.format == InputOptions::Format::kFasta ||
         (options.format == InputOptions::Format::kAuto && FastaRecords::is_named_so(name));
}

Input::Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken)
    : name_(std::move(name)),
      options_(std::move(options)),
      is_taken_(std::move(is_taken)),
      text_(&raw) {
  if (options_.format == InputOptions::Format::kRaw) return;
  text_ = &transcoder_.emplace(unpacker_.emplace(raw, name_), options_);
  if (expects_fasta(name_, options_)) text_ = &records_.emplace(*text_, name_);
}

bool Input::wait(Timeout timeout, const StopRequest* stop) {
  while (is_fasta() && !is_between_records_) {
    if (!records_->wait(std::exchange(timeout, std::chrono::milliseconds(0)), stop)) return false;
    if (is_fasta()) is_between_records_ = records_->next().empty();
  }
  return true;
}

std::optional<std::string> Input::next_text() {
  while (!wait(std::nullopt, nullptr)) continue;
  const bool is_first = !std::exchange(has_begun_, true);
  if (!is_fasta()) {
    const bool is_text = options_.format != InputOptions::Format::kFasta;
    return is_first && is_text ? std::optional(name_) : std::nullopt;
  }
  const std::optional<std::string> id = records_->next_record();
  is_between_records_ = !id;
  return id ? std::optional(name_of(*id)) : std::nullopt;
}

std::string Input::name_of(const std::string& id) {
  const std::string plain = name_ + '#' + id;
  std::string name = plain;
  while (names_.contains(name) || (is_taken_ && is_taken_(name))) {
    name = plain + '#' + std::to_string(++names_.try_emplace(plain, 1).first->second);
  }
  names_.emplace(name, 1);
  if (name != plain && renamed_++ == 0) first_renamed_ = "'" + id + "', which is now " + name;
  return name;
}

std::optional<Error> Input::failure() const {
  if (options_.format != InputOptions::Format::kFasta || is_fasta()) return text_->failure();
  return Error(name_ + ": this is not FASTA: there is text before the first line with '>'");
}

std::vector<std::string> Input::warnings() const {
  if (!transcoder_) return {};
  if (const std::string_view format = unpacker_->foreign_format(); !format.empty()) {
    return {name_ + ": " + std::string(format) +
            " is not unpacked, so this is kept as it is; unpack it in a pipe"};
  }
  std::vector<std::string> all = transcoder_->warnings(name_);
  if (transcoder_->has_only_cr() && !is_fasta()) {
    all.push_back(name_ +
                  ": this has CR but no LF, so it is one line; with --bare-cr, a CR ends a line");
  }
  if (records_ && !is_fasta() && options_.format == InputOptions::Format::kAuto) {
    all.push_back(name_ + ": read as text, since it does not begin with '>' as FASTA does");
  }
  if (!records_ && options_.format == InputOptions::Format::kAuto &&
      FastaRecords::looks_so(transcoder_->head())) {
    all.push_back(name_ + ": read as text, but it looks like FASTA; if it is, give --format fasta");
  }
  if (is_fasta() && names_.empty() && !failure())
    all.push_back(name_ + ": there is no FASTA record");
  if (renamed_ > 0) {
    all.push_back(name_ + ": repeated FASTA ids are kept apart by numbers, " +
                  std::to_string(renamed_) + " in all; the first is " + first_renamed_);
  }
  if (records_ && records_->had_lower_case()) {
    all.push_back(name_ + ": lower-case letters of FASTA sequences are read as capitals");
  }
  return all;
}

}  // namespace sufx
