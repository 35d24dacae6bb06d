#include "indexer/input/add_file.h"

#include <filesystem>
#include <set>

#include "indexer/input/ingest.h"
#include "indexer/io/holes.h"

namespace sufx {
namespace {

/// Keeps the writer ticking while a decoder, such as an archive's, blocks on a pipe. After a stop
/// it drains the pipe, and then fails.
class AttendedSource final : public Source {
 public:
  AttendedSource(FileSource& inner, WriterCore& writer, Meanwhile meanwhile)
      : inner_(inner), writer_(writer), meanwhile_(std::move(meanwhile)) {}

  std::string_view next() override {
    while (!is_cut_ && !inner_.wait(std::chrono::milliseconds(0), nullptr)) {
      is_cut_ = writer_.is_stopped();
      if (!is_cut_) static_cast<void>(wait(writer_.tick(), writer_.stop()));
    }
    const std::string_view bytes = is_cut_ ? std::string_view() : inner_.next();
    if (writer_.is_stopped() && (after_stop_ += bytes.size()) > 2 * kLargestPipe) is_cut_ = true;
    return bytes;
  }

  bool wait(Timeout timeout, const StopRequest* stop) override {
    using std::chrono::milliseconds;
    if (is_cut_ || !meanwhile_ || writer_.is_stopped())
      return is_cut_ || inner_.wait(timeout, stop);
    const auto began = std::chrono::steady_clock::now();
    for (Timeout left = timeout;;) {
      meanwhile_(left);
      if (inner_.wait(milliseconds(0), nullptr)) return true;
      if (timeout)
        left =
            *timeout - std::chrono::floor<milliseconds>(std::chrono::steady_clock::now() - began);
      if (writer_.is_stopped() || (left && left->count() <= 0)) return false;
    }
  }
  [[nodiscard]] bool is_repeatable() const override { return inner_.is_repeatable(); }
  [[nodiscard]] std::optional<Error> failure() const override {
    return is_cut_ ? stop_error() : inner_.failure();
  }
  [[nodiscard]] std::string stamp() const override { return inner_.stamp(); }
  [[nodiscard]] const Descriptor* file() const override { return inner_.file(); }

  [[nodiscard]] bool is_cut() const { return is_cut_; }

 private:
  FileSource& inner_;
  WriterCore& writer_;
  Meanwhile meanwhile_;
  std::size_t after_stop_ = 0;
  bool is_cut_ = false;
};

/// The reading of one file or pipe.
class FileReading {
 public:
  using Ingest = std::function<Ingested(std::string_view, Source&, std::optional<TextAge>)>;

  /// `path` is the path of the source, and `name` is the name of its document.
  FileReading(Ingestion& ingestion, std::string path, const std::string& name, FileSource& source,
              Input::IsTaken is_taken, Meanwhile meanwhile = {})
      : writer_(ingestion.writer),
        recorder_(ingestion.recorder),
        admission_(ingestion.admission),
        path_(std::move(path)),
        name_(name),
        age_(source.age()),
        source_(source, writer_, std::move(meanwhile)),
        input_(source_, name, ingestion.options, std::move(is_taken)) {
    writer_.end_live();
  }

  /// Counts the file as unchanged, without reading it, if its stamp equals its document's.
  bool skip_if_unchanged() {
    const std::optional<Document> stored = writer_.find(name_);
    if (!stored || stored->stamp.empty() || stored->stamp != input_.whole_stamp()) return false;
    count({.known = stored->size});
    return true;
  }

  /// Does the same for all the parts of a file, if it has a note and its names are as they were.
  bool skip_if_parts_are_unchanged(const std::function<bool()>& has_namesakes) {
    const std::optional<PartsNote> note = writer_.index().catalogue().parts_note(name_);
    if (!note || note->stamp != input_.parts_stamp() || has_namesakes()) return false;
    if (const std::optional<Document> whole = writer_.find(name_); whole && whole->size > 0)
      return false;
    recorder_.count(Ingested::Change::kNone, note->parts);
    recorder_.special_members[name_] = note->special;
    writer_.monitor().advance(note->bytes);
    return true;
  }

  /// After all the parts have been read, lets the next run skip them.
  void note_parts(const std::function<bool()>& has_namesakes) {
    if (input_.has_parts() && parts_ > 0 && !input_.parts_stamp().empty() && !has_namesakes())
      writer_.set_stamp(PartsNote{name_, input_.parts_stamp(), parts_, added_ + known_, special_});
  }

  /// Reads the texts, and returns whether it reached the end without a failure or a stop.
  bool read(const Ingest& ingest, const std::function<bool(const std::string&)>& leaves_out) {
    exposure_ = admission_.protect(path_);
    writer_.void_parts_notes(name_);
    for (std::uint64_t after_stop = 0; after_stop <= kLargestPipe;) {
      const std::optional<std::string> text = await_text();
      if (!text) break;
      if (leaves_out && leaves_out(*text)) continue;
      const Ingested result = ingest(*text, input_.text(), age_of_text());
      after_stop += writer_.is_stopped() ? text->size() + result.added + result.known : 0;
      const bool is_cut = input_.text().failure() || writer_.is_stopped();
      // Mark even a truncated part as a part, so that it is emptied once its file loses it.
      if (is_cut && input_.has_parts() && result.added > 0) writer_.set_stamp(part_stamp(""), 0);
      count(result, !input_.text().failure());
    }
    const Diagnostics& diagnostics = input_.finish();
    for (const Error& failure : diagnostics.failures) {
      if (source_.is_cut()) break;
      recorder_.fail(failure, (added_ == 0          ? ""
                               : input_.has_parts() ? "; what could be read is indexed"
                                                    : "; what came before that is indexed"));
    }
    for (const std::string& warning : diagnostics.warnings) recorder_.caution(warning);
    special_ = std::set(diagnostics.special.begin(), diagnostics.special.end()).size();
    if (special_ > 0) recorder_.special_members[name_] = special_;
    if (!source_.is_repeatable()) writer_.commit();
    return diagnostics.failures.empty() && !writer_.is_stopped();
  }

