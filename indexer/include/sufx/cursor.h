// Taking results one by one, and reading the documents that they lie in.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>

#include "sufx/query.h"
#include "sufx/range.h"

namespace sufx {

/// Reads one version of a document. One thread uses a reader at a time.
///
/// A range is cut off at the document's end. A call throws `std::out_of_range` if a range's `begin`
/// exceeds its `end` or the document's size, or if the document has no byte at an offset. It throws
/// `Error` for an offset before `dropped`.
class DocumentReader {
 public:
  virtual ~DocumentReader() = default;

  [[nodiscard]] virtual const DocumentInfo& info() const = 0;
  /// The first bytes, which retention has dropped. They still count in sizes, offsets and lines.
  [[nodiscard]] virtual std::uint64_t dropped() const = 0;

  /// Passes the bytes to `sink` in pieces, which live until it returns. Memory use is constant.
  virtual void read(Range range, const std::function<void(std::string_view)>& sink) = 0;
  /// Returns the bytes in one piece, which lives until the next `view` or the reader's end.
  [[nodiscard]] virtual std::string_view view(Range range) = 0;

  /// Returns the number of the line that has the byte at `offset`. A newline belongs to the line
  /// that it ends. It reads at most one frame of text.
  [[nodiscard]] virtual std::uint64_t line_number(std::uint64_t offset) = 0;
  /// Returns that line's number and range. O(its length).
  [[nodiscard]] virtual Line line_at(std::uint64_t offset) = 0;
};

/// A sequence of results that are found as they are asked for. One thread uses a cursor at a time.
/// A cursor keeps its snapshot alive, so it may outlive the `Index` that made it.
template <class Result>
class Cursor {
 public:
  virtual ~Cursor() = default;

  /// Returns the next result, which lives until the next call, or null at the end. Once it has
  /// thrown, it throws the same again.
  [[nodiscard]] const Result* next() {
    if (failure_) std::rethrow_exception(failure_);
    try {
      return advance();
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
  }

  /// Returns the place after the last result, also if `next` has thrown since, as a short string of
  /// letters, digits and dots. The call that made this cursor, given the same arguments and this
  /// bookmark, goes on from there, even in another process. An empty bookmark is the beginning.
  [[nodiscard]] virtual std::string bookmark() const = 0;

 private:
  [[nodiscard]] virtual const Result* advance() = 0;

  std::exception_ptr failure_;
};

/// A cursor whose results come document by document.
///
/// Its bookmarks also hold in later snapshots of the index. Text that was added before the
/// bookmark's place is then not searched. An unfinished last line that has grown comes again, and
/// so does a document with a new version, from its start, except in a list of documents. Once
/// `compact`, `snapshot` or `merge` has renumbered the documents, a bookmark is refused with an
/// `Error`.
template <class Result>
class DocumentCursor : public Cursor<Result> {
 public:
  /// Returns a reader of the last result's document, which has the text round that result at hand.
  /// It is the same object for the cursor's whole life. Its calls throw `std::out_of_range` before
  /// the first result, and obey the same `Control` as the cursor.
  [[nodiscard]] virtual DocumentReader& document() = 0;
  /// Whether the last result is this cursor's first, or in another document than the one before.
  [[nodiscard]] virtual bool starts_document() const = 0;
  /// Passes over the remaining results in the last result's document.
  virtual void skip_document() = 0;
};

}  // namespace sufx
