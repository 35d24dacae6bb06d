#include "indexer/api/shared_index.h"

namespace sufx {

std::shared_ptr<Readers> SharedIndex::lend(const Index& index) {
  const std::shared_ptr<const SharedIndex>& owner = index.shared_;
  throw_if_stopped(owner->control.stop);
  std::unique_ptr<Readers> readers;
  {
    const std::scoped_lock lock(owner->mutex_);
    readers.swap(owner->spare_);
  }
  if (!readers) readers = std::make_unique<Readers>(owner->snapshot, owner->control);
  const auto give_back = [owner](Readers* lent) {
    std::unique_ptr<Readers> returned(lent);  // The readers that it displaces go outside the lock.
    const std::scoped_lock lock(owner->mutex_);
    returned.swap(owner->spare_);
  };
  return {readers.release(), give_back};
}

}  // namespace sufx
