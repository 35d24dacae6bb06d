#include "indexer/analysis/outline.h"

#include <array>
#include <map>

#include "ds/edit/extender.h"
#include "indexer/query/count.h"
#include "indexer/query/search.h"
#include "indexer/read/joined_text.h"
#include "sufx/error.h"

namespace sufx {
namespace {

// If more documents than this end at one node, they are shown as one leaf.
constexpr std::size_t kMostEndsShown = 8;

/// Maps characters to values, in character order.
template <class Value>
class CharacterMap {
 public:
  Value& operator[](char32_t code) { return code < ascii_.size() ? ascii_[code] : others_[code]; }

  template <class Visit>
  void for_each(Visit visit) {
    for (Value& value : ascii_) visit(value);
    for (auto& [code, value] : others_) visit(value);
  }

 private:
  std::array<Value, 0x80> ascii_{};
  std::map<char32_t, Value> others_;
};

class OutlineBuilder {
 public:
  OutlineBuilder(const JoinedText& text, std::vector<Position> suffixes, Outline& outline)
      : text_(text), suffixes_(std::move(suffixes)), outline_(outline) {}

  void add_top(std::size_t pattern_size) {
    if (pattern_size > 0) return add_node({suffixes_, 0}, pattern_size);
    outline_.nodes.push_back({.suffixes = suffixes_.size() + text_.count()});
    groups_.push_back({suffixes_, 0});
  }

  /// Adds a level. Returns false and adds nothing if it is empty or would exceed `most` nodes.
  bool add_level(std::size_t most) {
    std::vector<Outline::Node>& nodes = outline_.nodes;
    const std::size_t end = nodes.size();
    for (std::size_t parent = level_; parent < end && nodes.size() <= most; ++parent) {
      if (nodes[parent].ends) continue;
      nodes[parent].first_child = nodes.size();
      add_children(groups_[parent]);
      nodes[parent].children = nodes.size() - nodes[parent].first_child;
    }
    is_full_ = nodes.size() > most;
    if (is_full_) {
      nodes.resize(end);
      for (Outline::Node& node : std::span(nodes).subspan(level_)) node.children = 0;
    }
    level_ = end;
    return nodes.size() > end;
  }

  [[nodiscard]] bool is_full() const { return is_full_; }

 private:
  /// The suffixes below a node, in order, and how many bytes they share.
  struct Group {
    std::span<Position> suffixes;
    std::size_t depth;
  };

  /// Returns `suffix` without its first `depth` bytes. It is fastest for ascending suffixes.
  std::string_view rest_of(Position suffix, std::size_t depth) {
    if (suffix < text_.start_of(part_) || suffix >= text_.end_of(part_))
      part_ = text_.text_at(suffix);
    return text_.bytes().substr(suffix + depth, text_.end_of(part_) - suffix - depth);
  }

  // Returns the group's LCP beyond its depth. The comparison limit doubles, since the first few
  // suffixes of a run share far more than all of them do.
  std::size_t common_to_all(const Group& group) {
    const std::string_view first = rest_of(group.suffixes[0], group.depth);
    for (std::size_t limit = 8;; limit *= 2) {
      std::size_t common = std::min(limit, first.size());
      for (const Position suffix : group.suffixes.subspan(1)) {
        common = extender_.common(first.substr(0, common), rest_of(suffix, group.depth),
                                  Direction::kForward);
        if (common == 1) break;
      }
      if (common < limit) return common;
    }
  }

  /// Adds the node for `group`, whose suffixes share at least `known` bytes beyond its depth.
  void add_node(Group group, std::size_t known) {
    const std::string_view first = rest_of(group.suffixes[0], group.depth);
    const std::uint32_t part = part_;
    const bool ends = group.suffixes.size() == 1 || known == 0;
    const std::size_t length =
        ends ? first.size() : std::max(known, start_of_character(first, common_to_all(group)));
    const std::size_t shown = length <= Outline::kLongestLabel
                                  ? length
                                  : start_of_character(first, Outline::kLongestLabel);
    outline_.nodes.push_back({std::string(first.substr(0, shown)), length, ends,
                              group.suffixes.size(), part,
                              group.suffixes[0] - text_.start_of(part)});
    groups_.push_back({group.suffixes, group.depth + length});
  }

  void add_empty_suffixes() {
    const std::uint32_t together = text_.count() > kMostEndsShown ? text_.count() : 1;
    for (std::uint32_t part = 0; part < text_.count(); part += together) {
      outline_.nodes.push_back({"", 0, true, together, part, text_.bytes_of(part).size()});
      groups_.emplace_back();
    }
  }

