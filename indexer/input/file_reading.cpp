#include "indexer/input/file_reading.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

namespace sufx {

FileReading::FileReading(Ingestion& ingestion, std::string path, Source& source,
                         std::optional<TextAge> age, const std::optional<Stream>& stream)
    : ingestion_(ingestion),
      path_(std::move(path)),
      name_(stream ? stream->name : document_name(path_)),
      is_stream_(stream),
      age_(age),
      source_(source, writer_, stream ? stream->meanwhile : Meanwhile()),
      input_(
          source_, name_, ingestion.options,
          [this](const std::string& part) { return is_taken(part); },
          [this](const std::string& message) {
            has_bad_records_ = true;
            recorder_.warn(message);
          }) {
  writer_.end_live();
}

bool FileReading::has_namesakes() {
  if (!has_namesakes_) has_namesakes_ = ingestion_.namesakes.may_exist(name_);
  return *has_namesakes_;
}

bool FileReading::is_taken(const std::string& part) {
  if (is_stream_) return writer_.find(part).has_value();
  std::error_code unknown;
  return has_namesakes() && std::filesystem::exists(part, unknown);
}

bool FileReading::skip_if_unchanged() {
  const std::optional<Document> stored = writer_.find(name_);
  if (!stored || stored->stamp.empty() || stored->stamp != input_.whole_stamp()) return false;
  count({.known = stored->size});
  return true;
}

bool FileReading::skip_if_parts_are_unchanged() {
  const std::optional<PartsNote> note = writer_.index().catalogue().parts_note(name_);
  if (!note || note->stamp != input_.parts_stamp() || has_namesakes()) return false;
  if (const std::optional<Document> whole = writer_.find(name_); whole && whole->size > 0)
    return false;
  recorder_.count(Ingested::Change::kNone, note->parts);
  recorder_.special_members[name_] = note->special;
  writer_.monitor().advance(note->bytes);
  return true;
}

// A file with bad records gets no note, so that every run reports them.
void FileReading::note_parts() {
  if (input_.has_parts() && parts_ > 0 && !has_bad_records_ && !input_.parts_stamp().empty() &&
      !has_namesakes())
    writer_.set_stamp(PartsNote{name_, input_.parts_stamp(), parts_, added_ + known_, special_});
}

void FileReading::prepare() {
  exposure_ = ingestion_.admission.protect(path_);
  writer_.void_parts_notes(name_);
}

bool FileReading::read(const LeavesOut& leaves_out) {
  prepare();
  for (std::uint64_t after_stop = 0; after_stop <= kLargestPipe;) {
    const std::optional<std::string> text = await_text();
    if (!text) break;
    if (leaves_out && leaves_out(*text)) continue;
    const Ingested result = take(*text);
    after_stop += writer_.is_stopped() ? text->size() + result.added + result.known : 0;
  }
  return conclude();
}

bool FileReading::read_available() {
  prepare();
  while (input_.wait(std::chrono::milliseconds(0), nullptr)) {
    const std::optional<std::string> text = input_.next_text();
    if (!text) return false;
    take(*text);
  }
  return true;
}

// Ticks the writer until the next text comes. After a stop, it only drains a pipe.
std::optional<std::string> FileReading::await_text() {
  const bool is_live = !source_.is_repeatable();
  while (!writer_.is_stopped()) {
    if (!is_live || input_.wait(writer_.tick(), writer_.stop())) return input_.next_text();
  }
  return is_live && input_.wait(std::chrono::milliseconds(0), nullptr) ? input_.next_text()
                                                                       : std::nullopt;
}

Ingested FileReading::take(const std::string& text) {
  const std::optional<Seconds> modified = input_.member_modified();
  const std::optional<TextAge> age =
      modified ? TextAge{*modified, age_.value_or(TextAge::of_new_text()).added} : age_;
  const Ingested result =
      is_stream_ ? ingest_stream(writer_, text, input_.text(), age)
                 : ingest_file(writer_, text, input_.text(), ingestion_.last_frame, age);
  const bool is_cut = input_.text().failure() || writer_.is_stopped();
  // Mark even a truncated part as a part, so that it is emptied once its file loses it.
  if (is_cut && input_.has_parts() && result.added > 0) writer_.set_stamp(part_stamp(""), 0);
  count(result, !input_.text().failure());
  return result;
}

void FileReading::count(const Ingested& result, bool is_whole) {
  ++parts_;
  known_ += result.known;
  added_ += result.added;
  recorder_.added += result.added;
  has_changed_ = has_changed_ || result.change != Ingested::Change::kNone;
  writer_.monitor().advance(result.known);
  must_read_again_ = must_read_again_ || result.must_read_again;
  if (is_whole && !is_repeat_) recorder_.count(result.change);
  if (exposure_ && result.added > 0) recorder_.caution(*exposure_, IngestRecorder::Topic::kPrivacy);
  if (result.change == Ingested::Change::kReplaced && !source_.is_repeatable()) {
    recorder_.warn(
        name_ +
        ": this pipe's earlier text is now an old version; to append, use standard input "
        "and `Inputs::stream_name`");
  }
}

bool FileReading::conclude() {
  const Diagnostics& diagnostics = input_.finish();
  for (const Error& failure : diagnostics.failures) {
    if (source_.is_cut()) break;
    recorder_.fail(failure, (added_ == 0          ? ""
                             : input_.has_parts() ? "; what could be read is indexed"
                                                  : "; what came before that is indexed"));
  }
  has_bad_records_ = has_bad_records_ || !diagnostics.omissions.empty();
  for (const Error& omission : diagnostics.omissions) recorder_.fail(omission);
  for (const std::string& warning : diagnostics.warnings) recorder_.caution(warning);
  special_ = std::set(diagnostics.special.begin(), diagnostics.special.end()).size();
  if (special_ > 0) recorder_.special_members[name_] = special_;
  if (!source_.is_repeatable()) writer_.commit();
  return diagnostics.failures.empty() && !writer_.is_stopped();
}

void FileReading::empty_lost_parts() {
  if (has_only_bad_records()) return;
  // A file that is named like a part of another file shares part names with that file.
  const std::vector<std::string_view> files = Document::files_of(name_);
  const auto is_indexed = [this](std::string_view file) {
    return writer_.index().catalogue().origin_named(file).has_value();
  };
  if (!input_.has_parts() &&
      (!has_changed_ || std::any_of(files.begin() + 1, files.end(), is_indexed)))
    return;
  std::vector<std::string> earlier;
  if (input_.has_parts()) earlier.push_back(name_);
  writer_.index().catalogue().for_each_name(name_ + '#', [&](std::string_view part) {
    if (std::string name(part); !input_.had_text(name)) earlier.push_back(std::move(name));
    return true;
  });
  std::uint64_t lost = 0;
  for (const std::string& name : earlier) {
    const std::optional<Document> document = writer_.find(name);
    if (!document || document->size == 0 || (name != name_ && !is_part_stamp(document->stamp)))
      continue;
    writer_.create(name);
    recorder_.count(Ingested::Change::kReplaced);
    has_changed_ = true;
    ++lost;
  }
  if (lost == 0) return;
  recorder_.warn(name_ + ": the documents that it no longer has, " + std::to_string(lost) +
                 " in all, are empty now; their text is an old version");
}

}  // namespace sufx
