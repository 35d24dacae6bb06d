// The list is an Euler tour of the tree: version v enters at handle 2v - 1, and leaves at 2v. Both
// nodes join the subset of the index that v writes at, and the second restores the earlier writer.
// So an index's writer anywhere in the tour is given by the predecessor in its subset.
#include "ds/general/polp.h"
#include "sufx/persistent_array.h"

namespace sufx {

struct VersionTree::Parts {
  GeneralPolp tour;
  BlockVector<Version> restored;  // By version.
};

VersionTree::VersionTree() : parts_(std::make_unique<Parts>()) { parts_->restored.push_back(0); }
VersionTree::VersionTree(VersionTree&& other) noexcept = default;
VersionTree& VersionTree::operator=(VersionTree&& other) noexcept = default;
VersionTree::~VersionTree() = default;

VersionTree::Version VersionTree::branch(Version parent, std::uint32_t index) {
  if (size() > INT32_MAX) throw std::length_error("an array has at most 2^31 versions");
  parts_->restored.push_back(writer(parent, index));
  GeneralPolp& tour = parts_->tour;
  const Handle entering = tour.insert_after(parent == 0 ? 0 : 2 * parent - 1);
  const Handle leaving = tour.insert_after(entering);
  tour.join(entering, index);
  tour.join(leaving, index);
  return leaving / 2;
}

VersionTree::Version VersionTree::writer(Version version, std::uint32_t index) const {
  if (version >= size()) throw std::out_of_range("the array has no such version");
  const Handle last = parts_->tour.neighbours(2 * version, index).predecessor.value_or(0);
  return last % 2 == 1 ? last / 2 + 1 : parts_->restored[last / 2];
}

std::size_t VersionTree::size() const { return parts_->restored.size(); }
std::size_t VersionTree::memory() const {
  return parts_->tour.memory() + parts_->restored.memory();
}
std::uint64_t VersionTree::steps() const { return parts_->tour.steps(); }

}  // namespace sufx
