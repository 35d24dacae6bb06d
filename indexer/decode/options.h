// How the bytes of an input are taken.
#pragma once

#include <cstdint>
#include <string>

namespace sufx {

struct InputOptions {
  enum class Format : std::uint8_t {
    /// FASTA if the name says so, and otherwise text.
    kAuto,
    /// Unpacked, and as UTF-8 without a byte-order mark.
    kText,
    /// The same, and then record by record.
    kFasta,
    /// The bytes as they are.
    kRaw,
  };

  Format format = Format::kAuto;
  /// Of text without a byte-order mark, as iconv names it. If empty, UTF-16 is recognised and all
  /// else stays as it is.
  std::string encoding;
  /// Whether a CR with no LF after it becomes an LF.
  bool has_bare_cr = false;
};

}  // namespace sufx
