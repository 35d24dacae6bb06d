// The suffix trees in memory.
#include "module.h"
#include "results.h"
#include "sufx/suffix_tree.h"
#include "values.h"

namespace sufx::python {
namespace {

/// Work on fewer symbols or leaves than this takes about a millisecond at most.
constexpr std::size_t kShortWork = 2048;

/// Every state of every tree has a stamp of its own, by which a stale or foreign node is known.
std::uint64_t fresh_stamp() {
  static std::uint64_t last = 0;
  return ++last;
}

struct NodeObject : Bound {
  Node node;
  std::uint64_t stamp;
};

template <class Char>
class TreeObject : public Bound {
 public:
  using Tree = BasicSuffixTree<Char>;
  using Symbols = std::conditional_t<sizeof(Char) == 1, Text, Tokens>;
  using Symbol = Natural<std::make_unsigned_t<Char>>;

  explicit TreeObject(Tree tree = {}) : tree_(std::move(tree)) {}

  /// Returns `work(tree)`, once the `nodes` have proved to be of the tree as it is.
  template <class Work, class... Nodes>
  auto ask(bool is_long, Work work, const Nodes&... nodes) {
    const Turn turn(turns_);
    if (!tree_) throw std::runtime_error("the tree was lost when memory ran out");
    if (((nodes.stamp != stamp_) || ...))
      throw py::value_error("the node is of another tree, or the tree has changed since");
    return interruptibly_if(is_long, [&] { return work(*tree_); });
  }

  /// Does the same for work that returns a node or an optional one.
  template <class Work, class... Nodes>
  std::optional<NodeObject> move(bool is_long, Work work, const Nodes&... nodes) {
    return ask(
        is_long,
        [&](const Tree& tree) -> std::optional<NodeObject> {
          const std::optional<Node> found = work(tree);
          if (!found) return std::nullopt;
          return NodeObject{{}, *found, stamp_};
        },
        nodes...);
  }

  template <class Work>
  void change(bool is_long, Work work) {
    ask(is_long, [&, stamp = fresh_stamp()](Tree& tree) {
      stamp_ = stamp;
      try {
        work(tree);
      } catch (const std::bad_alloc&) {
        tree_.reset();
        throw;
      }
    });
  }

  void append(const Symbols& symbols) {
    constexpr std::size_t kPiece = 1 << 14;
    const typename Tree::View all = symbols.view;
    change(all.size() >= kShortWork, [&](Tree& tree) {
      for (std::size_t at = 0; at < all.size() && !StopPoll::is_stopped(); at += kPiece)
        tree.append(all.substr(at, kPiece));
    });
  }

