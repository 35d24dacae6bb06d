// Making and changing index files.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"
#include "sufx/index.h"
#include "sufx/inputs.h"

namespace sufx {

/// None of these changes an answer.
struct WriteOptions {
  /// Text per segment, from 1 KiB to 1 GiB. Building one takes about six times as much memory.
  /// By default it is 128 MiB, and less at the end if that lets threads share the work.
  std::optional<std::uint64_t> segment_size{};
  /// Segments built at once, as far as memory allows. 0 is one for each core.
  unsigned threads = 0;
  Notify notify{};
};

/// The one writer of an index. A change is searchable as soon as its call returns, through `view`
/// and from other processes. It survives a crash once it is committed.
///
/// Names are taken as they are, so a document called `a@1` hides version 1 of `a` from readers.
///
/// One thread uses it, except for `view`. If writing fails, the file keeps its last commit, and all
/// later calls throw `Error`, as they do after `close` or a move.
class Writer {
 public:
  /// Opens the index at `path`, or makes an empty one. Throws `Error` if it has a writer already,
  /// or if the file is no index.
  explicit Writer(const std::string& path, const WriteOptions& options = {});
  Writer(Writer&& other) noexcept;
  Writer& operator=(Writer&& other) noexcept;
  /// Closes it. Only `notify` hears of a failure, so call `close` first.
  ~Writer();

  /// Appends to the document `name`, which is made if there is none. A name has from 1 to 4,096
  /// bytes. Large pieces are indexed several times as fast per byte as short lines.
  void append(std::string_view name, std::string_view text);
  /// Makes `text` the newest version of `name`. The one before leaves results.
  void replace(std::string_view name, std::string_view text);
  /// Takes a document and its old versions out of results. Returns whether there was one.
  bool remove(std::string_view name);

  /// Adds the file at `path`, or those under it that `globs` take, as `sufx index` does: what is
  /// known already is skipped. Returns how many bytes are new. If a file cannot be read, it adds
  /// the rest and then throws `Error`, and the writer goes on. It may commit on the way. An index
  /// that this writer has made becomes as private as the files.
  std::uint64_t add_files(const std::string& path, const InputOptions& input = {},
                          const std::vector<std::string>& globs = {});

  /// The index as it is now. Any thread may call this until `close` begins. The result may
  /// outlive the writer.
  [[nodiscard]] Index view() const;

  /// Makes all changes so far durable. Now and then it also writes the file afresh without its dead
  /// space, which costs O(1) for each byte ever written.
  void commit();
  /// Finishes the open segment, commits, and lets go of the index.
  void close();

 private:
  class Work;
  [[nodiscard]] Work& work() const;

  std::unique_ptr<Work> work_;
};

// These write a new file, which replaces the old in one step or not at all. Its readers go on
// undisturbed. A file that is no index is never replaced.

/// Drops removed documents, old versions and dead space. Every document is then version 1. With a
/// `segment_size`, it also cuts segments of other sizes anew.
void compact(const std::string& path, const WriteOptions& options = {});

/// Copies to `out` all that can be read in `path` now, old versions too, even if it has a writer.
/// Whatever index `out` was is replaced.
void snapshot(const std::string& path, const std::string& out, const WriteOptions& options = {});

/// The same for several. Of documents with the same name and text the first is kept. Throws `Error`
/// if their texts differ, or if `out` has a name that no input has. To keep the text of `out`, make
/// it an input too.
void merge(const std::string& out, std::span<const std::string> paths,
           const WriteOptions& options = {});

}  // namespace sufx
