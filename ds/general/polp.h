// The general POLP, for any number of subsets. POLP is the problem of "Predecessor search on
// Dynamic Subsets of an Ordered Dynamic List" (Kopelowitz, section 5). In a suffix tree, the *list*
// is the rows of the BWT, *subset* c is the positions of c in the BWT, and a *member* of c is one
// of those positions.
//
// Each subset is a y-fast trie over the list's order. A bucket's representative is made the first
// node of a chunk, and its key is that chunk's tag. So a change of tag moves one key of one trie.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "ds/general/order_list.h"
#include "ds/general/y_fast_tries.h"

namespace sufx {

/// Subsets are disjoint, and nothing is ever removed. No cost depends on the number of subsets;
/// docs/general.md compares each bound with the paper's. Const members may be called from many
/// threads. After `std::bad_alloc` the structure may only be destroyed.
class GeneralPolp final : private OrderList::Client {
  struct Keys {
    using Element = Handle;
    using Pivot = OrderList::Pivot;

    [[nodiscard]] Pivot pivot(Handle node) const { return order->pivot(node); }
    [[nodiscard]] static std::uint64_t key(const Pivot& pivot) { return pivot.tag; }
    [[nodiscard]] bool is_at_most(Handle node, const Pivot& pivot) const {
      return order->is_at_most(node, pivot);
    }
    void prefetch_handle(Handle node) const { order->prefetch_handle(node); }
    void prefetch_order(Handle node) const { order->prefetch_order(node); }
    void prefetch_ties(Handle node) const { order->prefetch_group(node); }

    const OrderList* order;
  };

 public:
  using Hint = YFastTries<Keys>::Hint;
  static constexpr std::size_t kMostHints = YFastTries<Keys>::kMostHints;

  /// Makes a list of one node, the head, which always stays first.
  explicit GeneralPolp(const GeneralOptions& options = {}, OrderList::OnSplit on_split = {})
      : order_(options, this, std::move(on_split)), subsets_({&order_}, options) {}
  GeneralPolp(const GeneralPolp&) = delete;
  GeneralPolp& operator=(const GeneralPolp&) = delete;
  ~GeneralPolp() = default;

  /// The new node is in no subset, and its handle is the former `size()`.
  Handle insert_after(Handle node) { return order_.insert_after(node); }
  Handle insert_after(Slot slot) { return order_.insert_after(slot); }

  /// Makes `node`, which is in no subset, a member of `subset`. Returns its neighbours there.
  /// A hint that was found in that subset never changes the result, and spares the search if it is
  /// nearly right.
  Neighbours<Handle> join(Handle node, Subset subset, const Hint* hint = nullptr) {
    const Neighbours<Handle> found = subsets_.insert(subset, node, hint);
    order_.work();
    return found;
  }

  /// Completes up to `kMostHints` hints, which have their subsets and nodes.
  void find_hints(std::span<Hint* const> hints) const { subsets_.find_hints(hints); }

  [[nodiscard]] const OrderList& order() const { return order_; }
  /// The nearest members of `subset` on each side of any node.
  [[nodiscard]] Neighbours<Handle> neighbours(Handle node, Subset subset) const {
    return subsets_.neighbours(subset, node);
  }
  [[nodiscard]] std::optional<Handle> last(Subset subset) const { return subsets_.last(subset); }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  /// Counts the comparisons, probes and moves of all changes so far.
  [[nodiscard]] std::uint64_t steps() const { return order_.steps() + subsets_.steps(); }
  [[nodiscard]] std::size_t memory() const { return order_.memory() + subsets_.memory(); }
  [[nodiscard]] bool is_consistent() const {
    return order_.is_consistent() && subsets_.is_consistent();
  }

 private:
  [[nodiscard]] std::optional<Handle> wanted() const override {
    return subsets_.next_representative();
  }
  Subset granted() override { return subsets_.split_largest(); }
  void relabelled(Subset subset, OrderList::Tag old_tag, OrderList::Tag new_tag) override {
    subsets_.rekey(subset, old_tag, new_tag);
  }

  OrderList order_;
  YFastTries<Keys> subsets_;
};

}  // namespace sufx