 private:
  std::optional<Tree> tree_;
  std::uint64_t stamp_ = fresh_stamp();
  Turns turns_;
};

template <class Char>
std::uint32_t number_of(Char symbol) {
  return static_cast<std::make_unsigned_t<Char>>(symbol);
}

py::object symbols_of(const std::string& bytes) { return py::bytes(bytes); }
py::object symbols_of(const std::u32string& tokens) { return list_of(tokens, number_of<char32_t>); }

template <class Follower>
py::dict counts_of(const std::vector<Follower>& followers) {
  py::dict counts;
  for (const Follower& each : followers) counts[py::int_(number_of(each.symbol))] = each.count;
  return counts;
}

template <class Symbols>
auto context_of(const std::optional<Symbols>& context) {
  using View = std::basic_string_view<typename decltype(Symbols::view)::value_type>;
  return context ? std::optional<View>(context->view) : std::nullopt;
}

template <class Char>
void bind_text(py::class_<TreeObject<Char>>& bound) {
  using Self = TreeObject<Char>;
  using Tree = typename Self::Tree;
  using Symbols = typename Self::Symbols;
  bound.def(py::init([](const std::optional<Symbols>& symbols) {
              auto made = std::make_unique<Self>();
              if (symbols) made->append(*symbols);
              return made;
            }),
            "symbols"_a = py::none(), "Makes a tree of one document, which is open to appends.");
  bound.def("append", &Self::append, "symbols"_a,
            "Appends to the open document. An interrupt leaves a beginning of the symbols in it.");
  bound.def(
      "start_document", [](Self& self) { self.change(false, std::mem_fn(&Tree::start_document)); },
      "Ends the open document and opens an empty one. No string spans two.");
  bound.def_property_readonly(
      "documents", [](Self& self) { return self.ask(false, std::mem_fn(&Tree::documents)); },
      "The number of documents, which are numbered from 0.");
  bound.def(
      "text",
      [](Self& self, SmallNumber document, SmallNumber begin, std::optional<SmallNumber> end) {
        return symbols_of(self.ask(false, [&](const Tree& tree) {
          return tree.text(document, begin, end.value_or(SmallNumber{UINT32_MAX}));
        }));
      },
      "document"_a = 0, "begin"_a = 0, "end"_a = py::none(), "Returns a document's symbols.");
  bound.def(
      "count",
      [](Self& self, const Symbols& pattern) {
        return self.ask(pattern.view.size() >= kShortWork,
                        [&](const Tree& tree) { return tree.count(pattern.view); });
      },
      "pattern"_a, "Counts occurrences, overlapping ones too, in two steps for each symbol.");
  bound.def(
      "locate",
      [](Self& self, const Symbols& pattern) {
        return list_of(self.ask(true, [&](const Tree& tree) { return tree.locate(pattern.view); }));
      },
      "pattern"_a, "Lists the Place at which each occurrence starts, in order.");
  bound.def(
      "longest_repeated_suffix",
      [](Self& self) { return self.ask(false, std::mem_fn(&Tree::longest_repeated_suffix)); },
      "Returns the length of the open document's longest suffix that also occurs elsewhere.");
  bound.def(
      "longest_repeat",
      [](Self& self) { return symbols_of(self.ask(false, std::mem_fn(&Tree::longest_repeat))); },
      "Returns one of the longest strings that occur twice.");
  bound.def(
      "figures", [](Self& self) { return value_of(self.ask(false, std::mem_fn(&Tree::figures))); },
      "Returns the TreeFigures.");
  bound.def(
      "memory", [](Self& self) { return self.ask(false, std::mem_fn(&Tree::memory)); },
      "Returns the bytes held, the text included.");
}

template <class Char>
void bind_prediction(py::class_<TreeObject<Char>>& bound) {
  using Self = TreeObject<Char>;
  using Tree = typename Self::Tree;
  using Context = std::optional<typename Self::Symbols>;
  bound.def(
      "predict",
      [](Self& self, const Context& context) {
        const auto found =
            self.ask(true, [&](const Tree& tree) { return tree.predict(context_of(context)); });
        return result("Prediction", found.context_length, counts_of(found.followers));
      },
      "context"_a = py::none(),
      "Counts what follows the context's longest suffix that anything follows, as a Prediction.\n\n"
      "The context is the open document, unless one is given.");
  bound.def(
      "draft",
      [](Self& self, SmallNumber length, const Context& context, double min_probability,
         SmallNumber sample) {
        const bool is_long = std::uint64_t{length} * sample > kShortWork ||
                             (context && context->view.size() >= kShortWork);
        const auto draft = self.ask(is_long, [&](const Tree& tree) {
          return tree.draft({length, min_probability, sample}, context_of(context));
        });
        return result("Draft", list_of(draft.symbols, number_of<Char>),
                      list_of(draft.probabilities), list_of(draft.context_lengths));
      },
      "length"_a = DraftOptions().most_symbols, "context"_a = py::none(), py::kw_only(),
      "min_probability"_a = 0.0, "sample"_a = DraftOptions().sample,
      "Continues the context by the commonest follower, up to length times, as a Draft.\n\n"
      "It ends before its probability would fall below min_probability. Of a suffix with more "
      "than sample occurrences, only that many are looked at.");
}

/// Walks a subtree, and fails like any other use of a node once the tree has changed.
template <class Char>
class Preorder final : public Results::Source {
 public:
  Preorder(TreeObject<Char>& tree, const NodeObject& top) : tree_(tree), top_(top), at_(top) {}