  void add_children(Group group) {
    if (group.depth == 0) add_empty_suffixes();
    CharacterMap<std::size_t> places;
    std::size_t ending = 0;
    const auto place_of = [&](Position suffix) -> std::size_t& {
      const std::string_view rest = rest_of(suffix, group.depth);
      return rest.empty() ? ending : places[first_symbol(rest).code];
    };
    for (const Position suffix : group.suffixes) ++place_of(suffix);
    std::size_t before = std::exchange(ending, 0);
    places.for_each([&](std::size_t& place) { before += std::exchange(place, before); });
    std::vector<Position> dealt(group.suffixes.size());
    for (const Position suffix : group.suffixes) dealt[place_of(suffix)++] = suffix;
    std::ranges::copy(dealt, group.suffixes.begin());
    const std::size_t together = ending > kMostEndsShown ? ending : 1;
    for (std::size_t at = 0; at < ending; at += together) {
      add_node({group.suffixes.subspan(at, together), group.depth}, 0);
    }
    std::size_t begin = ending;
    places.for_each([&](std::size_t end) {
      if (end == begin) return;
      add_node({group.suffixes.subspan(begin, end - begin), group.depth},
               first_symbol(rest_of(group.suffixes[begin], group.depth)).size);
      begin = end;
    });
  }

  const JoinedText& text_;
  ByteExtender extender_{text_.bytes(), text_.bytes()};
  std::vector<Position> suffixes_;
  Outline& outline_;
  std::vector<Group> groups_;  // Indexed by node.
  std::size_t level_ = 0;      // The first node of the last level.
  std::uint32_t part_ = 0;
  bool is_full_ = false;
};

void require_room_to_draw(std::uint64_t bytes, std::uint64_t suffixes) {
  require_memory(bytes + 2 * sizeof(Position) * suffixes, "drawing the tree",
                 "draw the part below a rarer pattern");
}

std::vector<Position> every_character(const JoinedText& text) {
  std::vector<Position> starts;
  starts.reserve(text.bytes().size());
  for (std::uint32_t part = 0; part < text.count(); ++part) {
    for (std::string_view rest = text.bytes_of(part); !rest.empty();
         rest.remove_prefix(first_symbol(rest).size)) {
      starts.push_back(static_cast<Position>(rest.data() - text.bytes().data()));
    }
  }
  return starts;
}

/// Returns the occurrences as positions in the concatenation of the `documents` that have any.
std::vector<Position> find_suffixes(const IndexReader& index, std::string_view pattern,
                                    std::vector<Document>& documents) {
  require_room_to_draw(0, count(index, pattern));
  Search search(index, {{std::string(pattern)}});
  std::vector<Position> starts;
  std::uint64_t end = 0;
  while (const std::optional<Hit> hit = search.next()) {
    const Document& document = *search.document();
    if (documents.empty() || documents.back().id != document.id) {
      end += documents.emplace_back(document).kept().size();
    }
    starts.push_back(static_cast<Position>(end - (document.size - hit->begin)));
  }
  return starts;
}

}  // namespace

std::optional<Outline> outline(const IndexReader& index, std::string_view pattern,
                               std::optional<std::uint64_t> levels) {
  Outline result{.is_of_one_document = index.totals().documents == 1};
  std::vector<Document> documents;
  std::vector<Position> suffixes;
  if (pattern.empty()) {
    documents = documents_with_text(index);
  } else {
    suffixes = find_suffixes(index, pattern, documents);
  }
  if (documents.empty()) return std::nullopt;
  for (const Document& document : documents) result.documents.push_back(document.name);
  const std::vector<Part> parts = parts_of(documents);
  JoinedText::check_size(parts);
  require_room_to_draw(size_of(parts), pattern.empty() ? size_of(parts) : suffixes.size() / 2);
  const JoinedText text(index, parts, available_cores());

  OutlineBuilder builder(text, pattern.empty() ? every_character(text) : std::move(suffixes),
                         result);
  builder.add_top(pattern.size());
  for (; result.levels < levels.value_or(Outline::kLevelsByDefault); ++result.levels) {
    index.monitor().report("sorting the suffixes");
    const bool is_asked_for = levels || result.levels == 0;
    if (builder.add_level(is_asked_for ? Outline::kMostNodes : Outline::kNodesByDefault)) continue;
    if (builder.is_full() && is_asked_for) {
      throw Error("the picture would have over a million nodes; " + std::to_string(result.levels) +
                  " levels have fewer");
    }
    break;
  }
  for (Outline::Node& node : result.nodes) node.offset += parts[node.document].offset;
  return result;
}

}  // namespace sufx
