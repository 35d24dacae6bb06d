// The paper keeps the unmatched brackets of each node of a fixed tree over the text, and compares
// them by string equality. Our tree is the sequence's own blocks. An edit shares all but O(log n)
// of those with the text before it, so insertions and deletions work too.
#include <array>
#include <stdexcept>
#include <unordered_map>

#include "ds/brackets/unmatched.h"
#include "ds/hash/mix.h"
#include "ds/sequence/levels.h"
#include "ds/sequence/probe.h"
#include "sufx/brackets.h"

namespace sufx {
namespace {

/// Less text than this is scanned each time, which saves nine tenths of the memory.
constexpr std::uint64_t kLeastRemembered = 512;

bool is_scanned(const Power& power) {
  return power.base->length * power.exponent < kLeastRemembered ||
         (power.base->is_leaf() && power.exponent == 1);
}

/// Visits a block's powers, or the two halves of a higher power.
template <class Visit>
// NOLINTNEXTLINE(misc-no-recursion): `unmatched` gives the bound.
void for_each_part(const Power& power, Visit visit) {
  if (power.exponent == 1) {
    for (const Power& part : power.base->items<Power>()) visit(part);
  } else {
    visit(Power{power.base, power.exponent / 2});
    visit(Power{power.base, power.exponent - power.exponent / 2});
  }
}

}  // namespace

class BracketChecker::Work {
 public:
  Work(const SequenceFamily& family, std::string_view pairs) : family_(family) {
    bool is_valid = !pairs.empty() && pairs.size() % 2 == 0;
    for (std::size_t at = 0; is_valid && at < pairs.size(); ++at) {
      const auto byte = static_cast<unsigned char>(pairs[at]);
      const auto kind = static_cast<int>(at / 2 + 1);
      is_valid = byte < 0x80 && std::exchange(roles_[byte], at % 2 == 0 ? kind : -kind) == 0;
    }
    if (!is_valid)
      throw std::invalid_argument("the brackets must be pairs of distinct ASCII characters");
  }

  std::optional<BracketFault> first_fault(const SequenceLevels& text) {
    using enum BracketFault::Kind;
    if (&text.family() != &family_)
      throw std::invalid_argument("the sequence is of another family");
    if (text.root() == nullptr) return std::nullopt;
    const Unmatched whole = unmatched({text.root(), 1});
    if (known_.size() > 2 * kept_ + 1024) forget_all_but({text.root(), 1});
    if (whole.has_mismatch || whole.closing.size() > 0) {
      const std::uint64_t offset = first_bad_closing(text);
      const std::optional<std::uint64_t> opened = open_before(text, offset, 0);
      return BracketFault{opened ? kMismatched : kUnopened, offset, opened};
    }
    if (whole.opening.size() == 0) return std::nullopt;
    return BracketFault{kUnclosed,
                        open_before(text, text.sequence.size(), whole.opening.size() - 1).value()};
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_ + SequenceProbe::steps(kinds_); }

 private:
  using Key = std::pair<std::uint64_t, std::uint64_t>;  // A block's name, and an exponent.
  struct HashOfKey {
    std::size_t operator()(const Key& key) const { return mix(mix(key.first) + key.second); }
  };
  using Known = std::unordered_map<Key, Unmatched, HashOfKey>;

  /// A parser's state, in which the innermost open bracket comes last.
  struct Scan {
    /// Returns whether the bracket of this role is an opening one, or closes one of its own kind.
    bool take(int role) {
      if (role > 0) {
        opening += static_cast<char>(role);
        return true;
      }
      if (opening.empty()) {
        closing += static_cast<char>(-role);
        return false;
      }
      const bool matches = opening.back() == static_cast<char>(-role);
      opening.pop_back();
      has_mismatch |= !matches;
      return matches;
    }

    std::string closing;
    std::string opening;
    bool has_mismatch = false;
  };

  [[nodiscard]] int role_of(char byte) const { return roles_[static_cast<unsigned char>(byte)]; }

