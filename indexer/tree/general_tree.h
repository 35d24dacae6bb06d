// The online suffix tree on the paper's own POLP (Kopelowitz, section 2), for any alphabet.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "ds/general/integer_set.h"
#include "ds/general/lcp_list.h"
#include "ds/general/polp.h"
#include "indexer/tree/online_tree.h"

namespace sufx {

/// Symbols are arbitrary 32-bit numbers, such as words, code points or tokens, and the time hardly
/// depends on the alphabet's size. For bytes, `PackedTree` is several times faster and smaller.
///
/// A step is O(1) operations of the POLP and of the `LcpList`. Positions are not sampled: each is
/// computed in O(log documents).
template <class Char = char32_t>
class GeneralTree final : public OnlineTree<Char> {
 public:
  using Letter = LetterOf<Char>;

  /// Makes a tree of one empty document.
  explicit GeneralTree(const GeneralOptions& options = {})
      : polp_(options), lcps_(options), alphabet_(options) {}

  void forget_text_before(Position /*end*/) override {}  // `read` needs the text.

  [[nodiscard]] Rank size() const override { return lcps_.size(); }
  [[nodiscard]] Rank extend(Rank boundary, Letter letter) const override;
  [[nodiscard]] std::optional<Position> sampled_position(Rank entry) const override;
  [[nodiscard]] Rank lf(Rank entry) const override { return lcps_.rank(lcps_.at(entry) + 1); }
  [[nodiscard]] BasicSlice<Letter> read(Interval entries) const override;

  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const override {
    return lcps_.lcp_between(lcps_.at(first), lcps_.at(last));
  }
  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const override;
  [[nodiscard]] std::size_t memory() const override {
    return this->text_memory() + polp_.memory() + lcps_.memory() + alphabet_.memory();
  }
  [[nodiscard]] bool is_consistent() const override {
    return polp_.is_consistent() && lcps_.is_consistent() && alphabet_.is_consistent();
  }

 private:
  void grow(Position position, std::span<const Letter> letters) override;
  void add_empty_prefix() override;
  [[nodiscard]] Rank open_entry() const override { return lcps_.rank(size() - 1); }
  [[nodiscard]] Rank inverse_lf(Rank entry) const override {
    return lcps_.rank(lcps_.at(entry) - 1);
  }

  [[nodiscard]] Handle empty_prefix(std::uint32_t document) const {
    return this->start_of(document) + document;
  }
  [[nodiscard]] std::uint32_t document_at(Handle entry) const;
  [[nodiscard]] Handle entry_before(std::optional<Handle> member, Letter letter) const;
  void insert(Handle before, Link link, Handle closer, Position position);

  // An entry's handle is its position plus its document's number, so the next handle is the prefix
  // that is one letter longer. Subset S(c) has the prefixes that c follows.
  GeneralPolp polp_;
  LcpList lcps_;
  IntegerSet alphabet_;
};

extern template class GeneralTree<char>;
extern template class GeneralTree<char32_t>;

}  // namespace sufx
