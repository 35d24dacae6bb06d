// Files and pipes as text: how they are chosen and decoded.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"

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
    /// As `kText`, and then each read's bases are a document, named `PATH#ID`.
    kFastq,
    /// FASTA or FASTQ if the text begins as those do, whatever its name, and otherwise text. It
    /// is for queries of DNA, so lower case gets no warning.
    kSequences,
  };

  Format format = Format::kAuto;
  /// Of text without a byte-order mark, as iconv names it. If empty, UTF-16 is recognised and all
  /// else stays as it is.
  std::string encoding{};
  /// Whether a CR with no LF after it becomes an LF.
  bool converts_bare_cr = false;
  /// If this is not empty, the text is JSON Lines, and each record's string at this field is the
  /// document `PATH#N`, where N is the number of its line. `a.b` and `a.0` go deeper.
  std::string field{};
  /// If this is not empty, a record's string or integer at this field replaces N.
  std::string id_field{};

  /// Throws `Error` if the encoding is unknown, or if the options contradict each other.
  void check() const;
};

/// The path that stands for a stream, such as standard input.
inline constexpr std::string_view kStandardInput = "-";

/// Returns a path to the file called `name`, even if that is `-`.
[[nodiscard]] inline std::string as_file(const std::string& name) {
  return name == kStandardInput ? "./" + name : name;
}

/// What a writer is to read.
struct Inputs {
  /// Files, pipes and folders, and `kStandardInput` for the stream. A file's document is named by
  /// its path. A folder is walked in sorted order, without version-control folders, symbolic links,
  /// special files or the index itself.
  std::vector<std::string> paths{};
  /// Globs as ripgrep's, which choose among the files in folders. `!` before one leaves files out.
  std::vector<std::string> globs{};
  InputOptions options{};
  /// Whether to go on reading the files as they grow, appear and are rotated, until the writer's
  /// stop is requested. The stream is read meanwhile, if it is among the paths.
  bool follows = false;
  /// The descriptor of the stream, which is read to its end and left open.
  int stream = 0;
  /// The document that the stream is appended to.
  std::string stream_name = "stdin";
  /// Hears of warnings and failures as they come, in place of the writer's own `notify`.
  Notify notify{};
  /// Whether a walk follows symbolic links. A file is stored under the first path that leads to it.
  bool follows_links = false;

  [[nodiscard]] bool reads_stream() const;
  /// Throws `Error` if these make no sense. It looks at no file.
  void check() const;
};

/// What a writer has done with its inputs.
struct IngestReport {
  /// The bytes of text that the index did not have.
  std::uint64_t added_bytes = 0;

  /// The documents, by what became of them. A replaced one has a new version.
  std::uint64_t created = 0;
  std::uint64_t extended = 0;
  std::uint64_t replaced = 0;
  std::uint64_t unchanged = 0;

  /// The paths that the globs left out.
  std::uint64_t filtered = 0;
  /// The links, pipes, sockets and devices that were left out.
  std::uint64_t special = 0;
  /// The warnings that were held back, since there were many of their kind.
  std::uint64_t untold_warnings = 0;
  /// An error for each input that could not be read to its end, or had bad records. The other
  /// inputs are unaffected.
  std::vector<Error> failures;
};

}  // namespace sufx