  void empty_lost_parts() {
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

  [[nodiscard]] bool has_changed() const { return has_changed_; }
  [[nodiscard]] bool must_read_again() const { return must_read_again_; }
  /// Says that an earlier reading has counted the documents, and has changed some.
  void repeat() { is_repeat_ = has_changed_ = true; }

 private:
  [[nodiscard]] std::optional<TextAge> age_of_text() const {
    const std::optional<Seconds> modified = input_.member_modified();
    return modified ? TextAge{*modified, age_.value_or(TextAge::of_new_text()).added} : age_;
  }

  /// Ticks the writer until the next text comes. After a stop, it only drains a pipe.
  std::optional<std::string> await_text() {
    const bool is_live = !source_.is_repeatable();
    while (!writer_.is_stopped()) {
      if (!is_live || input_.wait(writer_.tick(), writer_.stop())) return input_.next_text();
    }
    return is_live && input_.wait(std::chrono::milliseconds(0), nullptr) ? input_.next_text()
                                                                         : std::nullopt;
  }

  void count(const Ingested& result, bool is_whole = true) {
    ++parts_;
    known_ += result.known;
    added_ += result.added;
    recorder_.added += result.added;
    has_changed_ = has_changed_ || result.change != Ingested::Change::kNone;
    writer_.monitor().advance(result.known);
    must_read_again_ = must_read_again_ || result.must_read_again;
    if (is_whole && !is_repeat_) recorder_.count(result.change);
    if (exposure_ && result.added > 0)
      recorder_.caution(*exposure_, IngestRecorder::Topic::kPrivacy);
    if (result.change == Ingested::Change::kReplaced && !source_.is_repeatable()) {
      recorder_.warn(
          name_ +
          ": this pipe's earlier text is now an old version; to append, use standard input "
          "and `Inputs::stream_name`");
    }
  }

  WriterCore& writer_;
  IngestRecorder& recorder_;
  Admission& admission_;
  std::string path_;
  std::string name_;
  std::optional<TextAge> age_;
  AttendedSource source_;
  Input input_;
  std::optional<std::string> exposure_;
  std::uint64_t parts_ = 0;
  std::uint64_t special_ = 0;
  std::uint64_t known_ = 0;
  std::uint64_t added_ = 0;
  bool has_changed_ = false;
  bool must_read_again_ = false;
  bool is_repeat_ = false;
};

}  // namespace

bool add_file(Ingestion& ingestion, const std::string& path, FileSource& source,
              const std::function<bool(const std::string&)>& leaves_out) {
  const std::string name = document_name(path);
  const bool was_known = ingestion.admission.has_file(name);
  if (ingestion.options.format != InputOptions::Format::kRaw && source.file() != nullptr &&
      is_mostly_holes(*source.file(), 0)) {
    ingestion.recorder.warn("warning: " + sparse_file_warning(name) +
                            (was_known ? "; its earlier text is still found" : ""));
    return false;
  }
  std::optional<bool> may_exist;  // Most files have no parts, and never ask.
  const auto has_namesakes = [&] {
    if (!may_exist) may_exist = ingestion.namesakes.may_exist(name);
    return *may_exist;
  };
  const Input::IsTaken is_taken = [&](const std::string& part) {
    std::error_code unknown;
    return has_namesakes() && std::filesystem::exists(part, unknown);
  };
  std::optional<FileReading> reading(std::in_place, ingestion, path, name, source, is_taken);
  bool is_whole =
      reading->skip_if_unchanged() || reading->skip_if_parts_are_unchanged(has_namesakes);
  const auto ingest = [&](std::string_view part, Source& text, std::optional<TextAge> age) {
    return ingest_file(ingestion.writer, part, text, ingestion.last_frame, age);
  };
  bool is_read = !is_whole && reading->read(ingest, leaves_out);
  if (reading->must_read_again()) {
    reading.reset();
    source.rewind();
    reading.emplace(ingestion, path, name, source, is_taken).repeat();
    is_read = reading->read(ingest, leaves_out) && !reading->must_read_again();
  }
  if (is_read) {
    if (was_known) reading->empty_lost_parts();
    if (!leaves_out) reading->note_parts(has_namesakes);
    is_whole = true;
  }
  if (source.file() != nullptr)
    ingestion.admission.record_origin(path, was_known, reading->has_changed());
  return is_whole;
}

void add_stream(Ingestion& ingestion, int descriptor, const std::string& name,
                const Meanwhile& meanwhile) {
  FileSource source = FileSource::stream(descriptor);
  const auto is_taken = [&ingestion](const std::string& part) {
    return ingestion.writer.find(part).has_value();
  };
  FileReading(ingestion, stream_path(descriptor), name, source, is_taken, meanwhile)
      .read(
          [&](std::string_view part, Source& text, std::optional<TextAge> age) {
            return ingest_stream(ingestion.writer, part, text, age);
          },
          {});
  ingestion.writer.commit();
}

}  // namespace sufx
