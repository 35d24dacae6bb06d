#include "indexer/regex/pike_machine.h"

#include <algorithm>
#include <utility>

#include "indexer/regex/named_classes.h"
#include "indexer/text/characters.h"

namespace sufx {
namespace {

constexpr std::size_t kUnset = SIZE_MAX;

std::int32_t distance(std::size_t instructions) { return static_cast<std::int32_t>(instructions); }

bool is_word_edge(std::string_view text, std::size_t at, Unit unit) {
  const auto is_word = [unit](Character symbol) {
    return (unit == Unit::kCharacters || symbol.code < 0x80) && is_in_word_class(symbol.code);
  };
  const bool word_follows = at < text.size() && is_word(first_symbol(text.substr(at), unit));
  if (at == 0) return word_follows;
  text = text.substr(0, at);
  return word_follows != is_word(first_symbol(text.substr(start_of_character(text, at - 1))));
}

bool holds(const RegexLeaf& assertion, std::string_view text, std::size_t at) {
  using enum RegexLeaf::Kind;
  if (assertion.is_about_words())
    return is_word_edge(text, at, assertion.unit) == (assertion.kind == kWordEdge);
  if (assertion.kind == kLineStart) return at == 0 || text[at - 1] == '\n';
  if (assertion.kind == kLineEnd) return at == text.size() || text[at] == '\n';
  return at == (assertion.kind == kTextStart ? 0 : text.size());
}

}  // namespace

/// Threads advance a byte at a time, in order of preference. One that has taken a character sleeps
/// until that ends.
class PikeMachine::Run {
 public:
  Run(const PikeMachine& machine, std::string_view text, std::size_t groups)
      : code_(machine.code_),
        leaves_(machine.regex_.leaves),
        unit_(machine.unit_),
        text_(text),
        slots_(2 * groups) {}

  /// Returns the slots of the preferred match, if there is one.
  std::optional<std::vector<std::size_t>> from(std::size_t first) && {
    std::size_t start = first;  // Where the next match may begin.
    for (at_ = first; at_ <= text_.size() && (!found_ || !next_.empty()); ++at_) {
      std::swap(current_, next_);
      std::swap(current_slots_, next_slots_);
      next_.clear();
      next_slots_.clear();
      if (!step() && !found_ && at_ == start) {
        std::ranges::fill(slots_, kUnset);
        follow(0);
        if (at_ < text_.size()) start += first_symbol(text_.substr(at_), unit_).size;
      }
      if (found_ && slots_.empty()) break;
    }
    return std::move(found_);
  }

 private:
  struct Thread {
    std::size_t instruction;
    std::size_t wakes_at;
  };
  /// An instruction to go on from, or else a slot to restore.
  struct Choice {
    std::size_t instruction;
    std::size_t slot = kUnset;
    std::size_t value = 0;
  };

  /// Returns whether a thread has accepted, which ends all that are less preferred.
  bool step() {
    for (std::size_t thread = 0; thread < current_.size(); ++thread) {
      std::copy_n(current_slots_.data() + thread * slots_.size(), slots_.size(), slots_.begin());
      if (current_[thread].wakes_at > at_) {
        keep(current_[thread]);
      } else if (follow(current_[thread].instruction)) {
        return true;
      }
    }
    return false;
  }

  void keep(Thread thread) {
    next_.push_back(thread);
    next_slots_.insert(next_slots_.end(), slots_.begin(), slots_.end());
  }

  bool follow(std::size_t start) {
    for (choices_ = {{start}}; !choices_.empty();) {
      const auto [at, slot, value] = choices_.back();
      choices_.pop_back();
      if (slot != kUnset) {
        slots_[slot] = value;
      } else if (code_[at].operation == kAccept) {
        found_ = slots_;
        return true;
      } else if (std::exchange(visited_[at], at_) != at_) {
        execute(at);
      }
    }
    return false;
  }

  void execute(std::size_t at) {
    const Instruction::Operation operation = code_[at].operation;
    const auto argument = static_cast<std::size_t>(code_[at].argument);
    if (operation == kLeaf) return test(leaves_[argument], at + 1);
    if (operation == kSave && argument < slots_.size())
      choices_.push_back({0, argument, std::exchange(slots_[argument], at_)});
    if (operation == kSplit) choices_.push_back({at + argument});
    if (operation != kJump) choices_.push_back({at + 1});
    if (operation == kJump || operation == kLazySplit) choices_.push_back({at + argument});
  }

