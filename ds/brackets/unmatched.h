// What is left of a text's brackets when those that pair up within it are taken out.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "sufx/sequence.h"

namespace sufx {

/// A string of kinds of bracket. Most are short, and only a long one is worth its signatures. Each
/// operation is O(1) operations on sequences.
class Kinds {
 public:
  Kinds() = default;
  Kinds(std::string kinds, SequenceFamily& family) : short_(std::move(kinds)) {
    if (short_.size() > kLongestShort) long_ = family.make(std::exchange(short_, {}));
  }

  [[nodiscard]] std::uint64_t size() const { return long_ ? long_->size() : short_.size(); }
  [[nodiscard]] std::string first(std::uint64_t count) const {
    return long_ ? long_->text(0, count) : short_.substr(0, count);
  }

  /// Whether the shorter of the two begins the other.
  [[nodiscard]] bool agrees_with(const Kinds& other) const {
    const std::uint64_t shared = std::min(size(), other.size());
    if (long_ && other.long_) return long_->lce(0, *other.long_, 0) == shared;
    return first(shared) == other.first(shared);
  }

  /// Returns this string, and then `later` without its first `skipped` kinds.
  [[nodiscard]] Kinds before(const Kinds& later, std::uint64_t skipped,
                             SequenceFamily& family) const {
    if (skipped >= later.size()) return *this;
    if (!later.long_) {
      const std::string rest = later.short_.substr(skipped);
      return long_ ? Kinds(long_->insert(size(), rest)) : Kinds(short_ + rest, family);
    }
    if (size() + later.size() - skipped <= kLongestShort)
      return {short_ + later.long_->text(skipped), family};
    if (long_) return Kinds(later.long_->replace(0, skipped, *long_));
    return size() + skipped == 0 ? later : Kinds(later.long_->replace(0, skipped, short_));
  }

 private:
  static constexpr std::size_t kLongestShort = 1024;

  explicit Kinds(Sequence kinds) : long_(std::move(kinds)) {}

  std::string short_;
  std::optional<Sequence> long_;
};

/// Brackets pair up by their depth alone. Each string is in the order in which the text around it
/// would match it: `closing` from the left, and `opening` from the right.
struct Unmatched {
  [[nodiscard]] Unmatched then(const Unmatched& later, SequenceFamily& family) const {
    return {closing.before(later.closing, opening.size(), family),
            later.opening.before(opening, later.closing.size(), family),
            has_mismatch || later.has_mismatch || !opening.agrees_with(later.closing)};
  }

  Kinds closing;
  Kinds opening;
  /// Whether some pair is of two kinds.
  bool has_mismatch = false;
};

}  // namespace sufx
