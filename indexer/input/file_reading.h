// One pass over a file or pipe, which brings the documents of its texts up to date.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "indexer/input/add_file.h"

namespace sufx {

/// Calls throw as `WriterCore` does. `ingestion` and the source must outlive the reading.
class FileReading {
 public:
  using LeavesOut = std::function<bool(const std::string&)>;

  /// A stream is appended to the document `name`, and its parts never replace earlier ones.
  struct Stream {
    std::string name;
    Meanwhile meanwhile;
  };

  /// `source` reads `path`. `age` is as in `Editor::append`.
  FileReading(Ingestion& ingestion, std::string path, Source& source, std::optional<TextAge> age,
              const std::optional<Stream>& stream = {});

  /// Counts the file as unchanged, without reading it, if its stamp equals its document's.
  bool skip_if_unchanged();
  /// Does the same for all the parts of a file, if it has a note and its names are as they were.
  bool skip_if_parts_are_unchanged();

  /// Reads the texts and concludes. Returns whether it reached the end without a failure or a stop.
  bool read(const LeavesOut& leaves_out = {});
  /// Reads the texts that the source has without waiting. Returns false if the input has ended.
  [[nodiscard]] bool read_available();
  /// Ends the reading, and reports its failures and warnings. Returns as `read` does.
  bool conclude();

  /// After all the parts have been read, lets the next run skip them.
  void note_parts();
  /// Gives an empty version to each document of the file that this reading has not come to, unless
  /// it has had only bad records.
  void empty_lost_parts();

  [[nodiscard]] bool has_changed() const { return has_changed_; }
  /// Whether there were bad records and no good ones, as with a mistyped field.
  [[nodiscard]] bool has_only_bad_records() const { return has_bad_records_ && parts_ == 0; }
  [[nodiscard]] bool must_read_again() const { return must_read_again_; }
  /// Says that an earlier reading has counted the documents, and has changed some.
  void repeat() { is_repeat_ = has_changed_ = true; }

 private:
  [[nodiscard]] bool has_namesakes();
  [[nodiscard]] bool is_taken(const std::string& part);
  void prepare();
  [[nodiscard]] std::optional<std::string> await_text();
  Ingested take(const std::string& text);
  void count(const Ingested& result, bool is_whole = true);

  Ingestion& ingestion_;
  WriterCore& writer_ = ingestion_.writer;
  IngestRecorder& recorder_ = ingestion_.recorder;
  std::string path_;
  std::string name_;
  bool is_stream_;
  std::optional<TextAge> age_;
  AttendedSource source_;
  Input input_;
  std::optional<bool> has_namesakes_;  // Most files have no parts, and never ask.
  std::optional<std::string> exposure_;
  std::uint64_t parts_ = 0;
  std::uint64_t special_ = 0;
  std::uint64_t known_ = 0;
  std::uint64_t added_ = 0;
  bool has_bad_records_ = false;
  bool has_changed_ = false;
  bool must_read_again_ = false;
  bool is_repeat_ = false;
};

}  // namespace sufx
