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

/// How a sequence is cut into blocks. No answer depends on it.
enum class BlockRule : std::uint8_t {
  /// A block begins at each local minimum of random priorities (section 2.1).
  kRandomized,
  /// A block begins at each local maximum of a colouring by deterministic coin tossing (section
  /// 2.2), so none has more than five powers.
  kDeterministic,
};

struct SequenceOptions {
  BlockRule rule = BlockRule::kRandomized;
  /// The lowest blocks have about twice as many bytes. They are cut by a hash, so under the
  /// deterministic rule the default is 0, which gives the paper's single symbols; otherwise it
  /// is 32.
  std::optional<std::uint16_t> leaf_radius{};
  /// By default it is drawn afresh, so that no text is slow every time. No answer depends on it.
  std::optional<std::uint64_t> seed{};
};

struct Block;
class SequenceFamily;

/// A value that never changes, and is copied in O(1). Edits return a new one that shares most of
/// its memory, which is reclaimed when the last sequence that uses it goes.
///
/// Costs count *blocks*, of which a level has O(1) expected size under the randomized rule and O(1)
/// size under the deterministic one. An offset past `size()` throws `std::out_of_range`.
/// Sequences that meet in a call are of one family, or it throws `std::invalid_argument`. The
/// family must outlive them, and is used by one thread at a time, even to read.
class Sequence {
 public:
  /// Longer results throw `std::length_error`.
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
  /// By unsigned bytes. O(log n) blocks.
  friend std::strong_ordering operator<=>(const Sequence& one, const Sequence& other);
  /// How many bytes from `offset` on, or backward before it, are the same as those of `other` at
  /// `other_offset`. O(log n) blocks.
  [[nodiscard]] std::uint64_t lce(std::uint64_t offset, const Sequence& other,
                                  std::uint64_t other_offset,
                                  Direction direction = Direction::kForward) const;
  /// Whether both have `length` bytes at their offsets, and the same ones. O(log n) blocks.
  [[nodiscard]] bool matches(std::uint64_t offset, const Sequence& other,
                             std::uint64_t other_offset, std::uint64_t length) const {
    return lce(offset, other, other_offset) >= length;
  }

  // Reading: O(log n) blocks, and O(1) for each byte.

  /// Passes the bytes on in pieces, which live until the call returns.
  void read(std::uint64_t begin, std::uint64_t end,
            const std::function<void(std::string_view)>& sink) const;
  /// The bytes at [`begin`, `end`), cut off at the sequence's end.
  [[nodiscard]] std::string text(std::uint64_t begin = 0, std::uint64_t end = UINT64_MAX) const;

 private:
  friend class SequenceFamily;
  friend struct SequenceProbe;

  Sequence(SequenceFamily& family, const Block* root);

  /// The first `kept` bytes of this, then `bytes`, and then `later` from `resumed` on.
  [[nodiscard]] Sequence splice(std::uint64_t kept, std::string_view bytes, const Sequence& later,
                                std::uint64_t resumed) const;

  void check_family(const Sequence& other) const;
  void check_range(std::uint64_t begin, std::uint64_t end) const;

  SequenceFamily* family_;
  const Block* root_;  // Null if it is empty.
};

/// Sequences that can be compared with each other. Equal contents have one signature, however they
/// came about.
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
  friend struct SequenceProbe;
  struct Parts;

  std::uint64_t steps_ = 0;
  std::unique_ptr<Parts> parts_;
};

}  // namespace sufx
