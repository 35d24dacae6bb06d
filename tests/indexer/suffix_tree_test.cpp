#include "indexer/tree/packed_tree.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "indexer/base/error.h"
#include "indexer/tree/general_tree.h"
#include "tests/indexer/naive_tree.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

constexpr PackedOptions tiny_nodes(Isa isa) { return {4, 4, isa}; }

/// The twin knows only bytes. For a wider tree they are spread, in order, over its whole range.
template <class Char>
LetterOf<Char> spread(char byte) {
  return static_cast<LetterOf<Char>>(static_cast<Symbol>(byte) * 0x01010101U);
}

template <class Char>
std::basic_string<Char> spread(std::string_view bytes) {
  std::basic_string<Char> text;
  for (const char byte : bytes) text += static_cast<Char>(spread<Char>(byte));
  return text;
}

/// Compares everything that a tree can say with its twin.
template <class Char>
class Comparison {
 public:
  Comparison(const OnlineTree<Char>& tree, const std::vector<std::string>& documents,
             Random& random)
      : tree_(tree), documents_(documents), twin_(documents), random_(random) {}

  void run() {
    ASSERT_TRUE(tree_.is_consistent());
    ASSERT_EQ(tree_.figures(), twin_.figures);
    for (std::optional<Node> at = tree_.root(); at;
         at = tree_.next_in_preorder(*at, tree_.root())) {
      nodes_.push_back(*at);
      ASSERT_LE(nodes_.size(), twin_.vertices.size());
    }
    ASSERT_EQ(nodes_.size(), twin_.vertices.size());
    for (std::size_t id = 0; id < nodes_.size() && !testing::Test::HasFailure(); ++id) {
      check_shape(id);
      if (random_.below(nodes_.size()) >= 60) continue;  // The twin takes O(n) for each of these.
      check_ancestors(id);
      check_links(id);
      check_followers(id);
    }
    check_text();
  }

 private:
  [[nodiscard]] std::optional<Node> node(std::optional<std::size_t> id) const {
    return id ? std::optional(nodes_[*id]) : std::nullopt;
  }

  Symbol random_symbol() {
    const std::string& text = random_.pick(documents_);
    return static_cast<Symbol>(text.empty() || random_.one_in(5) ? random_.below(256)
                                                                 : random_.pick(text));
  }

  void check_shape(std::size_t id) {
    const NaiveTree::Vertex& vertex = twin_.vertices[id];
    ASSERT_EQ(nodes_[id].leaves(), vertex.leaves);
    ASSERT_EQ(nodes_[id].is_leaf(), vertex.is_leaf);
    ASSERT_EQ(tree_.label(nodes_[id]), spread<Char>(vertex.label));
    ASSERT_EQ(tree_.parent(nodes_[id]), node(vertex.parent));
    std::vector<Node> children;
    for (const std::size_t child : vertex.children) children.push_back(nodes_[child]);
    ASSERT_EQ(tree_.children(nodes_[id]), children);
  }

  void check_ancestors(std::size_t id) {
    const NaiveTree::Vertex& vertex = twin_.vertices[id];
    const auto length = static_cast<Depth>(vertex.label.size());
    ASSERT_EQ(tree_.depth(nodes_[id]), length);
    const Depth depth = random_.below(length + 1);
    ASSERT_EQ(tree_.ancestor_at(nodes_[id], depth),
              node(twin_.locus(vertex.label.substr(length - depth))));
    ASSERT_EQ(tree_.ancestor_at(nodes_[id], length + 1), std::nullopt);
    for (const std::size_t other :
         {random_.below(nodes_.size()), std::min(id + 3, nodes_.size() - 1), id}) {
      ASSERT_EQ(tree_.lowest_common_ancestor(nodes_[id], nodes_[other]),
                nodes_[twin_.common_ancestor(id, other)]);
    }
    std::size_t next = id;
    for (std::optional<Node> at = nodes_[id]; at; at = tree_.next_in_preorder(*at, nodes_[id])) {
      ASSERT_EQ(at, nodes_.at(next++));
    }
    ASSERT_TRUE(next == nodes_.size() || twin_.common_ancestor(id, next) != id);
  }

