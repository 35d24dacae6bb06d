#include "indexer/input/add_file.h"

#include "indexer/input/file_reading.h"
#include "indexer/io/holes.h"

namespace sufx {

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
  std::optional<FileReading> reading(std::in_place, ingestion, path, source, source.age());
  bool is_whole = reading->skip_if_unchanged() || reading->skip_if_parts_are_unchanged();
  bool is_read = !is_whole && reading->read(leaves_out);
  if (reading->must_read_again()) {
    reading.reset();
    source.rewind();
    reading.emplace(ingestion, path, source, source.age()).repeat();
    is_read = reading->read(leaves_out) && !reading->must_read_again();
  }
  if (is_read) {
    if (was_known) reading->empty_lost_parts();
    if (!leaves_out) reading->note_parts();
    is_whole = true;
  }
  if (source.file() != nullptr)
    ingestion.admission.record_origin(path, was_known, reading->has_changed());
  return is_whole;
}

void add_stream(Ingestion& ingestion, int descriptor, const std::string& name,
                const Meanwhile& meanwhile) {
  FileSource source = FileSource::stream(descriptor);
  FileReading(ingestion, stream_path(descriptor), source, source.age(), {{name, meanwhile}}).read();
  ingestion.writer.commit();
}

}  // namespace sufx
