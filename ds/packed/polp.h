// The packed POLP: an ordered list with predecessor search in its subsets (Kopelowitz, "On-line
// Indexing for General Alphabets via Predecessor Queries on Subsets of an Ordered List", section
// 5), for 256 subsets, with an LCP between each two neighbours.
//
// Unlike the paper's structure it names an entry by its rank, and it is one B+-tree of packed
// chunks. That trades O(log log n) expected time for O(log n) worst-case time with few cache
// misses, and a few bytes per entry.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>

#include "ds/packed/path.h"
#include "ds/packed/types.h"
#include "ds/simd/kernels.h"

namespace sufx {

struct PackedOptions {
  /// A chunk splits when it has this many entries, an inner node when it has this many children.
  /// Both are at least 4. Smaller values than the defaults serve only to test splitting.
  unsigned chunk_capacity = Chunk::kCapacity;
  unsigned node_capacity = BottomNode::kCapacity;
  Isa isa = default_isa();

  template <class Node>
  [[nodiscard]] unsigned capacity_of() const {
    return std::min(node_capacity, Node::kCapacity);
  }
};

class Chain;
class LookAhead;
struct Routines;

/// Each entry is a member of one subset, or a *terminator* that is in none. Ranks are order tags:
/// `a` precedes `b` if `a < b`. An insertion shifts the ranks at and after it by one.
///
/// Every operation is O(height) in the worst case unless it says otherwise: an insertion splits
/// at most one node per level, and nothing is ever rebuilt or copied whole. Const members may be
/// called from many threads. After `std::bad_alloc` the list may only be destroyed.
class PackedPolp {
 public:
  static constexpr Rank kMaxSize = UINT32_MAX;

  struct NewEntry {
    /// From 1 to `size()`.
    Rank rank = 0;
    /// Its LCP with one neighbour, which is at least what the neighbours shared. That earlier
    /// LCP (0 at the end of the list) is its LCP with the other neighbour.
    Link link;
    /// Its subset. None for a terminator.
    std::optional<Symbol> symbol;
    std::optional<Position> sample;
  };

  /// What an insertion found out on its way.
  struct Insertion {
    /// Meaningless for a terminator.
    Membership membership;
    /// Whether the link's LCP is new to its interval: no two other neighbours, among the entries
    /// that share at least that much with the new one, share exactly that much.
    bool lcp_is_new = false;
  };

  /// Makes a list of one terminator, the head, which always stays first.
  explicit PackedPolp(const PackedOptions& options = {});

  /// Makes the list of `entries`, with `lcps[i]` between entries `i` and `i + 1` and 0 after
  /// the last. O(size).
  PackedPolp(const Slice& entries, std::span<const Lcp> lcps, const PackedOptions& options = {});

  Insertion insert(const NewEntry& entry, const Hint* hint = nullptr);

  /// Makes the terminator `entry` a member of `symbol`.
  Membership join(Rank entry, Symbol symbol);

  /// Gives `entry` a sample, unless it has one.
  void set_sample(Rank entry, Position position);

  /// O(1).
  [[nodiscard]] Rank size() const { return size_; }
  [[nodiscard]] unsigned height() const { return height_; }
  /// The number of members of `symbol`, and of all smaller symbols together. O(1).
  [[nodiscard]] Rank members(Symbol symbol) const;
  [[nodiscard]] Rank members_below(Symbol symbol) const {
    return totals_->groups[symbol / kGroupSize] +
           totals_->within[symbol / kGroupSize][symbol % kGroupSize];
  }

  [[nodiscard]] std::optional<Symbol> symbol(Rank entry) const;
  [[nodiscard]] std::optional<Position> sample(Rank entry) const;

  /// The number of members of `symbol` before `end`, which may be `size()`.
  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const;
  /// The member of `symbol` that has `index` members before it, if there are so many.
  [[nodiscard]] std::optional<Rank> select(Rank index, Symbol symbol) const;
  /// The nearest member of `symbol` before, or after, `entry`.
  [[nodiscard]] std::optional<Rank> predecessor(Rank entry, Symbol symbol) const;
  [[nodiscard]] std::optional<Rank> successor(Rank entry, Symbol symbol) const;

  /// The range minimum of the LCPs between two entries, `first < last`.
  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const;
  /// The farthest entry on `side` that shares at least `lcp` with `entry`; at worst `entry`.
  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const;

  /// The entries at [`begin`, `end`). O(height + their number).
  [[nodiscard]] Slice read(Rank begin, Rank end) const;

  /// Bytes held. O(1).
  [[nodiscard]] std::size_t memory() const { return sizeof *this + arena_->memory(); }
  /// Whether every count, minimum and size limit holds. O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  friend class Chain;
  friend class LookAhead;
  friend struct Routines;

  /// Members of smaller symbols, in groups so that a new member bumps two rows and not sixteen.
  static constexpr unsigned kGroupSize = std::tuple_size_v<WideRow>;
  struct alignas(kCacheLine) Totals {
    WideRow groups;
    std::array<WideRow, kSymbols / kGroupSize> within;
  };

  /// Where an entry looks for members from. To its left lie the entries below `index`, across the
  /// LCPs below `left_end` and `left_cap`; to its right the rest, and `right_cap`.
  struct Outlook {
    unsigned index;
    unsigned left_end;
    Lcp left_cap = kUnboundedLcp;
    Lcp right_cap = kUnboundedLcp;
  };
  /// What an entry shares with the nearest member on one side, or else with the chunk's edge.
  struct Reach {
    Lcp lcp;
    bool is_member;
  };

  // Inner loops, in insertion.h.
  Insertion insert(const auto& simd, const NewEntry& entry, const Hint* hint);
  template <class Visit>
  unsigned descend(const auto& simd, Rank entry, Path& path, Visit visit,
                   const Hint* hint = nullptr) const;
  template <class Node>
  Rank add_member(const auto& simd, Path::Step<Node>& step, unsigned level, const Path& path,
                  Symbol symbol);
  void count_member(const auto& simd, Symbol symbol);
  Link closest_member(const auto& simd, const Path& path, const Chunk& chunk, Symbol symbol,
                      Bits members, Outlook from) const;
  bool lcp_is_new(const auto& simd, const Path& path, const Chunk& chunk, unsigned index, Link link,
                  Lcp before) const;

  /// Fills `path` and returns the index of `entry` in its chunk.
  unsigned find(Rank entry, Path& path) const;
  [[nodiscard]] Link closest_beyond(const Path& path, Symbol symbol, Reach left, Reach right) const;
  [[nodiscard]] std::optional<Lcp> lcp_to_member(const Path& from, Side side, Symbol symbol,
                                                 Lcp bound, Lcp floor) const;
  [[nodiscard]] unsigned find_lcp_beyond(Path& path, Side side, Lcp limit) const;
  [[nodiscard]] bool has_lcp_beyond(const Path& from, Link link) const;
  void relink(const Path& path, unsigned level, void* inner);
  void split(Path& path);
  template <class Node>
  void split(Node& inner, const Path::Step<UpperNode>& above);

  PackedOptions options_;
  const Kernels* kernels_;
  const Routines* routines_;
  std::unique_ptr<Arena> arena_;
  Totals* totals_;
  UpperNode* root_ = nullptr;
  unsigned height_ = 0;
  Rank size_ = 0;
};

}  // namespace sufx
