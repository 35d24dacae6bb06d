// Moving the text of the store's files into the index, and reading it back.
#include <algorithm>
#include <system_error>

#include "indexer/decode/json_sniffer.h"
#include "indexer/io/holes.h"
#include "indexer/logs/log_store.h"

namespace sufx {

void LogStore::warn_once(Log& log, const DecodedPiece& piece) {
  if (ingestion_.options.format == InputOptions::Format::kAuto) {
    JsonSniffer json;
    json.add(piece.text);
    if (const std::string escapes = json.warning(log.name); !escapes.empty())
      ingestion_.recorder.caution(log.name + escapes);
  }
  if (piece.warnings.empty() || log.was_warned_of) return;
  for (const std::string& warning : piece.warnings) ingestion_.recorder.caution(log.name + warning);
  log.was_warned_of = !piece.text.empty();
}

std::optional<std::string> LogStore::read_on(Log& log, const OpenLog& file, LogFile& record) {
  const InputOptions& options = ingestion_.options;
  if (!decodes_in_pieces_)
    throw std::system_error(
        EILSEQ, std::generic_category(),
        "this is a log, and its encoding cannot be one that shifts between states");
  LogFile after = record;
  std::optional<DecodedPiece> piece = file.read_on(after, options);
  if (!piece) return std::nullopt;
  if (record.content.size == 0 && is_packed(file)) return "";  // The file was empty when last seen.
  if (options.format != InputOptions::Format::kRaw && !piece->text.empty() &&
      file.is_mostly_holes_from(after.end() - piece->taken)) {
    ingestion_.recorder.warn("warning: " + sparse_file_warning(log.name));
    return "";
  }
  warn_once(log, *piece);
  record = std::move(after);
  return std::move(piece->text);
}

void LogStore::append(FileRef ref, LogFile after, std::string_view text) {
  Log& log = *ref.log;
  after.text = ref.record().text;
  after.add_text({log.size, log.size + text.size()});
  TextAge age = TextAge::of_new_text();
  if (after.modified > 0) age.written = static_cast<Seconds>(after.modified / 1'000'000'000);
  ingestion_.writer.select(log.id);
  save(ref, std::move(after));
  if (text.empty()) return;
  ingestion_.writer.append(text, age);
  log.size += text.size();
  keep_up();
  ingestion_.recorder.added += text.size();
  if (log.exposure)
    ingestion_.recorder.caution(*std::exchange(log.exposure, std::nullopt),
                                IngestRecorder::Topic::kPrivacy);
  count(log, Ingested::Change::kExtended);
}

bool LogStore::read_rest(FileRef ref, const OpenLog& file) {
  for (std::uint64_t added = 0; !is_stopped() || added < kReadAfterStop;) {
    LogFile record = ref.record();
    const std::optional<std::string> text = read_on(*ref.log, file, record);
    if (!text || text->empty()) return true;
    append(ref, std::move(record), *text);
    added += text->size();
    if (nameless.contains(ref)) nameless[ref] = Log::Clock::now();
  }
  return false;
}

bool LogStore::read_earlier_file(FileRef ref, const OpenLog& file) {
  if (file.size() == ref.record().end() && ref != FileRef::last_of(*ref.log)) return true;
  keep_open(ref, file);
  nameless.try_emplace(ref, Log::Clock::now());
  return read_rest(ref, file);
}

void LogStore::read_stored(FileRef ref, std::uint64_t most, const TextSink& sink) {
  ingestion_.writer.publish();
  const IndexReader view = ingestion_.writer.view();
  TextReader reader(view, 1);
  const std::uint64_t dropped = view.catalogue().document(ref.log->id).dropped.bytes;
  for (const Range& range : ref.record().text) {
    const std::uint64_t end = std::min(range.begin + std::min(range.size(), most), ref.log->size);
    if (range.begin >= end) break;
    reader.read(ref.log->id, std::max(range.begin, dropped), end, sink);
    most -= end - range.begin;
  }
}

}  // namespace sufx
