// The packed POLP: a dynamic BWT with its LCP array. POLP is the problem of "Predecessor search on
// Dynamic Subsets of an Ordered Dynamic List" (Kopelowitz, "On-line Indexing for General Alphabets
// via Predecessor Queries on Subsets of an Ordered List", section 5). In the paper's words, the
// *list* is the rows of the BWT, *subset* c is the positions of byte c in the BWT, and a *member*
// of c is one of those positions.
//
// Unlike the paper's structure, this one identifies an entry by its rank, and is one B+-tree of
// packed chunks. It trades O(log log n) expected time for O(log n) worst-case time with few cache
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
  /// A chunk splits at this many entries, and an inner node at this many children. Both limits are
  /// at least 4. Values below the defaults serve only to test splitting.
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
    /// The entry's LCP with one neighbour, which is at least the old LCP between the neighbours.
    /// The old LCP (0 at the end of the list) becomes its LCP with the other neighbour.
    Link link;
    /// The BWT symbol, or nothing for a terminator.
    std::optional<Symbol> symbol;
    std::optional<Position> sample;
  };

  /// The by-products of an insertion.
  struct Insertion {
    /// Meaningless for a terminator.
    Membership membership;
    /// Whether the insertion creates a suffix tree node: in the interval of entries that share at
    /// least the link's LCP with the new entry, no other adjacent pair has exactly that LCP.
    bool lcp_is_new = false;
  };

  /// Makes a list of one terminator, the head, which always stays first.
  explicit PackedPolp(const PackedOptions& options = {});

  /// Makes the list of `entries`, with `lcps[i]` between entries `i` and `i + 1` and 0 after
  /// the last. O(size).
  PackedPolp(const Slice& entries, std::span<const Lcp> lcps, const PackedOptions& options = {});

  Insertion insert(const NewEntry& entry, const Hint* hint = nullptr);

  /// Replaces the terminator at `entry` with the BWT symbol `symbol`.
  Membership join(Rank entry, Symbol symbol);

  /// Gives `entry` a sample, unless it has one.
  void set_sample(Rank entry, Position position);

  /// O(1).
  [[nodiscard]] Rank size() const { return size_; }
  [[nodiscard]] unsigned height() const { return height_; }
  /// These count `symbol` in the BWT, and all smaller symbols (the FM-index's C array). O(1).
  [[nodiscard]] Rank members(Symbol symbol) const;
  [[nodiscard]] Rank members_below(Symbol symbol) const {
    return totals_->groups[symbol / kGroupSize] +
           totals_->within[symbol / kGroupSize][symbol % kGroupSize];
  }

  [[nodiscard]] std::optional<Symbol> symbol(Rank entry) const;
  [[nodiscard]] std::optional<Position> sample(Rank entry) const;

  /// Counts the occurrences of `symbol` in the BWT before `end`, which may be `size()`.
  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const;
  /// Returns the occurrence of `symbol` that has `index` occurrences before it, if there is one.
  [[nodiscard]] std::optional<Rank> select(Rank index, Symbol symbol) const;
  /// The nearest member of `symbol` before, or after, `entry`.
  [[nodiscard]] std::optional<Rank> predecessor(Rank entry, Symbol symbol) const;
  [[nodiscard]] std::optional<Rank> successor(Rank entry, Symbol symbol) const;

  /// The range minimum of the LCPs between two entries, `first < last`.
  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const;
  /// Returns the farthest entry on `side` whose LCP with `entry` is at least `lcp`, or `entry`.
  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const;

  /// Returns the entries at [`begin`, `end`). O(height + `end` - `begin`).
  [[nodiscard]] Slice read(Rank begin, Rank end) const;

  /// Bytes held. O(1).
  [[nodiscard]] std::size_t memory() const { return sizeof *this + arena_->memory(); }
  /// Whether every count, minimum and size limit holds. O(size).
  [[nodiscard]] bool is_consistent() const;

 private:
  friend class Chain;
  friend class LookAhead;
  friend struct Routines;

  /// The C array has two levels, so that a new member updates two rows instead of sixteen.
  static constexpr unsigned kGroupSize = std::tuple_size_v<WideRow>;
  struct alignas(kCacheLine) Totals {
    WideRow groups;
    std::array<WideRow, kSymbols / kGroupSize> within;
  };

  /// The origin of a search for the closest member. Entries below `index` are on the left, across
  /// the LCPs below `left_end`; the rest are on the right. The caps bound each side's LCP.
  struct SearchOrigin {
    unsigned index;
    unsigned left_end;
    Lcp left_cap = kUnboundedLcp;
    Lcp right_cap = kUnboundedLcp;
  };
  /// The LCP with the nearest member on one side or, if the chunk has none, up to the chunk's edge.
  struct SideLcp {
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
                      Bits members, SearchOrigin from) const;
  bool lcp_is_new(const auto& simd, const Path& path, const Chunk& chunk, unsigned index, Link link,
                  Lcp before) const;

  /// Fills `path` and returns the index of `entry` in its chunk.
  unsigned find(Rank entry, Path& path) const;
  [[nodiscard]] Link closest_beyond(const Path& path, Symbol symbol, SideLcp left,
                                    SideLcp right) const;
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