  void check_links(std::size_t id) {
    const NaiveTree::Vertex& vertex = twin_.vertices[id];
    const std::string label(vertex.label);
    const Symbol symbol = random_symbol();
    const auto letter = static_cast<char>(symbol);
    std::optional<std::size_t> child;
    std::optional<std::size_t> shorter;
    std::optional<std::size_t> longer;
    if (vertex.is_leaf) {
      const auto [document, length] = twin_.places[vertex.leaves.begin];
      ASSERT_EQ(tree_.place(vertex.leaves.begin), Place({document, length}));
      shorter = length == 0 ? 0 : twin_.leaf_at({document, length - 1});
      if (documents_[document].substr(length).starts_with(letter)) {
        longer = twin_.leaf_at({document, length + 1});
      }
    } else {
      child = twin_.locus(letter + label);
      if (id != 0) shorter = twin_.locus(label.substr(0, label.size() - 1));
      longer = twin_.locus(label + letter);
    }
    ASSERT_EQ(tree_.child(nodes_[id], spread<Char>(letter)), node(child));
    ASSERT_EQ(tree_.suffix_link(nodes_[id]), node(shorter));
    ASSERT_EQ(tree_.weiner_link(nodes_[id], spread<Char>(letter)), node(longer));
  }

  void check_followers(std::size_t id) {
    std::map<LetterOf<Char>, Rank> wanted;
    for (Rank entry = nodes_[id].leaves().begin; entry < nodes_[id].leaves().end; ++entry) {
      const auto [document, length] = twin_.places[entry];
      if (length < documents_[document].size())
        ++wanted[spread<Char>(documents_[document][length])];
    }
    std::vector<typename OnlineTree<Char>::Follower> followers;
    followers.reserve(wanted.size());
    for (const auto& [letter, count] : wanted) followers.push_back({letter, count});
    ASSERT_TRUE(tree_.followers(nodes_[id]) == followers);
  }

  [[nodiscard]] std::vector<Place> scan(std::string_view pattern) const {
    std::vector<Place> places;
    for (std::uint32_t document = 0; document < documents_.size(); ++document) {
      for (const std::size_t offset : occurrences(documents_[document], pattern)) {
        places.push_back({document, static_cast<Position>(offset)});
      }
    }
    return places;
  }

  void check_text() {
    const Place end{tree_.documents() - 1, static_cast<Position>(documents_.back().size())};
    const std::size_t above = twin_.vertices[twin_.leaf_at(end)].parent.value();
    ASSERT_EQ(tree_.longest_repeated_suffix(), twin_.vertices[above].label.size());
    ASSERT_EQ(tree_.open_leaf(), nodes_[twin_.leaf_at(end)]);
    const std::basic_string<Char> wide = tree_.longest_repeat();
    const std::string repeat(wide.begin(), wide.end());
    ASSERT_EQ(repeat.size(), twin_.figures.longest_repeat);
    ASSERT_TRUE(repeat.empty() || scan(repeat).size() >= 2);
    std::string joined;  // Patterns that span two documents must not be found.
    for (const std::string& document : documents_) joined += document;
    ASSERT_EQ(tree_.text(0, tree_.text_size()), spread<Char>(joined));
    for (int round = 0; round < 4 && !joined.empty(); ++round) {
      std::string pattern = random_.part_of(joined, round == 0 ? 400 : 6);
      if (round == 1) pattern += static_cast<char>(random_symbol());
      ASSERT_EQ(tree_.locate(spread<Char>(pattern)), scan(pattern));
      ASSERT_EQ(tree_.count(spread<Char>(pattern)), scan(pattern).size());
      ASSERT_EQ(tree_.locus(spread<Char>(pattern)), node(twin_.locus(pattern)));
    }
  }

  const OnlineTree<Char>& tree_;
  const std::vector<std::string>& documents_;
  NaiveTree twin_;
  Random& random_;
  std::vector<Node> nodes_;  // In preorder.
};

PackedTree reloaded(const PackedTree& tree, const PackedOptions& options = {}) {
  return PackedTree::reload(tree.read({0, tree.size()}), tree.text(0, tree.text_size()), options);
}

/// Makes a tree whose nodes have about so many children, or by default the usual tree.
template <class Tree>
Tree tree_with(std::optional<unsigned> children) {
  if (!children) return Tree();
  if constexpr (std::is_same_v<Tree, PackedTree>) {
    return Tree(*children == 4 ? tiny_nodes(default_isa())
                               : PackedOptions{*children, 5, Isa::kPortable});
  } else {
    return Tree({*children, 2 * *children});
  }
}