  void test(const RegexLeaf& leaf, std::size_t next) {
    if (leaf.kind != RegexLeaf::Kind::kSymbol) {
      if (holds(leaf, text_, at_)) choices_.push_back({next});
    } else if (at_ < text_.size()) {
      const Character symbol = first_symbol(text_.substr(at_), leaf.unit);
      if (leaf.symbols.contains(symbol.code)) keep({next, at_ + symbol.size});
    }
  }

  const Code& code_;
  const std::vector<RegexLeaf>& leaves_;
  Unit unit_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<std::size_t> slots_;  // Those of the thread that is being followed.
  std::vector<std::size_t> visited_ = std::vector(code_.size(), kUnset);  // At which offset last.
  std::vector<Choice> choices_;
  std::vector<Thread> current_;
  std::vector<Thread> next_;
  std::vector<std::size_t> current_slots_;
  std::vector<std::size_t> next_slots_;
  std::optional<std::vector<std::size_t>> found_;
};

PikeMachine::Code PikeMachine::choice(const RegexNode& node, std::span<const Code> codes) {
  Code code;
  std::vector<std::size_t> jumps;
  for (const RegexNode::Id part : std::span(node.parts).first(node.parts.size() - 1)) {
    code.push_back({kSplit, distance(codes[part].size() + 2)});
    code.insert(code.end(), codes[part].begin(), codes[part].end());
    jumps.push_back(code.size());
    code.push_back({kJump});
  }
  code.insert(code.end(), codes[node.parts.back()].begin(), codes[node.parts.back()].end());
  for (const std::size_t jump : jumps) code[jump].argument = distance(code.size() - jump);
  return code;
}

// A loop is tested at its end, so that it prefers what RE2 does when its part matches nothing.
PikeMachine::Code PikeMachine::repeat(const RegexNode& node, const Code& part) {
  const bool is_lazy = node.text.ends_with('?');
  const bool loops = node.most == RegexNode::kUnbounded;
  const std::size_t copies = loops ? std::max(node.least, 1U) : node.most;
  const std::size_t size = copies * part.size() + (copies - node.least) + (loops ? 1 : 0);
  Code code;
  for (std::size_t copy = 0; copy < copies; ++copy) {
    if (copy >= node.least)
      code.push_back({is_lazy ? kLazySplit : kSplit, distance(size - code.size())});
    code.insert(code.end(), part.begin(), part.end());
  }
  if (loops) code.push_back({is_lazy ? kSplit : kLazySplit, -distance(part.size())});
  return code;
}

PikeMachine::PikeMachine(const RustRegex& regex) : regex_(regex) {
  using Kind = RegexNode::Kind;
  for (const RegexLeaf& leaf : regex.leaves) {
    if (leaf.unit == Unit::kBytes &&
        (!leaf.symbols.is_ascii() || leaf.kind == RegexLeaf::Kind::kNoWordEdge))
      unit_ = Unit::kBytes;
  }
  std::vector<Code> codes;
  bool has_group_0 = false;
  const auto grouped = [](Code code, std::uint32_t number) {
    code.insert(code.begin(), {kSave, distance(2 * number)});
    code.push_back({kSave, distance(2 * number + 1)});
    return code;
  };
  for (const RegexNode& node : regex.tree.nodes) {
    Code code;
    if (node.is_leaf()) {
      code = {{kLeaf, distance(node.least)}};
    } else if (node.kind == Kind::kAlternation) {
      code = choice(node, codes);
    } else if (node.kind == Kind::kRepeat) {
      code = repeat(node, codes[node.parts[0]]);
    } else if (node.kind == Kind::kGroup) {
      code = grouped(std::move(codes[node.parts[0]]), node.least);
      has_group_0 = node.least == 0;
    } else {
      for (const RegexNode::Id part : node.parts) {
        const Code used = std::move(codes[part]);
        code.insert(code.end(), used.begin(), used.end());
      }
    }
    codes.push_back(std::move(code));
  }
  code_ = has_group_0 ? std::move(codes.back()) : grouped(std::move(codes.back()), 0);
  code_.push_back({kAccept});
}

bool PikeMachine::match(std::string_view text, std::size_t from,
                        std::span<GroupMatch> groups) const {
  const auto slots = Run(*this, text, groups.size()).from(from);
  for (std::size_t group = 0; slots && group < groups.size(); ++group) {
    const Range range{(*slots)[2 * group], (*slots)[2 * group + 1]};
    groups[group] = range.end == kUnset ? GroupMatch() : range;
  }
  return slots.has_value();
}

}  // namespace sufx
