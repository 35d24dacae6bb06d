#include "ds/edit/edit_script.h"

#include "ds/edit/midpoint_finder.h"

namespace sufx {
namespace {

std::uint64_t edits_of(const Change& change) { return std::max(change.erased, change.inserted); }

template <class Symbol>
class Tracer {
 public:
  using Text = std::span<const Symbol>;

  Tracer(Text first, Text second, const EditOptions& options)
      : first_(first),
        second_(second),
        options_(options),
        extender_(first, second),
        midpoints_(extender_, [this](const MidpointProgress& progress) { report(progress); }) {}

  std::optional<EditScript> run() {
    const Change whole = trimmed({0, first_.size(), 0, second_.size()});
    const std::uint64_t most = std::min(options_.most_edits, edits_of(whole));
    if (whole.erased == 0 || whole.inserted == 0) {
      if (edits_of(whole) > most) return std::nullopt;
      parts_.push_back({whole, most});
    } else if (!halve(whole, 1, most)) {
      return std::nullopt;
    }
    for (const Part& part : parts_) script_.distance += part.edits;
    if (!options_.distance_only) trace();
    return std::move(script_);
  }

 private:
  /// A range of each text, and the edit distance between the two.
  struct Part {
    Change sides;
    std::uint64_t edits;
  };

  /// Returns `change` without the common prefix and suffix of its two sides.
  Change trimmed(Change change) {
    const auto common = [](auto extend) { return static_cast<std::uint64_t>(extend(0, 0)); };
    const std::uint64_t front =
        common(extender_.template over<Direction::kForward>(rows(change), columns(change)));
    change = {change.offset + front, change.erased - front, change.other_offset + front,
              change.inserted - front};
    const std::uint64_t back =
        common(extender_.template over<Direction::kBackward>(rows(change), columns(change)));
    return {change.offset, change.erased - back, change.other_offset, change.inserted - back};
  }

  [[nodiscard]] Text rows(const Change& change) const {
    return first_.subspan(change.offset, change.erased);
  }
  [[nodiscard]] Text columns(const Change& change) const {
    return second_.subspan(change.other_offset, change.inserted);
  }

  /// Pushes the two halves onto `parts_`, or returns false if the distance exceeds `most`.
  bool halve(const Change& sides, std::uint64_t least, std::uint64_t most) {
    const std::optional<Halves> halves =
        midpoints_.halve(rows(sides), columns(sides), static_cast<std::int64_t>(least),
                         static_cast<std::int64_t>(most));
    if (!halves) return false;
    const Change front{sides.offset, static_cast<std::uint64_t>(halves->row), sides.other_offset,
                       static_cast<std::uint64_t>(halves->column)};
    const Change back{front.end(), sides.erased - front.erased, front.other_end(),
                      sides.inserted - front.inserted};
    parts_.push_back({back, static_cast<std::uint64_t>(halves->edits_after)});
    parts_.push_back({front, static_cast<std::uint64_t>(halves->edits_before)});
    return true;
  }

  void trace() {
    while (!parts_.empty()) {
      const Part part = parts_.back();
      parts_.pop_back();
      if (part.edits == 0) continue;
      if (const Change sides = trimmed(part.sides); edits_of(sides) == part.edits) {
        add(sides);
        traced_ += part.edits;
      } else {
        halve(sides, part.edits, part.edits);
      }
    }
  }

  // Among the shortest scripts, one with few changes is the most readable. But waves use any symbol
  // that happens to match, which fragments an inserted passage. So two changes are merged whenever
  // the merged change costs no more.
  void add(Change change) {
    for (std::vector<Change>& changes = script_.changes; !changes.empty(); changes.pop_back()) {
      const Change& last = changes.back();
      const Change both = trimmed({last.offset, change.end() - last.offset, last.other_offset,
                                   change.other_end() - last.other_offset});
      if (edits_of(both) > edits_of(last) + edits_of(change)) break;
      change = both;
    }
    script_.changes.push_back(change);
  }

  void report(const MidpointProgress& progress) const {
    if (!options_.watch) return;
    if (script_.distance == 0) return options_.watch({progress.least_edits, false, progress.share});
    options_.watch({script_.distance, true,
                    static_cast<double>(traced_) / static_cast<double>(script_.distance)});
  }

  Text first_;
  Text second_;
  const EditOptions& options_;
  Extender<Symbol> extender_;
  MidpointFinder<Symbol> midpoints_;
  std::vector<Part> parts_;  // A stack of the parts still to trace, with the leftmost on top.
  EditScript script_;
  std::uint64_t traced_ = 0;
};

}  // namespace

template <class Symbol>
std::optional<EditScript> edit_script(std::span<const Symbol> first, std::span<const Symbol> second,
                                      const EditOptions& options) {
  return Tracer<Symbol>(first, second, options).run();
}

template std::optional<EditScript> edit_script(std::span<const std::uint8_t>,
                                               std::span<const std::uint8_t>, const EditOptions&);
template std::optional<EditScript> edit_script(std::span<const char32_t>, std::span<const char32_t>,
                                               const EditOptions&);

}  // namespace sufx
