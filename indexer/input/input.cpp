#include "indexer/input/input.h"

#include <utility>

namespace sufx {

Input::Input(Source& raw, std::string name, const InputOptions& options, IsTaken is_taken)
    : raw_(raw), name_(std::move(name)), options_(options), is_taken_(std::move(is_taken)) {
  if (options.format == InputOptions::Format::kFasta ||
      (options.format == InputOptions::Format::kAuto && FastaRecords::is_named_so(name_))) {
    records_.emplace(raw, name_);
  }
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

std::optional<Error> Input::failure() {
  if (options_.format != InputOptions::Format::kFasta || is_fasta()) return text().failure();
  return Error(name_ + ": this is not FASTA: there is text before the first line with '>'");
}

std::vector<std::string> Input::warnings() const {
  std::vector<std::string> all;
  if (records_ && !is_fasta() && options_.format == InputOptions::Format::kAuto) {
    all.push_back(name_ + ": read as text, since it does not begin with '>' as FASTA does");
  }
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
