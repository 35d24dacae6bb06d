// The online suffix tree on the paper's own POLP (Kopelowitz, section 2), for any alphabet.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "ds/general/integer_set.h"
#include "ds/general/lcp_list.h"
#include "ds/general/look_ahead.h"
#include "ds/general/polp.h"
#include "indexer/tree/online_tree.h"

namespace sufx {

/// Symbols are arbitrary 32-bit numbers, such as words, code points or tokens, and the time hardly
/// depends on the alphabet's size. For bytes, `PackedTree` is several times faster and smaller.
///
/// A step is O(1) operations of the POLP and of the `LcpList`. Positions are not sampled: each is
/// computed in O(1).
template <class Char = char32_t>
class GeneralTree final : public OnlineTree<Char> {
 public:
  using Letter = LetterOf<Char>;

  /// Makes a tree of one empty document.
  explicit GeneralTree(const GeneralOptions& options = {})
      : polp_(options, [this](Slot first) { lcps_.split(first); }),
        lcps_(options),
        alphabet_(options) {
    first_documents_.push_back(0);
  }

  void forget_text_before(Position /*end*/) override {}  // `read` needs the text.

  [[nodiscard]] Rank size() const override { return static_cast<Rank>(polp_.size()); }
  [[nodiscard]] Rank extend(Rank boundary, Letter letter) const override;
  [[nodiscard]] std::optional<Position> sampled_position(Rank entry) const override;
  [[nodiscard]] Rank lf(Rank entry) const override { return rank_of(handle_at(entry) + 1); }
  [[nodiscard]] BasicSlice<Letter> read(Interval entries) const override;

  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const override {
    return lcps_.lcp_between(lcps_.at(first), lcps_.at(last));
  }
  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const override;
  [[nodiscard]] std::size_t memory() const override {
    return this->text_memory() + polp_.memory() + lcps_.memory() + alphabet_.memory() +
           first_documents_.memory() + look_ahead_.memory();
  }
  [[nodiscard]] bool is_consistent() const override {
    return polp_.is_consistent() && lcps_.is_consistent() && alphabet_.is_consistent();
  }

  /// Calls `visit(position, lcp)` for each entry in order, with its LCP with the next. O(size).
  template <class Visit>
  void visit_entries(Visit visit) const {
    for (Rank entry = 0; entry < size();) {
      Slot slot = lcps_.at(entry);
      for (const Handle handle : polp_.order().nodes_from(slot)) {
        visit(handle - document_at(handle), lcps_.lcp_after(slot));
        ++slot.index;
      }
      entry += slot.index;
    }
  }

 private:
  static constexpr Handle kHandlesPerStretch = 1024;

  void expect(std::span<const Letter> letters, std::span<const Position> starts) override;
  void grow(Position position, std::span<const Letter> letters) override;
  void add_empty_prefix() override;
  [[nodiscard]] Rank open_entry() const override { return rank_of(size() - 1); }
  [[nodiscard]] Rank inverse_lf(Rank entry) const override { return rank_of(handle_at(entry) - 1); }

  [[nodiscard]] Handle empty_prefix(std::uint32_t document) const {
    return this->start_of(document) + document;
  }
  [[nodiscard]] std::uint32_t document_at(Handle entry) const;
  [[nodiscard]] Handle entry_before(std::optional<Handle> member, Letter letter) const;
  [[nodiscard]] Handle handle_at(Rank entry) const { return polp_.order().at(lcps_.at(entry)); }
  [[nodiscard]] Rank rank_of(Handle entry) const {
    return lcps_.rank(polp_.order().slot_of(entry));
  }
  [[nodiscard]] Link link_of(const Neighbours<Handle>& members, Lcp shared) const;
  [[nodiscard]] Lcp lcp_with_newest(Handle entry, Side side, Lcp floor) const;
  [[nodiscard]] Slot slot_before(const Neighbours<Handle>& members, Letter letter) const;
  void insert(Slot before, Link link, Position position);
  void prefetch_for_later_steps() const;

  // An entry's handle is its position plus its document's number, so the next handle is the prefix
  // that is one letter longer. Subset S(c) has the prefixes that c follows.
  GeneralPolp polp_;
  LcpList lcps_;
  IntegerSet alphabet_;
  BlockVector<std::uint32_t> first_documents_;  // The document of each stretch's first handle.
  GeneralLookAhead look_ahead_;
  std::size_t step_ = 0;  // How many of the expected letters have come.
};

extern template class GeneralTree<char>;
extern template class GeneralTree<char32_t>;

}  // namespace sufx
