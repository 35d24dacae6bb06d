// Files and pipes as text: how they are chosen and decoded.
#pragma once

#include <cstdint>
#include <string>

namespace sufx {

/// How the bytes of a file are taken.
struct InputOptions {
  enum class Format : std::uint8_t {
    /// FASTA if the name says so, and otherwise text.
    kAuto,
    /// Unpacked from gzip, zstd, xz, bzip2 or lz4, and as UTF-8 without a byte-order mark. Each
    /// member of a tar or zip archive is a document, named `PATH#MEMBER`.
    kText,
    /// The same, and then each record is a document, named `PATH#ID`.
    kFasta,
    /// The bytes as they are.
    kRaw,
  };

  Format format = Format::kAuto;
  /// Of text without a byte-order mark, as iconv names it. If empty, UTF-16 is recognised and all
  /// else stays as it is.
  std::string encoding{};
  /// Whether a CR with no LF after it becomes an LF.
  bool converts_bare_cr = false;
};

}  // namespace sufx
