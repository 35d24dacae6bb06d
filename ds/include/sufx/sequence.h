// Persistent sequences of bytes with exact equality in O(1), and longest common extensions after
// any edits (Mehlhorn, Sundar and Uhrig, "Maintaining Dynamic Sequences under Equality-Tests in
// Polylogarithmic Time").
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "sufx/range.h"

namespace sufx {

/// How a sequence is cut into blocks. The rule affects no result.
enum class BlockRule : std::uint8_t {
  /// A block begins at each local minimum of random priorities (section 2.1).
  kRandomized,
  /// A block begins at each local maximum of a colouring by deterministic coin tossing (section
  /// 2.2), so no block has more than five powers (runs of one smaller block).
  kDeterministic,
};

struct SequenceOptions {
  BlockRule rule = BlockRule::kRandomized;
  /// Leaf blocks have about twice this many bytes, and are cut by a hash. The default is 32, except
  /// under the deterministic rule, where it is 0 and gives the paper's single symbols.
  std::optional<std::uint16_t> leaf_radius{};
  /// The default is a random seed, so that no text is always slow. The seed affects no result.
  std::optional<std::uint64_t> seed{};
};

struct Block;
class SequenceFamily;

/// An immutable value that is copied in O(1). An edit returns a new sequence that shares most of
/// its memory with the old one. Memory is reclaimed when the last sequence that uses it is
/// destroyed.
///
/// Costs count *blocks*, whose size is O(1) expected under the randomized rule and O(1) under the
/// deterministic one. An offset past `size()` throws `std::out_of_range`. A call on sequences of
/// different families throws `std::invalid_argument`. A family must outlive its sequences, and only
/// one thread at a time may use it, even to read.
class Sequence {
 public:
  /// An edit whose result would be longer throws `std::length_error`.
  static constexpr std::uint64_t kLongest = std::uint64_t{1} << 62U;

  Sequence(const Sequence& other) : Sequence(*other.family_, other.root_) {}
  Sequence(Sequence&& other) noexcept
      : family_(other.family_), root_(std::exchange(other.root_, nullptr)) {}
  Sequence& operator=(Sequence other) noexcept;
  ~Sequence();

  [[nodiscard]] std::uint64_t size() const;

  // Edits: O(log n) blocks, and O(1) for each new byte. Ranges are half-open.

  [[nodiscard]] Sequence replace(std::uint64_t begin, std::uint64_t end,
                                 std::string_view bytes) const;
  [[nodiscard]] Sequence replace(std::uint64_t begin, std::uint64_t end,
                                 const Sequence& other) const;
  /// `more` is bytes or a sequence.
  template <class More>
  [[nodiscard]] Sequence insert(std::uint64_t offset, const More& more) const {
    return replace(offset, offset, more);
  }
  [[nodiscard]] Sequence erase(std::uint64_t begin, std::uint64_t end) const {
    return replace(begin, end, std::string_view());
  }
  [[nodiscard]] Sequence concatenate(const Sequence& later) const {
    return splice(size(), {}, later, 0);
  }
  [[nodiscard]] std::pair<Sequence, Sequence> split(std::uint64_t offset) const {
    return {erase(offset, size()), erase(0, offset)};
  }
  [[nodiscard]] Sequence substring(std::uint64_t begin, std::uint64_t end) const {
    return erase(end, size()).erase(0, begin);
  }

  // Comparisons.

  /// Exact, and O(1).
  friend bool operator==(const Sequence& one, const Sequence& other) {
    one.check_family(other);
    return one.root_ == other.root_;
  }
  /// Compares lexicographically, by unsigned bytes. O(log n) blocks.
  friend std::strong_ordering operator<=>(const Sequence& one, const Sequence& other);
  /// Returns the longest common extension: how many bytes from `offset` on, or backward before it,
  /// equal those of `other` at `other_offset`. O(log n) blocks.
  [[nodiscard]] std::uint64_t lce(std::uint64_t offset, const Sequence& other,
                                  std::uint64_t other_offset,
                                  Direction direction = Direction::kForward) const;
  /// Whether both sequences have the same `length` bytes at their offsets. O(log n) blocks.
  [[nodiscard]] bool matches(std::uint64_t offset, const Sequence& other,
                             std::uint64_t other_offset, std::uint64_t length) const {
    return lce(offset, other, other_offset) >= length;
  }

  // Reading: O(log n) blocks, and O(1) for each byte.

  /// Passes the bytes to `sink` in pieces, which are valid until the call returns.
  void read(std::uint64_t begin, std::uint64_t end,
            const std::function<void(std::string_view)>& sink) const;
  /// Returns the bytes at [`begin`, `end`), with `end` clamped to the sequence's size.
  [[nodiscard]] std::string text(std::uint64_t begin = 0, std::uint64_t end = UINT64_MAX) const;

 private:
  friend class SequenceFamily;
  friend struct SequenceLevels;
  friend struct SequenceProbe;

  Sequence(SequenceFamily& family, const Block* root);

  /// Concatenates the first `kept` bytes of this sequence, `bytes`, and `later` from `resumed` on.
  [[nodiscard]] Sequence splice(std::uint64_t kept, std::string_view bytes, const Sequence& later,
                                std::uint64_t resumed) const;

  void check_family(const Sequence& other) const;
  void check_range(std::uint64_t begin, std::uint64_t end) const;

  SequenceFamily* family_;
  const Block* root_;  // Null for the empty sequence.
};

/// A set of sequences that can be compared with each other. Equal contents have the same signature,
/// whatever edits produced them.
class SequenceFamily {
 public:
  explicit SequenceFamily(const SequenceOptions& options = {});
  SequenceFamily(const SequenceFamily&) = delete;
  SequenceFamily& operator=(const SequenceFamily&) = delete;
  ~SequenceFamily();

  /// O(bytes) expected.
  [[nodiscard]] Sequence make(std::string_view bytes = {}) {
    return Sequence(*this, nullptr).insert(0, bytes);
  }

  /// Bytes that the live sequences take.
  [[nodiscard]] std::size_t memory() const;

 private:
  friend class Sequence;
  friend struct SequenceLevels;
  friend struct SequenceProbe;
  struct Parts;

  std::uint64_t steps_ = 0;
  std::unique_ptr<Parts> parts_;
};

}  // namespace sufx
