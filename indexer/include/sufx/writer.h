// Making and changing index files.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/control.h"
#include "sufx/error.h"
#include "sufx/index.h"
#include "sufx/inputs.h"
#include "sufx/protocol.h"

namespace sufx {

/// Only `keep` and `max_size` change an answer.
struct WriteOptions {
  /// Text per segment, from 1 KiB to 1 GiB; docs/limits.md gives the memory that building one
  /// takes. By default it is 128 MiB, and less at the end if that lets threads share the work.
  std::optional<std::uint64_t> segment_size{};
  /// Segments built at once, as far as memory allows. 0 is one for each core.
  unsigned threads = 0;
  Notify notify{};
  PolpKind polp = PolpKind::kPacked;
  Control control{};

  // The remaining options are for a `Writer`.

  /// Whether a missing index is made. Otherwise it is an `Error`.
  bool creates = true;
  /// If given, a call's changes are committed in the background about this long after it returns,
  /// from 0 to 24 hours. A thread of the writer's own may then call `notify`, and a failure on that
  /// thread is thrown by the next call.
  std::optional<std::chrono::milliseconds> commit_after{};
  /// A new index is made as private as these inputs, so that no other user can open it before their
  /// text goes in. Without this it becomes private only as private files are added.
  std::optional<Inputs> private_as{};
  /// Whether a relative path is made absolute, so that the program may change its directory while
  /// the writer lives. Otherwise messages spell the path as it was given.
  bool pins_path = true;
  /// Whether the writer has a socket, through which other processes see what is not committed yet.
  bool listens = true;
  /// Answers the requests at that socket that do not come from an `Index`, and returns an exit
  /// status. It is called on many threads at once, and may call the writer. `stop` is requested
  /// when the writer ends, and `index` already obeys it.
  std::function<int(const Index& index, std::stop_token stop, const Request&, Reply&)> answer{};
  /// Sorts each segment at once, instead of growing its tree a byte at a time. That is over twice
  /// as fast, and gives the same segment. But searches scan a segment's text until it is full
  /// or sealed. Once an `add` that follows files has caught up with them, the writer grows trees.
  bool bulk = false;

  // Retention drops the text that was added first. What remains keeps its offsets and line numbers.
  // Each drop writes the file afresh, which needs room for both for a while, and which may commit
  // in the middle of a file. The index does not remember these limits.

  /// Text is dropped when this long has passed since it was added, or up to a sixth longer. A
  /// writer that is idle does so only with `commit_after`. Text that a writer without limits has
  /// taken from a file at rest counts as added when that file last changed.
  std::optional<std::chrono::milliseconds> keep{};
  /// When the file nears this size, of at least 64 KiB, it is cut back to two thirds of it.
  /// Segments then have at most an eighth of it in text. One large `append` may pass it until it
  /// returns.
  std::optional<std::uint64_t> max_size{};

  /// Throws `Error` if a value is out of range.
  void check() const;
};

/// Throws `Error` unless `name` can be a document's: it must have from 1 to 4,096 bytes.
void check_document_name(std::string_view name);

/// The one writer of an index. A change is searchable as soon as its call returns, through `view`
/// and from other processes. It survives a crash once it is committed.
///
/// Names are taken as they are, so a document called `a@1` hides version 1 of `a` from readers.
///
/// Threads may share a writer. Its calls then take turns, so an `add` that follows files holds the
/// others up until its stop; only `view`, `stats` and `is_open` never wait, and only they may be
/// called from `notify` or `watch`.
///
/// If writing fails, the file keeps its last commit, and all later calls throw `Error`, as they do
/// after `close` or a move.
class Writer {
 public:
  /// Opens the index at `path`, or makes an empty one. Throws `Error` if it has a writer already,
  /// or if the file is no index.
  explicit Writer(const std::string& path, const WriteOptions& options = {});
  /// Makes an empty index that lives in memory, for as long as the writer or a view of it does.
  /// Messages call it `name`. `save` writes a view to a file.
  [[nodiscard]] static Writer in_memory(const std::string& name = "(memory)",
                                        const WriteOptions& options = {});
  /// Makes such an index out of the last commit at `path`, which is read in place and never
  /// changed.
  [[nodiscard]] static Writer in_memory_from(const std::string& path,
                                             const WriteOptions& options = {});
  Writer(Writer&& other) noexcept;
  Writer& operator=(Writer&& other) noexcept;
  /// Closes a writer of a file. Only `notify` hears of a failure, so call `close` first.
  ~Writer();

  /// Appends to the document `name`, which is made if there is none. Large pieces are indexed
  /// several times as fast per byte as short lines.
  void append(std::string_view name, std::string_view text);
  /// Makes `text` the newest version of `name`. The one before leaves results.
  void replace(std::string_view name, std::string_view text);
  /// Takes a document and its old versions out of results. Returns whether there was one.
  bool remove(std::string_view name);

  /// Reads files, folders and pipes, and skips the text that the index already has. It may commit
  /// on the way, and commits the text of a pipe or a followed file within a second, or after
  /// `commit_after`. An input that fails is in the report, and the writer goes on. At a stop the
  /// call returns with what it has read.
  IngestReport add(const Inputs& inputs);
  /// Adds one file or folder, and returns how many bytes are new. If a file cannot be read, it adds
  /// the rest and then throws `Error`, and the writer goes on.
  std::uint64_t add_files(const std::string& path, const InputOptions& input = {},
                          const std::vector<std::string>& globs = {});

  /// Returns a snapshot of the index as it is now, which may outlive the writer. If the writer of a
  /// file fails before it has committed the snapshot's text, reading that text throws `Error`.
  [[nodiscard]] Index view() const;
  /// Returns the index's present figures, or after `close` its final ones.
  [[nodiscard]] IndexStats stats() const;
  /// False after `close`, a failure or a move.
  [[nodiscard]] bool is_open() const;

  /// Replaces the control of the options, for later calls. Once its stop is requested, `add` ends,
  /// and any call that waits for trees commits the text and gives them up after three seconds.
  /// Nothing throws for a stop, and answers stay exact: readers scan the text that has no tree,
  /// until a later writer or a new stop token has it built. An exception from `watch` acts as a
  /// stop for one call, which then throws it, unless that is `close`. The writer stays open.
  void set_control(const Control& control);

  /// Makes all changes so far durable. Now and then it also writes the file afresh without its dead
  /// space, which costs O(1) for each byte ever written.
  void commit();
  /// Stores the open tree as a segment, and commits. Each segment slows queries a little.
  void seal();
  /// Seals, merges small segments, and lets go of the index.
  void close();

 private:
  class Work;
  explicit Writer(std::unique_ptr<Work> work);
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

/// Does the same for an open snapshot. If `out` exists, `check` sees it first, with its lock held,
/// and may throw to keep it.
void save(const Index& index, const std::string& out, const WriteOptions& options = {},
          const std::function<void(const Index& replaced)>& check = {});
/// Does the same for several indexes. Of documents with the same name and text the first is kept.
/// Throws `Error` if their texts differ, or if `out` has a name that no input has. To keep the text
/// of `out`, make it an input too.
void merge(const std::string& out, std::span<const std::string> paths,
           const WriteOptions& options = {});

}  // namespace sufx
