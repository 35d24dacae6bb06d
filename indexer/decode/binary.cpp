#include "indexer/decode/binary.h"

#include <algorithm>
#include <array>

#include "indexer/decode/archive_sniffer.h"
#include "indexer/decode/unpacker.h"

namespace sufx {

std::string foreign_format_warning(std::string_view head) {
  struct Foreign {
    std::string_view magic;
    std::string_view name;
  };
  using namespace std::string_view_literals;
  constexpr std::array kFormats = {Foreign{"PAR1\x15", "Parquet"},
                                   Foreign{"ARROW1\0\0"sv, "Arrow"},
                                   Foreign{"Obj\x01", "Avro"},
                                   Foreign{"%PDF-", "PDF"},
                                   Foreign{"BAM\x01", "BAM"},
                                   Foreign{"SQLite format 3\0"sv, "SQLite"},
                                   Foreign{"LPKSHHRH", "a systemd journal"},
                                   Foreign{"7z\xbc\xaf\x27\x1c", "7-Zip"},
                                   Foreign{"Rar!\x1a\x07", "RAR"},
                                   Foreign{"LZIP\x01", "lzip"},
                                   Foreign{"\x1f\x9d", "compress"},
                                   Foreign{"\x02\x21\x4c\x18", "legacy lz4"}};
  const auto* const found = std::ranges::find_if(
      kFormats, [head](const Foreign& each) { return head.starts_with(each.magic); });
  const std::string_view name = found != kFormats.end()   ? found->name
                                : Unpacker::unpacks(head) ? "a second layer of compression"
                                : ArchiveSniffer::kind_of(head)
                                    ? "an archive that comes this slowly"
                                    : "";
  if (name.empty()) return "";
  return ": " + std::string(name) +
         " is not decoded, so this is kept as it is, and searches may miss its text; convert it in "
         "a pipe";
}

bool looks_binary(std::string_view bytes) {
  const auto controls = std::ranges::count_if(
      bytes, [](unsigned char byte) { return byte < '\b' || (byte > '\x0f' && byte < '\x1a'); });
  return bytes.find('\0') != std::string_view::npos || 50 * controls > std::ssize(bytes);
}

std::string not_utf8(std::uint64_t offset, bool is_binary) {
  if (is_binary)
    return ": this seems to be binary, and is kept as it is; `Inputs::globs` can leave it out";
  return ": byte " + std::to_string(offset) +
         " is not UTF-8, and is kept as it is; if this is text, give its `InputOptions::encoding`, "
         "such as "
         "windows-1252";
}

}  // namespace sufx