template <class Tree>
class GrowingTreeTest : public testing::Test {
 protected:
  using Char = typename Tree::View::value_type;

  /// Appends each hard text in pieces, and after each calls `between` and compares everything.
  template <class Between>
  void grow(std::optional<unsigned> children, std::size_t size, std::size_t longest_piece,
            Between between) {
    for (const auto& [name, text] : hard_texts(1200)) {
      SCOPED_TRACE(name);
      Tree tree = tree_with<Tree>(children);
      documents_ = {""};
      for (std::string_view rest = std::string_view(text).substr(0, size); !HasFailure();) {
        Comparison<Char>(tree, documents_, random_).run();
        if (rest.empty()) break;
        const std::string_view piece = rest.substr(0, random_.below(longest_piece + 1));
        tree.append(spread<Char>(piece));
        documents_.back() += piece;
        rest.remove_prefix(piece.size());
        between(tree);
      }
    }
  }

  void sometimes_start_documents(Tree& tree) {
    while (random_.one_in(4)) {
      tree.start_document();
      documents_.emplace_back();
    }
  }

  Random random_{7};
  std::vector<std::string> documents_;
};

using Trees = testing::Types<PackedTree, GeneralTree<char32_t>>;
TYPED_TEST_SUITE(GrowingTreeTest, Trees, );

TYPED_TEST(GrowingTreeTest, AgreesAfterEveryFewSymbols) {
  this->grow(4, 130, 4, [](TypeParam&) {});
}

TYPED_TEST(GrowingTreeTest, AgreesOverManyDocuments) {
  this->grow(4, 200, 12, [&](TypeParam& tree) { this->sometimes_start_documents(tree); });
}

TYPED_TEST(GrowingTreeTest, AgreesOnLcpsTooLongForAByte) {
  this->grow(16, 1200, 300, [](TypeParam&) {});
}

TYPED_TEST(GrowingTreeTest, AgreesAtFullChunkSize) {
  this->grow(std::nullopt, 1200, 500,
             [&](TypeParam& tree) { this->sometimes_start_documents(tree); });
}

using ReloadedTreeTest = GrowingTreeTest<PackedTree>;

TEST_F(ReloadedTreeTest, GrowsOnAfterEachReload) {
  grow(4, 500, 64, [&](PackedTree& tree) {
    sometimes_start_documents(tree);
    tree = reloaded(tree, tiny_nodes(default_isa()));
  });
}

TEST(SuffixTreeTest, ABlockOfDocumentsGivesWhatTheyDoOneByOne) {
  Random random(10);
  PackedTree single;
  PackedTree blocks;
  GeneralTree<char> general;
  while (blocks.text_size() < 80'000) {
    const std::string text =
        random.text(random.one_in(2) ? PackedTree::kBlock : random.below(300U), "acgt");
    const unsigned rarity = 2U << random.below(9U);
    std::vector<Position> starts;
    for (Position at = 0; at <= text.size(); ++at) {
      for (; random.one_in(rarity); starts.push_back(at)) single.start_document();
      single.append(text.substr(at, 1));
    }
    blocks.append_block(text, starts);
    general.append_block(text, starts);
    ASSERT_EQ(blocks.figures(), single.figures());
    ASSERT_EQ(general.figures(), single.figures());
  }
  EXPECT_TRUE(blocks.is_consistent());
  EXPECT_EQ(blocks.read({0, blocks.size()}), single.read({0, single.size()}));
  EXPECT_EQ(general.read({0, general.size()}), single.read({0, single.size()}));
}

TEST(GeneralTreeTest, AgreesWithThePackedTreeAfterEverySymbol) {
  Random random(8);
  PackedTree packed;
  GeneralTree<char> general({8, 32});
  for (const auto& [name, text] : hard_texts(4000)) {
    for (const char& byte : text) {
      for (ByteTree* const tree : std::array<ByteTree*, 2>{&packed, &general})
        tree->append({&byte, 1});
      ASSERT_EQ(general.open_leaf(), packed.open_leaf()) << name;
      ASSERT_EQ(general.longest_repeated_suffix(), packed.longest_repeated_suffix()) << name;
      ASSERT_EQ(general.figures(), packed.figures()) << name;
    }
    packed.start_document();
    general.start_document();
  }
  EXPECT_TRUE(general.is_consistent());
  EXPECT_EQ(general.read({0, general.size()}), packed.read({0, packed.size()}));
}

