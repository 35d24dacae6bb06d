// The squares of a text under edits (Albert, "Longest Common Extension of a Dynamic String in
// Parallel Constant Time", section 7.2). A square is a string that is written twice in a row.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "sufx/range.h"
#include "sufx/sequence.h"

namespace sufx {

/// A run: a range of bytes that is at least twice as long as its shortest period, and that extends
/// in neither direction. Its squares are its parts whose length is an even multiple of the period,
/// and every square is in exactly one run that way.
struct TandemRepeat {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint64_t period = 0;

  friend auto operator<=>(const TandemRepeat&, const TandemRepeat&) = default;
};

/// Returns the runs that have the byte at `offset`, in order. It takes O(log n) LCEs of `text` as a
/// rule, and O(1) more for each run. docs/papers.md gives the worst case.
[[nodiscard]] std::vector<TandemRepeat> tandem_repeats_at(const Sequence& text,
                                                          std::uint64_t offset);

/// The runs that an edit has changed, in order. One that has only grown or shrunk is in both lists,
/// and one that has only moved is in neither.
struct SquareChanges {
  /// These have the offsets of the text before the edit.
  std::vector<TandemRepeat> broken;
  std::vector<TandemRepeat> made;
};

/// A text and the number of its runs. The rules for lifetime and threads are those of its sequence.
class Squares {
 public:
  /// Counts the runs, in about linear time and five bytes of memory for each byte. `watch` is
  /// called often meanwhile, and may throw. Throws `std::length_error` for a text of 4 GiB or more.
  explicit Squares(Sequence text, const std::function<void()>& watch = {});

  [[nodiscard]] const Sequence& text() const { return text_; }
  [[nodiscard]] std::uint64_t runs() const { return runs_; }
  [[nodiscard]] bool is_square_free() const { return runs_ == 0; }

  /// Edits as `Sequence::replace` does. It takes four calls of `tandem_repeats_at`, and a scan of
  /// the bytes that go and come. If it throws, nothing has changed.
  SquareChanges replace(std::uint64_t begin, std::uint64_t end, std::string_view bytes);

 private:
  Sequence text_;
  std::uint64_t runs_ = 0;
};

}  // namespace sufx
