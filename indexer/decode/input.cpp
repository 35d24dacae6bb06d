#include "indexer/decode/input.h"

#include <algorithm>
#include <utility>

#include "indexer/format/records.h"

namespace sufx {

bool Input::expects_fasta(std::string_view name, const InputOptions& options) {
  return options.format == InputOptions::Format::kFasta ||
         (options.format == InputOptions::Format::kAuto && FastaRecords::has_fasta_name(name));
}

Input::Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken)
    : raw_(raw),
      name_(std::move(name)),
      options_(std::move(options)),
      is_taken_(std::move(is_taken)),
      text_(&raw) {
  if (options_.format != InputOptions::Format::kRaw) {
    members_.emplace(raw, name_, diagnostics_);
  } else {
    ready_ = name_;
    has_ended_ = true;
  }
}

std::string Input::whole_stamp() const {
  if (!members_) return raw_.stamp();
  return expects_fasta(name_, options_) ? "" : Transcoder::stamp_for(raw_.stamp(), options_);
}

std::string Input::parts_stamp() const {
  const std::string stamp = Transcoder::stamp_for(raw_.stamp(), options_);
  return stamp.empty() ? "" : stamp + static_cast<char>(options_.format);
}

bool Input::wait(Timeout timeout, const StopRequest* stop) {
  const auto patience = [&timeout] { return std::exchange(timeout, std::chrono::milliseconds(0)); };
  while (!ready_ && !has_ended_) {
    if (!transcoder_) {
      if (!members_->wait(patience(), stop)) return false;
      open_member();
    } else if (!records_ || !records_->is_fasta()) {
      close_member();
    } else if (records_->wait(patience(), stop)) {
      take_record();
    } else {
      return false;
    }
  }
  return true;
}

std::optional<std::string> Input::next_text() {
  while (!wait(std::nullopt, nullptr)) continue;
  return std::exchange(ready_, std::nullopt);
}

void Input::open_member() {
  std::optional<std::string> member = members_->next();
  has_ended_ = !member;
  if (!member) return;
  member_ = std::move(*member);
  has_offered_ = false;
  text_ = &transcoder_.emplace(members_->bytes(), options_, members_->is_archive());
  if (expects_fasta(member_, options_)) {
    text_ = &records_.emplace(*text_, member_);
  } else {
    offer(member_);
  }
}

void Input::take_record() {
  if (!records_->is_fasta()) {
    if (options_.format == InputOptions::Format::kAuto) return offer(member_);
    return diagnostics_.add(
        input_error(member_ + ": this is not FASTA: there is text before the first line with '>'"));
  }
  has_records_ = true;
  if (!records_->next().empty()) return;
  const std::optional<std::string> id = records_->next_record();
  id ? offer(member_ + '#' + *id) : close_member();
}

void Input::offer(const std::string& plain) {
  has_offered_ = true;
  std::string name = plain;
  while (plain != name_ && (names_.contains(name) || (is_taken_ && is_taken_(name)))) {
    name = plain + '#' + std::to_string(++names_.try_emplace(plain, 1).first->second);
  }
  if (plain != name_ && name.size() > Document::kLongestName) {
    return diagnostics_.add(input_error(name.substr(0, name_.size() + 60) +
                                        "...: left out, since its name has over " +
                                        std::to_string(Document::kLongestName) + " bytes"));
  }
  names_.emplace(name, 1);
  if (name != plain && renamed_++ == 0)
    first_renamed_ = "'" + plain.substr(name_.size() + 1) + "', which is now " + name;
  ready_ = std::move(name);
}

void Input::close_member() {
  diagnostics_.add(text_->failure());
  warn_of_member();
  text_ = &raw_;
  records_.reset();
  transcoder_.reset();
}

void Input::warn_of_member() {
  const auto warn = [this](const std::string& what) {
    diagnostics_.warnings.push_back(member_ + what);
  };
  const bool is_fasta = records_ && records_->is_fasta();
  const bool is_auto = options_.format == InputOptions::Format::kAuto;
  const TextDecoder* const decoder = transcoder_->decoder();
  if (decoder != nullptr) std::ranges::for_each(decoder->warnings(), warn);
  if (decoder != nullptr && decoder->has_only_cr() && !is_fasta)
    warn(
        ": this has CR but no LF, so it is one line; with `InputOptions::converts_bare_cr`, a CR "
        "ends a line");
  if (records_ && !is_fasta && is_auto)
    warn(": read as text, since it does not begin with '>' as FASTA does");
  if (!records_ && is_auto && decoder != nullptr && FastaRecords::looks_like_fasta(decoder->head()))
    warn(": read as text, but it looks like FASTA; if it is, give `Format::kFasta`");
  if (is_fasta && !has_offered_ && !text_->failure()) warn(": there is no FASTA record");
  if (records_ && records_->had_lower_case())
    warn(": lower-case letters of FASTA sequences are read as capitals");
}

const Diagnostics& Input::finish() {
  if (transcoder_) close_member();
  if (!members_) diagnostics_.add(raw_.failure());
  if (renamed_ > 0) {
    diagnostics_.warnings.push_back(name_ + ": repeated ids or names are kept apart by numbers, " +
                                    std::to_string(std::exchange(renamed_, 0)) +
                                    " in all; the first is " + first_renamed_);
  }
  has_ended_ = true;
  return diagnostics_;
}

}  // namespace sufx
