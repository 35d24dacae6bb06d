// Whether brackets of several kinds are balanced, under edits: membership in a Dyck language
// (Albert, "Longest Common Extension of a Dynamic String in Parallel Constant Time", section 7.1).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "sufx/sequence.h"

namespace sufx {

/// The first closing bracket that does not match, or if all do, the first that is never closed.
struct BracketFault {
  enum class Kind : std::uint8_t {
    /// A closing bracket comes while none is open.
    kUnopened,
    /// A closing bracket is of another kind than the innermost open one.
    kMismatched,
    kUnclosed,
  };

  Kind kind = Kind::kUnopened;
  std::uint64_t offset = 0;
  /// For `kMismatched`, where the innermost open bracket is.
  std::optional<std::uint64_t> opened{};

  friend bool operator==(const BracketFault&, const BracketFault&) = default;
};

/// Checks the sequences of one family, and remembers the brackets that each large block leaves
/// unmatched. Other bytes mean nothing, so quotes and comments hide no bracket. The family must
/// outlive the checker, and the rule for threads is the family's.
class BracketChecker {
 public:
  /// `pairs` has each kind's opening bracket and then its closing one. Throws
  /// `std::invalid_argument` unless those are distinct ASCII characters.
  explicit BracketChecker(const SequenceFamily& family, std::string_view pairs = "()[]{}");
  BracketChecker(BracketChecker&& other) noexcept;
  BracketChecker& operator=(BracketChecker&& other) noexcept;
  ~BracketChecker();

  /// Returns none if the brackets are balanced. The first call reads the text. After an edit of any
  /// kind it takes O(log n) operations on sequences, which is O(log² n) blocks, amortized.
  [[nodiscard]] std::optional<BracketFault> first_fault(const Sequence& text);

  /// Counts the bytes and powers that all calls so far have handled.
  [[nodiscard]] std::uint64_t steps() const;

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace sufx
