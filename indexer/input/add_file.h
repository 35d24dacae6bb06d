// Bringing the documents of one file or pipe up to date.
#pragma once

#include <functional>
#include <string>

#include "indexer/decode/input.h"
#include "indexer/input/admission.h"
#include "indexer/input/attended_source.h"
#include "indexer/input/namesakes.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// The context that all ways of adding files share. The objects it refers to must outlive it.
struct Ingestion {
  Ingestion(WriterCore& its_writer, const InputOptions& its_options, IngestRecorder& its_recorder)
      : writer(its_writer), options(its_options), recorder(its_recorder) {}

  WriterCore& writer;
  const InputOptions& options;
  /// Receives the warnings and failures of each file.
  IngestRecorder& recorder;
  Admission admission{writer, recorder};
  Namesakes namesakes;
  /// For `ingest_file`.
  std::shared_ptr<const FrameText> last_frame;
};

// Both functions commit input that cannot be read again, and throw as `WriterCore` does.

/// Adds the texts of `source`, which is the file at `path`, except those whose name `leaves_out`
/// accepts. A document that the file no longer has, such as a FASTA record or a member of an
/// archive, gets an empty version. Returns whether the file was read to its end.
bool add_file(Ingestion& ingestion, const std::string& path, FileSource& source,
              const std::function<bool(const std::string&)>& leaves_out = {});

/// Appends the stream at `descriptor` to the document `name`, or adds its parts as new documents.
/// `meanwhile` is called between the stream's pieces, and while there are none.
void add_stream(Ingestion& ingestion, int descriptor, const std::string& name,
                const Meanwhile& meanwhile = {});

}  // namespace sufx
