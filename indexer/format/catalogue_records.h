// The keys and values that the catalogue's records are stored as. docs/format.md specifies them.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "indexer/format/log_records.h"
#include "indexer/format/records.h"

namespace sufx {

/// The first byte of a key. Numbers or a name follow it.
enum class RecordKind : char {
  kContainer = 'c',
  kDocument = 'd',
  kExtent = 'e',
  kFrame = 'f',
  kHidden = 'h',
  kJoinInLine = 'i',
  kJoinBetweenLines = 'j',
  kLogCopy = 'k',
  kLogFile = 'l',
  kName = 'n',
  kOrigin = 'o',
  kPart = 'p',
  kRealPath = 'r',
  kTimeSpan = 't',
  kPartsNote = 'w',
};

/// Returns a key. Keys of one kind sort in the order of their numbers.
[[nodiscard]] std::string key_of(RecordKind kind, std::initializer_list<std::uint64_t> numbers);
[[nodiscard]] inline std::string name_key(RecordKind kind, std::string_view name) {
  return static_cast<char>(kind) + std::string(name);
}

struct TableEntry {
  std::string key;
  std::string value;
};

[[nodiscard]] TableEntry encode_record(const Document& document);
[[nodiscard]] TableEntry encode_record(const Extent& extent);
[[nodiscard]] TableEntry encode_record(const Frame& frame);
[[nodiscard]] TableEntry encode_record(const TimeSpan& span);
[[nodiscard]] TableEntry encode_record(const LogFile& file);
[[nodiscard]] TableEntry encode_record(const LogCopy& copy);
[[nodiscard]] TableEntry encode_record(const Origin& origin);
[[nodiscard]] TableEntry encode_record(const PartsNote& note);

/// Decodes one record. The arguments must outlive the reader. A malformed record throws the `Error`
/// for a damaged index at `path`.
struct RecordReader {
  RecordReader(std::string_view whole_key, std::string_view its_value, std::string_view path)
      : key(whole_key.substr(1), path), value(its_value, path) {}

  [[nodiscard]] Document document();
  [[nodiscard]] Extent extent();
  [[nodiscard]] Frame frame();
  [[nodiscard]] TimeSpan time_span();
  [[nodiscard]] LogFile log_file();
  [[nodiscard]] LogCopy log_copy();
  [[nodiscard]] Origin origin();
  [[nodiscard]] PartsNote parts_note();

  /// The key without its first byte, the kind.
  ByteReader key;
  ByteReader value;
};

}  // namespace sufx
