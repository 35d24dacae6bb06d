#include "ds/edit/runs.h"

#include <array>
#include <deque>

#include "ds/edit/extender.h"

namespace sufx {
namespace {

template <class Symbol>
class RunFinder {
 public:
  explicit RunFinder(std::span<const Symbol> text)
      : text_(text), size_(static_cast<std::uint32_t>(text.size())), extender_(text, text) {}

  /// Visits the runs whose next symbol is smaller, in the given order, than the period predicts.
  /// Runs that reach the end of the text are visited with the ascending order.
  void find(bool ascending, const std::function<void(const Run&)>& visit) {
    known_ = {};
    // A stack of later suffixes, the empty one at the bottom. Each lies on its next smaller suffix.
    std::deque<std::uint32_t> smaller{size_};
    for (std::uint32_t at = size_; at-- > 0; smaller.push_back(at)) {
      for (;; smaller.pop_back()) {
        const std::uint32_t later = smaller.back();
        const std::uint32_t after = common_after(at, later);
        const std::uint32_t end = later + after;
        if (end < size_ && (text_[end] < text_[at + after]) != ascending) continue;
        // Only the last whole period of a run reports the run.
        if (const std::uint32_t period = later - at; after < period && (end < size_ || ascending)) {
          const std::uint32_t before = common_before(at, later);
          if (before + after >= period) visit({at - before, end, period});
        }
        break;
      }
    }
  }

 private:
  /// A cached extension: the suffixes at `begin` and `begin + shift` have the LCP `length`.
  struct CachedLce {
    std::uint32_t shift = 0;
    std::uint32_t begin = 0;
    std::uint32_t length = 0;
  };

  // Within a run the same shift recurs at ever earlier positions, so the last result is reused.
  std::uint32_t common_after(std::uint32_t at, std::uint32_t later) {
    if (later == size_ || text_[at] != text_[later]) return 0;
    CachedLce& known = known_[(later - at) % known_.size()];
    const std::uint32_t unknown = known.shift == later - at ? known.begin - at : size_;
    const auto same = static_cast<std::uint32_t>(extender_.template over<Direction::kForward>(
        text_.subspan(at, std::min(unknown, size_ - at)), text_)(0, later));
    known = {later - at, at, same == unknown ? same + known.length : same};
    return known.length;
  }

  std::uint32_t common_before(std::uint32_t at, std::uint32_t later) {
    return static_cast<std::uint32_t>(
        extender_.template over<Direction::kBackward>(text_.first(at), text_.first(later))(0, 0));
  }

  std::span<const Symbol> text_;
  std::uint32_t size_;
  Extender<Symbol> extender_;
  std::array<CachedLce, 64> known_{};
};

}  // namespace

template <class Symbol>
void for_each_run(std::span<const Symbol> text, const std::function<void(const Run&)>& visit) {
  RunFinder<Symbol> finder(text);
  finder.find(true, visit);
  finder.find(false, visit);
}

template void for_each_run(std::span<const char>, const std::function<void(const Run&)>&);
template void for_each_run(std::span<const char32_t>, const std::function<void(const Run&)>&);

}  // namespace sufx