  // NOLINTNEXTLINE(misc-no-recursion): each call is a level lower.
  void scan(const Power& power, Scan& state) {
    for (std::uint64_t copy = 0; copy < power.exponent; ++copy) {
      if (!power.base->is_leaf()) {
        for (const Power& part : power.base->items<Power>()) scan(part, state);
        continue;
      }
      steps_ += power.base->length;
      for (const char byte : power.base->bytes()) {
        if (const int role = role_of(byte); role != 0) state.take(role);
      }
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): each call lowers the level or halves the exponent.
  Unmatched unmatched(const Power& power) {
    ++steps_;
    if (is_scanned(power)) {
      Scan state;
      scan(power, state);
      std::ranges::reverse(state.opening);
      return {{std::move(state.closing), kinds_},
              {std::move(state.opening), kinds_},
              state.has_mismatch};
    }
    const Key key(power.base->name, power.exponent);
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    Unmatched whole;
    // NOLINTNEXTLINE(misc-no-recursion): as above.
    for_each_part(power, [&](const Power& part) { whole = whole.then(unmatched(part), kinds_); });
    return known_[key] = whole;
  }

  void forget_all_but(const Power& root) {
    Known kept;
    for (std::vector<Power> pending = {root}; !pending.empty();) {
      const Power power = pending.back();
      pending.pop_back();
      ++steps_;
      if (auto entry = known_.extract({power.base->name, power.exponent})) {
        kept.insert(std::move(entry));
        for_each_part(power, [&](const Power& part) { pending.push_back(part); });
      }
    }
    known_ = std::move(kept);
    kept_ = known_.size();
  }

  /// Passes the most copies of the next block, among all, half, a quarter and so on, that `passes`
  /// allows, and returns their bytes. If it allows none, the block is opened.
  template <class Passes>
  std::uint64_t advance(Frontier& rest, Passes passes) {
    for (Power power = rest.next(); power.exponent > 0; power.exponent /= 2) {
      if (!passes(unmatched(power))) continue;
      rest.drop_copies(power.exponent);
      return power.exponent * power.base->length;
    }
    rest.open();
    return 0;
  }

  std::uint64_t first_bad_closing(const SequenceLevels& text) {
    Frontier rest = text.frontier(0, Direction::kForward);
    Unmatched passed;
    std::uint64_t offset = 0;
    while (rest.bytes().empty()) {
      offset += advance(rest, [&](const Unmatched& next) {
        if (next.has_mismatch || next.closing.size() > passed.opening.size() ||
            !passed.opening.agrees_with(next.closing)) {
          return false;
        }
        passed = passed.then(next, kinds_);
        return true;
      });
    }
    Scan state{.opening = passed.opening.first(rest.bytes().size())};
    std::ranges::reverse(state.opening);
    for (const char byte : rest.bytes()) {
      if (role_of(byte) != 0 && !state.take(role_of(byte))) break;
      ++offset;
    }
    return offset;
  }

  /// Returns where the bracket is that is open at `offset`, and has `inner` open ones within it.
  std::optional<std::uint64_t> open_before(const SequenceLevels& text, std::uint64_t offset,
                                           std::uint64_t inner) {
    for (Frontier rest = text.frontier(offset, Direction::kBackward); !rest.empty();) {
      if (rest.bytes().empty()) {
        offset -= advance(rest, [&](const Unmatched& next) {
          if (next.opening.size() > inner) return false;
          inner += next.closing.size() - next.opening.size();
          return true;
        });
        continue;
      }
      const int role = role_of(rest.bytes().back());
      rest.drop_bytes(1);
      --offset;
      if (role < 0) ++inner;
      if (role > 0 && inner-- == 0) return offset;
    }
    return std::nullopt;
  }

  const SequenceFamily& family_;
  std::array<int, 256> roles_{};  // A kind from 1 on, which is negative for a closing bracket.
  SequenceFamily kinds_;
  Known known_;
  std::size_t kept_ = 0;
  std::uint64_t steps_ = 0;
};

BracketChecker::BracketChecker(const SequenceFamily& family, std::string_view pairs)
    : work_(std::make_unique<Work>(family, pairs)) {}
BracketChecker::BracketChecker(BracketChecker&& other) noexcept = default;
BracketChecker& BracketChecker::operator=(BracketChecker&& other) noexcept = default;
BracketChecker::~BracketChecker() = default;

std::optional<BracketFault> BracketChecker::first_fault(const Sequence& text) {
  return work_->first_fault({text});
}

std::uint64_t BracketChecker::steps() const { return work_->steps(); }

}  // namespace sufx
