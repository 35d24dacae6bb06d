// The records of an index, as keys and values of one layered table.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/store/layered_table.h"

namespace sufx {

/// A look-up reads O(log² records) blocks at worst, and mostly none, since blocks are cached.
/// A record that must exist and does not throws the `Error` for a damaged index. Not thread-safe.
class Catalogue {
 public:
  /// Where an extent continues its document: after a newline, or in the middle of a line.
  enum class Join : std::uint8_t { kBetweenLines, kInLine };

  Catalogue(const IndexFile& file, std::vector<TableRef> layers,
            std::vector<std::shared_ptr<const MemoryLayer>> frozen = {})
      : path_(file.path()), table_(file, std::move(layers), std::move(frozen)) {}

  [[nodiscard]] std::optional<Document> find(DocumentId id) const;
  [[nodiscard]] Document document(DocumentId id) const;
  /// Returns the newest version of the document with this name or number, in any state.
  [[nodiscard]] std::optional<Document> newest(std::string_view name) const;
  [[nodiscard]] std::optional<Document> newest(std::uint64_t number) const;
  /// Visits the names that begin with `prefix`, in any state, until `visit` returns false.
  void for_each_name(std::string_view prefix,
                     const std::function<bool(std::string_view)>& visit) const;
  /// Visits the names from `first` on, in the same way.
  void scan_names(std::string_view first, const std::function<bool(std::string_view)>& visit) const;
  /// A *container* is the beginning of a name, up to and with its first `#`. An index that release
  /// 1.0 began does not list them all.
  [[nodiscard]] bool lists_containers() const { return has_container({}); }
  [[nodiscard]] bool has_container(std::string_view container) const {
    return get(name_key(kContainer, container)).has_value();
  }
  void for_each_container(const std::function<bool(std::string_view)>& visit) const;
  /// Visits the documents from `from` on, by id and in every state, until `visit` returns false.
  void scan_documents(DocumentId from, const std::function<bool(Document&&)>& visit) const;
  /// Visits all documents, in every state.
  void for_each_document(const std::function<void(const Document&)>& visit) const;

  /// Throws `Error` if `offset` lies in the dropped beginning of `document`.
  void require_kept(const Document& document, std::uint64_t offset) const;
  /// The extent that holds a byte of the stream, or of a document.
  [[nodiscard]] Extent extent_at(std::uint64_t position) const;
  [[nodiscard]] Extent extent_at(DocumentId document, std::uint64_t offset) const;
  /// Visits the parts of a document's extents that lie at `offsets`, in order.
  void for_each_piece(DocumentId document, Range offsets,
                      const std::function<void(const Extent&)>& visit) const;
  /// Visits the parts of extents that lie in `range`, in order. Together they cover the range.
  void for_each_piece(Range range, const std::function<void(const Extent&)>& visit) const;
  /// `segment` need not have its bounds yet. O(its pieces).
  [[nodiscard]] Segment::Bounds bounds_of(const Segment& segment) const;

  [[nodiscard]] Frame frame_at(std::uint64_t position) const;
  /// Where the last frame ends, or 0 if there is none. Only a writer has text after that.
  [[nodiscard]] std::uint64_t stored_end() const;

  /// Visits the spans that end after `position`, in order, until `visit` returns false. Text that
  /// release 1.0 added has none.
  void scan_time_spans(std::uint64_t position,
                       const std::function<bool(const TimeSpan&)>& visit) const;

  /// The parts of `range` that belong to documents that are not live, in order.
  [[nodiscard]] std::vector<Range> hidden(Range range) const;
  [[nodiscard]] bool is_all_live(Range range) const { return hidden(range).empty(); }
  /// The starts of the extents that continue a document in this way, in order.
  [[nodiscard]] std::vector<std::uint64_t> joins(Join kind) const;

  /// The files of one followed document, or of all, in order.
  [[nodiscard]] std::vector<LogFile> log_files(std::optional<std::uint64_t> document = {}) const;
  [[nodiscard]] std::vector<LogCopy> log_copies(std::optional<std::uint64_t> document = {}) const;

  [[nodiscard]] std::optional<Origin> origin_named(std::string_view name) const;
  /// Returns the note on the file `name`, unless it is void.
  [[nodiscard]] std::optional<PartsNote> parts_note(std::string_view name) const;
  /// Counts the notes, void ones too. O(notes).
  [[nodiscard]] std::uint64_t count_parts_notes() const;
  /// Returns the origin last recorded with this path, unless its name has a newer origin.
  [[nodiscard]] std::optional<Origin> origin_at(std::string_view path) const;

  /// The half-open range of the frames' keys. Only the records of frames contain file offsets.
  [[nodiscard]] static std::pair<std::string, std::string> frame_keys();

  // Each of these adds a record, or replaces the one with its key.
  void put(const Document& document) { put_entry(encode_record(document)); }
  void put(const Extent& extent);
  void put(const Frame& frame) { put_entry(encode_record(frame)); }
  void put(const TimeSpan& span) { put_entry(encode_record(span)); }
  void put(const LogFile& file) { put_entry(encode_record(file)); }
  void put(const LogCopy& copy) { put_entry(encode_record(copy)); }
  void put(const Origin& origin);
  void put(const PartsNote& note) { put_entry(encode_record(note)); }
  /// Voids the notes on all files whose parts may have names that begin with `prefix`.
  void void_parts_notes(std::string_view prefix);
  void put_newest(const Document& document);
  void put_hidden(const Extent& extent);
  void put_join(Join kind, std::uint64_t start);

  [[nodiscard]] LayeredTable& table() { return table_; }
  [[nodiscard]] const LayeredTable& table() const { return table_; }

 private:
  using enum RecordKind;

  /// Returns the last entry of the key's kind that is not after it.
  [[nodiscard]] std::optional<TableEntry> floor(const std::string& key) const;
  [[nodiscard]] std::optional<TableEntry> get(const std::string& key) const;
  /// Visits the records from the key `from` on that share its first `prefix` bytes, until `visit`
  /// returns false.
  void scan(const std::string& from, std::size_t prefix,
            const std::function<bool(RecordReader)>& visit) const;
  template <class Record>
  [[nodiscard]] std::vector<Record> all_under(const std::string& prefix,
                                              Record (RecordReader::*decode)()) const;
  [[nodiscard]] RecordReader read(const TableEntry& entry) const {
    return {entry.key, entry.value, path_};
  }
  void put_entry(const TableEntry& entry) { table_.put(entry.key, entry.value); }
  [[noreturn]] void missing(std::string_view what) const;

  std::string_view path_;
  LayeredTable table_;
};

}  // namespace sufx
