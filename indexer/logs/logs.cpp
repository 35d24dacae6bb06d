// Reading logs.
#include "indexer/logs/logs.h"

#include <sys/resource.h>

#include <algorithm>
#include <system_error>

#include "indexer/decode/input.h"
#include "indexer/input/ingest.h"
#include "indexer/input/walk.h"

namespace sufx {
namespace {

constexpr std::uint64_t kTurn = 4 << 20;
constexpr std::chrono::seconds kLinger(60);

std::size_t half_of_the_descriptors() {
  rlimit limit{};
  return getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur / 2 : 0;
}

/// An archive or a FASTA file cannot be read from its middle.
bool is_whole_file(const std::string& name, const OpenLog& file, const InputOptions& options) {
  return options.format != InputOptions::Format::kRaw &&
         (is_compressed_name(name) || Input::expects_fasta(name, options) || file.is_packed());
}

}  // namespace

Logs::Logs(WriterCore& writer, const InputOptions& options, Tally& tally, bool following)
    : writer_(writer),
      options_(options),
      tally_(tally),
      following_(following),
      most_open_files_(following ? half_of_the_descriptors() : 0) {
  const Catalogue& catalogue = writer.index().catalogue();
  for (LogFile record : catalogue.log_files()) {
    const std::optional<Document> document = catalogue.newest(record.document);
    if (!document || !document->is_live()) continue;
    Log& log = logs_.try_emplace(document->name, Log{document->name, document->id}).first->second;
    record.serial = log.files.size();
    by_inode_.emplace(record.inode, Place(&log, record.serial));
    log.files.push_back(record);
  }
}

Logs::Visit Logs::visit(const std::string& path) {
  if (logs_.empty() && !following_) return Visit::kForeign;
  try {
    return examine(path);
  } catch (const std::system_error& error) {
    if (!following_ && !logs_.contains(document_name(path))) return Visit::kForeign;
    const bool is_special = error.code() == std::errc::invalid_seek;
    tally_.fail(path + ": " + (is_special ? "only a regular file can be followed" : error.what()));
    return Visit::kDone;
  }
}

Logs::Visit Logs::examine(const std::string& path) {
  const std::string name = document_name(path);
  Log* const base = base_of(name);
  if (base == nullptr && logs_.contains(name)) return update(logs_.at(name));
  const std::optional<OpenLog> file = OpenLog::at(path);
  if (!file) return following_ ? Visit::kDone : Visit::kForeign;
  if (base != nullptr && !place_of(*file)) {
    if (is_compressed_name(name)) {
      tally_.warn(path + ": left out as a compressed archive of " + base->name);
      return Visit::kDone;
    }
    // A copy whose original is not truncated yet. If that has happened, the update enrols it.
    if (const auto original = OpenLog::at(base->name);
        file->is_start_of(original ? &*original : nullptr))
      return Visit::kDone;
    if (update(*base) == Visit::kUnfinished) return Visit::kUnfinished;
  }
  const std::optional<Place> known = place_of(*file);
  if (known && (known->first == base || !logs_.contains(name))) {
    // It is some log's earlier file, so that log's order decides when it is read.
    if (known->first->files[known->second].offset >= file->size()) return Visit::kDone;
    keep_open(*known, *file);
    nameless_.try_emplace(*known, Clock::now());
    return update(*known->first);
  }
  if (!logs_.contains(name)) {
    if (!following_ || is_whole_file(name, *file, options_)) return Visit::kForeign;
    start_log(name, *file);
  }
  return logs_.contains(name) ? update(logs_.at(name)) : Visit::kDone;
}

// A document that was indexed before it was followed is brought up to date by the ordinary rules.
void Logs::start_log(const std::string& name, const OpenLog& file) {
  Ingested::Change change = Ingested::Change::kNew;
  std::uint64_t offset = 0;
  if (writer_.find(name)) {
    FileSource source(file.duplicate(), name);
    Input input(source, name, options_);
    static_cast<void>(input.next_text());
    const Ingested result = ingest_file(writer_, name, input.text());
    // With its stamp the same, it has not been read.
    offset = result.known > 0 && source.bytes_read() == 0 ? source.size() : source.bytes_read();
    tally_.added += result.added;
    change = result.change;
    if (source.failure()) return tally_.fail(source.failure()->what());
    if (writer_.options().is_stopped()) return;
  } else {
    writer_.create(name);
  }
  const Document document = writer_.find(name).value();
  const LogFile record = file.read_to(offset);
  Log& log = logs_.try_emplace(name, Log{name, document.id}).first->second;
  log.is_surveyed = true;
  keep_open(enrol(log, record), file);
  count(log, change);
}

Logs::Visit Logs::update(Log& log) {
  Visit visit = Visit::kUnfinished;
  const std::uint64_t began = tally_.added;
  for (bool at_line_end = false;
       visit == Visit::kUnfinished && !(at_line_end && tally_.added - began >= kTurn);) {
    const std::optional<OpenLog> file = OpenLog::at(log.name);
    std::optional<Piece> piece;
    if (file && log.is_surveyed && file->is(log.files.back())) {
      LogFile record = log.files.back();
      // If nothing of it was read, only its time shows that it may have been copied and truncated.
      if (std::optional<std::string> text = read_on(log, *file, record);
          text && file->starts_like(record) &&
          (log.files.back().offset > 0 || file->modified() == log.files.back().modified)) {
        piece = {record, std::move(*text)};
      }
    }
    if (!piece && !survey(log, file ? &*file : nullptr, piece)) break;
    if (!read_earlier_files(log)) break;
    if (!piece || piece->text.empty()) {
      visit = Visit::kDone;
    } else {
      append(log, *piece);
      at_line_end = piece->text.back() == '\n' || writer_.options().is_stopped();
    }
  }
  count(log, Ingested::Change::kNone);
  limit_open_files(log);
  return visit;
}

// Returns false if a stop has left some of them unread.
bool Logs::read_earlier_files(Log& log) {
  std::vector<Place> places;
  for (auto at = nameless_.lower_bound({&log, 0}); at != nameless_.end() && at->first.first == &log;
       ++at) {
    places.push_back(at->first);
  }
  return std::ranges::all_of(places,
                             [&](Place place) { return read(place, log.open.at(place.second)); });
}

bool Logs::read(Place place, const OpenLog& file) {
  for (const std::uint64_t began = tally_.added;
       !writer_.options().is_stopped() || tally_.added - began < kTurn;) {
    LogFile record = place.first->files[place.second];
    std::optional<std::string> text = read_on(*place.first, file, record);
    if (!text) close(place);  // It has been truncated, so it is another file now.
    if (!text || text->empty()) return true;
    append(*place.first, {record, std::move(*text)});
    nameless_[place] = Clock::now();
  }
  return false;
}

std::optional<std::string> Logs::read_on(Log& log, const OpenLog& file, LogFile& record) {
  std::optional<DecodedPiece> piece = file.read_on(record, options_);
  if (!piece) return std::nullopt;
  if (!piece->warning.empty() && !log.was_warned_of) {
    tally_.caution(log.name + piece->warning);
    log.was_warned_of = !piece->text.empty();
  }
  return std::move(piece->text);
}

void Logs::append(Log& log, const Piece& piece) {
  writer_.select(log.id);
  writer_.put(log.files[piece.after.serial] = piece.after);
  writer_.append(piece.text);
  static_cast<void>(writer_.tick());
  tally_.added += piece.text.size();
  count(log, Ingested::Change::kExtended);
}

void Logs::visit_nameless() {
  for (const auto& [place, active] : std::map(nameless_)) {
    if (!nameless_.contains(place)) continue;
    Log& log = *place.first;
    try {
      if (log.open.at(place.second).size() != log.files[place.second].offset) {
        static_cast<void>(update(log));
      } else if (Clock::now() - active > kLinger) {
        close(place);
      }
    } catch (const std::system_error& error) {
      tally_.fail(log.name + ": " + error.what());
      close(place);
    }
  }
}

void Logs::close(Place place) {
  open_files_ -= place.first->open.erase(place.second);
  nameless_.erase(place);
}

// A log without open files is followed all the same, as it is from one run to the next.
void Logs::limit_open_files(Log& log) {
  while (open_files_ > most_open_files_ && !log.open.empty()) {
    const Place place(&log, log.open.begin()->first);
    if (nameless_.contains(place) &&
        log.open.begin()->second.size() > log.files[place.second].offset) {
      log.is_surveyed = false;
    }
    close(place);
  }
}

// Each log counts once, as unchanged until it gets some text.
void Logs::count(Log& log, Ingested::Change change) {
  if (log.counted && (log.counted != Ingested::Change::kNone || change == Ingested::Change::kNone))
    return;
  if (log.counted) --tally_.documents.at(static_cast<std::size_t>(Ingested::Change::kNone));
  log.counted = change;
  tally_.count(change);
}

}  // namespace sufx