TEST(GeneralTreeTest, CountsInALargeAlphabet) {
  Random random(9);
  std::u32string text;
  while (text.size() < 20'000)
    text += static_cast<char32_t>(0x9E3779B9U * random.below(1 + random.below(9000U)));
  text += text.substr(777, 3000);
  GeneralTree tree({8, 32});
  tree.append(text);
  EXPECT_TRUE(tree.is_consistent());
  EXPECT_EQ(tree.longest_repeat(), text.substr(777, 3000));
  for (int round = 0; round < 200; ++round) {
    std::u32string pattern = text.substr(random.below(text.size()), 1 + random.below(2U));
    pattern.back() += random.one_in(5) ? 1U : 0U;
    std::vector<Place> places;
    for (std::size_t at = 0; (at = text.find(pattern, at)) != std::u32string::npos; ++at) {
      places.push_back({0, static_cast<Position>(at)});
    }
    ASSERT_EQ(tree.locate(pattern), places);
  }
}

TEST(SuffixTreeTest, KnowsBanana) {
  PackedTree tree;
  tree.append("banana");
  EXPECT_EQ(tree.count("ana"), 2U);
  EXPECT_EQ(tree.longest_repeat(), "ana");
  EXPECT_EQ(tree.figures().distinct_substrings, 15U);
  const Node ana = tree.locus("na").value();
  EXPECT_EQ(tree.label(ana), "ana");
  EXPECT_EQ(tree.label(tree.parent(ana).value()), "a");
  EXPECT_EQ(tree.label(tree.suffix_link(ana).value()), "an");
  EXPECT_EQ(tree.label(tree.child(ana, 'b').value()), "bana");
  EXPECT_EQ(tree.label(tree.weiner_link(ana, 'n').value()), "banan");
}

// Growing and reloading find depths in unrelated ways, so at sizes beyond the twin each checks the
// other. This is also large enough for the look-ahead, and for depths beyond 16 bits.
TEST(SuffixTreeTest, LargeTreesAgreeWithTheirReload) {
  Random random(3);
  const std::string block = random.lines(80'000);
  PackedTree tree;
  for (const std::string& document : {block, random.text(150'000, all_bytes()), fibonacci(100'000),
                                      repeated("a", 70'000), random.lines(200'000) + block}) {
    if (tree.text_size() > 0) tree.start_document();
    tree.append(document);
  }
  ASSERT_TRUE(tree.is_consistent());
  const PackedTree twin = reloaded(tree);
  EXPECT_EQ(twin.figures(), tree.figures());
  EXPECT_EQ(tree.longest_repeat(), block);
  EXPECT_EQ(twin.longest_repeated_suffix(), block.size());
  for (Rank entry = 0; entry < tree.size(); entry += 7) {
    ASSERT_EQ(twin.parent(PackedTree::leaf(entry)), tree.parent(PackedTree::leaf(entry)));
  }
}

TEST(SuffixTreeTest, ReloadRefusesAListThatIsNotOfTheText) {
  Random random(4);
  PackedTree tree;
  for (int document = 0; document < 3; ++document) {
    if (document > 0) tree.start_document();
    tree.append(random.text(70, "abc"));
  }
  const Slice entries = tree.read({0, tree.size()});
  const std::string text = tree.text(0, tree.text_size());
  for (std::size_t at = 0; at < text.size(); ++at) {
    std::string other = text;
    other[at] = 'x';
    EXPECT_THROW(static_cast<void>(PackedTree::reload(entries, other)), Error);
    Slice swapped = entries;
    std::swap(swapped.bwt[at], swapped.bwt[at + 1]);
    if (swapped == entries) continue;
    EXPECT_THROW(static_cast<void>(PackedTree::reload(swapped, text)), Error);
  }
  for (std::size_t at = 0; at < entries.samples.size(); ++at) {
    Slice moved = entries;
    moved.samples[at].position ^= 32U;
    EXPECT_THROW(static_cast<void>(PackedTree::reload(moved, text)), Error);
  }
}

}  // namespace
}  // namespace sufx::test
