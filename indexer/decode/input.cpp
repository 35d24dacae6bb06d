#include "indexer/decode/input.h"

#include <algorithm>
#include <utility>

#include "indexer/decode/fasta.h"
#include "indexer/decode/fastq.h"
#include "indexer/decode/json_records.h"
#include "indexer/format/checksum.h"
#include "indexer/format/records.h"

namespace sufx {

bool Input::expects_records(std::string_view name, const InputOptions& options) {
  using enum InputOptions::Format;
  if (!options.field.empty()) return true;
  if (options.format == kAuto) return FastaRecords::has_fasta_name(name);
  return options.format != kText && options.format != kRaw;
}

Input::Input(Source& raw, std::string name, InputOptions options, IsTaken is_taken, Notify notify)
    : raw_(raw),
      name_(std::move(name)),
      options_(std::move(options)),
      is_taken_(std::move(is_taken)),
      notify_(std::move(notify)),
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
  return expects_records(name_, options_) ? "" : Transcoder::stamp_for(raw_.stamp(), options_);
}

std::string Input::parts_stamp() const {
  const std::string stamp = Transcoder::stamp_for(raw_.stamp(), options_);
  if (stamp.empty()) return "";
  if (options_.field.empty()) return stamp + static_cast<char>(options_.format);
  return stamp + 'J' + std::to_string(checksum(options_.field + '\0' + options_.id_field));
}

bool Input::wait(Timeout timeout, const StopRequest* stop) {
  const auto patience = [&timeout] { return std::exchange(timeout, std::chrono::milliseconds(0)); };
  while (!ready_ && !has_ended_) {
    if (!transcoder_) {
      if (!members_->wait(patience(), stop)) return false;
      open_member();
    } else if (!records_ || !records_->is_split()) {
      close_member();
    } else if (records_->wait(patience(), stop)) {
      take_record();
    } else {
      records_->note_pause();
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
  text_ = &transcoder_.emplace(members_->bytes(), options_, members_->is_archive());
  if (!expects_records(member_, options_)) return offer(member_);
  if (!options_.field.empty()) {
    records_ = std::make_unique<JsonRecords>(*text_, member_, options_, notify_);
  } else if (options_.format == InputOptions::Format::kFastq) {
    records_ = std::make_unique<FastqRecords>(*text_, member_);
  } else {
    records_ = std::make_unique<FastaRecords>(*text_, member_);
  }
  text_ = records_.get();
}

void Input::take_other_than_fasta() {
  using enum InputOptions::Format;
  if (options_.format == kFasta) {
    diagnostics_.add(
        input_error(member_ + ": this is not FASTA: there is text before the first line with '>'"));
  } else if (options_.format == kSequences && transcoder_->decoder()->head().starts_with('@')) {
    not_fasta_ = std::exchange(records_, std::make_unique<FastqRecords>(*text_, member_));
    text_ = records_.get();
  } else {
    offer(member_);
  }
}

void Input::take_record() {
  if (!records_->is_split()) return take_other_than_fasta();
  has_records_ = true;
  if (!records_->next().empty()) return;
  if (const std::optional<std::string> id = records_->next_record()) {
    offer(member_ + '#' + *id);
  } else if (records_->has_ended()) {
    close_member();
  }
}

void Input::offer(const std::string& plain) {
  std::string name = plain;
  while (plain != name_ && (names_.contains(name) || (is_taken_ && is_taken_(name)))) {
    name = plain + '#' + std::to_string(++suffixes_.try_emplace(plain, 1).first->second);
  }
  if (plain != name_ && name.size() > Document::kLongestName) {
    return diagnostics_.add(input_error(name.substr(0, name_.size() + 60) +
                                        "...: left out, since its name has over " +
                                        std::to_string(Document::kLongestName) + " bytes"));
  }
  names_.insert(name);
  if (name != plain && renamed_++ == 0)
    first_renamed_ = "'" + plain.substr(name_.size() + 1) + "', which is now " + name;
  ready_ = std::move(name);
}

void Input::close_member() {
  diagnostics_.add(text_->failure());
  warn_of_member();
  if (records_) records_->conclude(diagnostics_);
  text_ = &raw_;
  records_.reset();
  not_fasta_.reset();
  transcoder_.reset();
}

void Input::warn_of_member() {
  const auto warn = [this](const std::string& what) {
    diagnostics_.warnings.push_back(member_ + what);
  };
  const bool is_split = records_ && records_->is_split();
  const bool is_auto = options_.format == InputOptions::Format::kAuto;
  const TextDecoder* const decoder = transcoder_->decoder();
  if (decoder != nullptr) std::ranges::for_each(decoder->warnings(), warn);
  if (decoder != nullptr && decoder->has_only_cr() &&
      (!is_split || text_->failure() || !options_.field.empty()))
    warn(
        ": this has CR but no LF, so it is one line; with `InputOptions::converts_bare_cr`, a CR "
        "ends a line");
  if (records_ && !is_split && is_auto)
    warn(": read as text, since it does not begin with '>' as FASTA does");
  if (records_ && records_->had_lower_case() && options_.format != InputOptions::Format::kSequences)
    warn(": lower-case letters of sequences are read as capitals");
  if (records_ || !is_auto || decoder == nullptr) return;
  if (FastaRecords::looks_like_fasta(decoder->head()))
    warn(": read as text, but it looks like FASTA; if it is, give `Format::kFasta`");
  if (FastqRecords::has_fastq_name(member_) || FastqRecords::looks_like_fastq(decoder->head()))
    warn(
        ": this FASTQ is read as text, headers and qualities too; `Format::kFastq` takes the "
        "bases");
  if (const std::string escapes = decoder->json().warning(member_); !escapes.empty()) warn(escapes);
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
