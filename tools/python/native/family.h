// A family of sequences, and its members, as any number of threads may hold them.
#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "sufx/sequence.h"
#include "sufx/squares.h"
#include "threads.h"

namespace sufx::python {

/// Even a copy or the end of a sequence changes its family, so each needs the family's turn.
struct Family {
  explicit Family(const SequenceOptions& options = {}) : sequences(options) {}

  SequenceFamily sequences;
  Turns turns;
  /// What Python has let go of during a turn. The next member to end outside one frees it.
  std::vector<std::variant<Sequence, Squares>> dropped;
};

/// Returns the family of a Python `SequenceFamily`, or for None the default one.
[[nodiscard]] const std::shared_ptr<Family>& family_of(const py::object& given);

/// Keeps a family alive for something that holds sequences of it.
template <class Member>
class InFamily : public Bound {
 public:
  InFamily(std::shared_ptr<Family> family, Member member)
      : family_(std::move(family)), member_(std::move(member)) {}
  InFamily(InFamily&& other) noexcept = default;
  InFamily& operator=(InFamily&& other) = delete;
  ~InFamily() {
    if (!family_) return;
    if (family_->turns.is_idle()) {
      family_->dropped.clear();
    } else {
      family_->dropped.emplace_back(std::move(member_));
    }
  }

  [[nodiscard]] const std::shared_ptr<Family>& family() const { return family_; }
  /// Only the holder of the family's turn may do more with a sequence than ask its size.
  [[nodiscard]] const Member& get() const { return member_; }
  [[nodiscard]] Member& get() { return member_; }

 private:
  std::shared_ptr<Family> family_;
  Member member_;
};

using SequenceObject = InFamily<Sequence>;

/// Returns `work(sequence)` in the turn of the sequence's family.
template <class Work>
auto in_turn(const SequenceObject& self, bool is_long, Work work) {
  const Turn turn(self.family()->turns);
  return interruptibly_if(is_long, [&] { return work(self.get()); });
}

void bind_structures(py::module_& module, py::class_<SequenceObject>& sequence);

}  // namespace sufx::python