  py::object next(const Warnings& /*warnings*/, py::handle /*event*/) override {
    if (!at_) return {};
    const auto step = [this](const auto& tree) {
      return tree.next_in_preorder(at_->node, top_.node);
    };
    return py::cast(*std::exchange(at_, tree_.move(false, step, top_)));
  }

 private:
  TreeObject<Char>& tree_;
  NodeObject top_;
  std::optional<NodeObject> at_;
};

template <class Char>
void bind_moves(py::class_<TreeObject<Char>>& bound) {
  using Self = TreeObject<Char>;
  using Tree = typename Self::Tree;
  const auto from_node = [&](const char* name, auto member, const char* doc) {
    bound.def(
        name,
        [member](Self& self, const NodeObject& at) {
          return self.move(
              false, [&](const Tree& tree) { return (tree.*member)(at.node); }, at);
        },
        "node"_a, doc);
  };
  const auto by_symbol = [&](const char* name, auto member, const char* doc) {
    bound.def(
        name,
        [member](Self& self, const NodeObject& at, typename Self::Symbol symbol) {
          const auto own = static_cast<Char>(symbol.number);
          return self.move(
              false, [&](const Tree& tree) { return (tree.*member)(at.node, own); }, at);
        },
        "node"_a, "symbol"_a, doc);
  };
  bound.def(
      "root", [](Self& self) { return self.move(false, std::mem_fn(&Tree::root)); },
      "Returns the root.");
  bound.def(
      "open_leaf", [](Self& self) { return self.move(false, std::mem_fn(&Tree::open_leaf)); },
      "Returns the leaf of the whole open document.");
  bound.def(
      "leaf",
      [](Self& self, SmallNumber rank) {
        return self.move(false, [&](const Tree& tree) { return tree.leaf(rank); });
      },
      "rank"_a, "Returns the leaf of a rank.");
  bound.def(
      "locus",
      [](Self& self, const typename Self::Symbols& pattern) {
        return self.move(pattern.view.size() >= kShortWork,
                         [&](const Tree& tree) { return tree.locus(pattern.view); });
      },
      "pattern"_a, "Returns the highest node whose label ends with a pattern, or None.");
  from_node("parent", &Tree::parent, "Returns the parent, or None for the root.");
  from_node("suffix_link", &Tree::suffix_link,
            "Returns the node whose label lacks this one's last symbol, or None for the root.");
  by_symbol("child", &Tree::child,
            "Returns the child whose label has a symbol just before this one's, or None.");
  by_symbol("weiner_link", &Tree::weiner_link,
            "Returns the locus of the node's label with a symbol appended, or None.");
  bound.def(
      "lowest_common_ancestor",
      [](Self& self, const NodeObject& first, const NodeObject& second) {
        return self.move(
            false,
            [&](const Tree& tree) { return tree.lowest_common_ancestor(first.node, second.node); },
            first, second);
      },
      "first"_a, "second"_a, "Returns the deepest node that is at or above both.");
  bound.def(
      "ancestor_at",
      [](Self& self, const NodeObject& at, SmallNumber depth) {
        return self.move(
            false, [&](const Tree& tree) { return tree.ancestor_at(at.node, depth); }, at);
      },
      "node"_a, "depth"_a,
      "Returns the highest node at or above this one that is at least so deep, or None.");
}

template <class Char>
void bind_nodes(py::class_<TreeObject<Char>>& bound) {
  using Self = TreeObject<Char>;
  using Tree = typename Self::Tree;
  const auto about_node = [&](const char* name, auto member, bool reads_leaves, auto convert,
                              const char* doc) {
    bound.def(
        name,
        [=](Self& self, const NodeObject& at) {
          const bool is_long = reads_leaves && at.node.leaves().size() >= kShortWork;
          const auto work = [&](const Tree& tree) { return (tree.*member)(at.node); };
          return convert(self.ask(is_long, work, at), at.stamp);
        },
        "node"_a, doc);
  };
  const auto as_value = [](auto found, auto) { return value_of(found); };
  about_node("depth", &Tree::depth, false, as_value, "Returns the length of the node's label.");
  about_node("place", &Tree::place, false, as_value,
             "Returns the Place at which one occurrence of the node's label ends.");
  about_node(
      "label", &Tree::label, false, [](const auto& found, auto) { return symbols_of(found); },
      "Returns the node's label, in reading order.");
  about_node(
      "followers", &Tree::followers, true, [](const auto& found, auto) { return counts_of(found); },
      "Counts the symbols that follow the node's label.");
  about_node(
      "children", &Tree::children, true,
      [](const std::vector<Node>& found, std::uint64_t stamp) {
        return list_of(found, [&](Node child) { return NodeObject{{}, child, stamp}; });
      },
      "Lists the children, in the order of their leaves.");
  bound.def(
      "preorder",
      [](const py::object& tree, const NodeObject& top) {
        auto source = std::make_unique<Preorder<Char>>(tree.cast<Self&>(), top);
        return std::make_unique<Results>(std::move(source), Warnings());
      },
      "top"_a, py::keep_alive<0, 1>(), "Yields the nodes at and below top, parents first.");
}

template <class Char>
void bind_tree(py::module_& module, const char* name, const std::string& summary) {
  const std::string doc =
      summary +
      "\n\nIt is the tree of the reversed text, so going down lengthens a label at its front. All "
      "strings are in reading order. Threads that share a tree take turns.";
  auto bound = bind_class<TreeObject<Char>>(module, name, doc.c_str());
  bind_text(bound);
  bind_prediction(bound);
  bind_moves(bound);
  bind_nodes(bound);
}

}  // namespace

void bind_trees(py::module_& module, IndexClass& index) {
  bind_class<NodeObject>(module, "Node",
                         "A node of one tree. A change to that tree makes it stale.")
      .def_property_readonly(
          "leaves",
          [](const NodeObject& self) {
            return value_of(Range{self.node.leaves().begin, self.node.leaves().end});
          },
          "The ranks of the leaves below, one for each occurrence of the label.")
      .def_property_readonly(
          "is_leaf", [](const NodeObject& self) { return self.node.is_leaf(); },
          "Whether the node is a leaf.")
      .def(
          "__eq__",
          [](const NodeObject& self, const NodeObject& other) {
            return self.stamp == other.stamp && self.node == other.node;
          },
          py::is_operator())
      .def("__hash__",
           [](const NodeObject& self) {
             return py::hash(py::make_tuple(self.node.leaves().begin, self.node.leaves().end));
           })
      .def("__repr__", [](const NodeObject& self) {
        const auto [begin, end] = self.node.leaves();
        return py::str("<sufx.Node leaves={!r}>").format(value_of(Range{begin, end}));
      });
  bind_tree<char>(module, "SuffixTree",
                  "A suffix tree of bytes, which is whole after every append. It takes str as "
                  "UTF-8, and its offsets and lengths count bytes.");
  bind_tree<char32_t>(module, "GeneralSuffixTree",
                      "A suffix tree of token ids below 2**32, which is whole after every append. "
                      "It takes an id, an iterable of ids or a NumPy array.");
  index.def(
      "tree",
      [](const IndexObject& self, const Path& name) {
        return std::make_unique<TreeObject<char>>(
            interruptibly([&] { return self.get().tree(name.name); }));
      },
      "name"_a, "Returns the SuffixTree of one document, which can grow on.");
}

}  // namespace sufx::python
