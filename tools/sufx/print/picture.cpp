#include "print/picture.h"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

namespace sufx::cli {
namespace {

using Vertex = Outline::Node;

/// `$` marks a document's end, so a literal `$` is escaped. Spaces are made visible.
std::string edge_of(const Vertex& node) {
  std::string edge = escape_line(escape_cell(node.label));
  boost::replace_all(edge, "$", "\\$");
  boost::replace_all(edge, " ", "␣");
  return edge + (node.label.size() < node.length ? "…" : "") + (node.ends ? "$" : "");
}

bool is_cut(const Vertex& node) { return !node.ends && node.children == 0; }

/// Returns a leaf's place, or the number of suffixes below an inner node.
std::string note_of(const Outline& outline, const Vertex& node) {
  if (node.suffixes > 1) {
    return fmt::format("{} {}{}", node.suffixes, node.ends ? "documents" : "suffixes",
                       is_cut(node) ? " …" : "");
  }
  if (outline.is_of_one_document) return std::to_string(node.offset);
  return fmt::format("{} {}", escape_line(escape_cell(outline.documents[node.document])),
                     node.offset);
}

std::string quoted(std::string text) {
  boost::replace_all(text, "\\", "\\\\");
  boost::replace_all(text, "\"", "\\\"");
  boost::replace_all(text, "&", "&amp;");
  return '"' + text + '"';
}

/// Calls `visit(number, parent's number, level)` in preorder.
template <class Visit>
void walk(const Outline& outline, Visit visit) {
  std::vector<std::array<std::size_t, 3>> pending = {{0, 0, 0}};
  while (!pending.empty()) {
    const auto [number, parent, level] = pending.back();
    pending.pop_back();
    visit(number, parent, level);
    const Vertex& node = outline.nodes[number];
    for (std::size_t child = node.children; child-- > 0;) {
      pending.push_back({node.first_child + child, number, level + 1});
    }
  }
}

}  // namespace

void draw_as_text(const Outline& outline, const Palette& palette, Output& out) {
  std::vector<bool> is_last;  // Whether each node on the path is its parent's last child.
  walk(outline, [&](std::size_t number, std::size_t parent, std::size_t level) {
    const Vertex& node = outline.nodes[number];
    is_last.resize(level);
    if (level > 0) {
      is_last.back() =
          number + 1 == outline.nodes[parent].first_child + outline.nodes[parent].children;
      for (std::size_t above = 0; above + 1 < level; ++above)
        out.write(is_last[above] ? "   " : "│  ");
      out.write(is_last.back() ? "└─ " : "├─ ");
    }
    out.write(node.length == 0 && !node.ends ? "○" : edge_of(node)).write("  ");
    out.write(node.ends ? palette.number : palette.heading).write(note_of(outline, node));
    out.write(palette.plain).write("\n");
  });
}

void draw_as_dot(const Outline& outline, Output& out) {
  out.write(
      "digraph suffix_tree {\n"
      "  rankdir=LR;\n"
      "  ordering=out;\n"
      "  node [fontname=\"monospace\", shape=box, height=0.3, width=0.3];\n"
      "  edge [fontname=\"monospace\", arrowsize=0.6];\n");
  constexpr std::string_view kInner = "label=\"\", shape=circle, height=0.2, width=0.2";
  walk(outline, [&](std::size_t number, std::size_t parent, std::size_t level) {
    const Vertex& node = outline.nodes[number];
    const std::string look = node.children > 0 ? std::string(kInner)
                                               : "label=" + quoted(note_of(outline, node)) +
                                                     (is_cut(node) ? ", style=dashed" : "");
    out.write(fmt::format("  n{} [{}];\n", number, look));
    if (level == 0 && node.length == 0) return;
    if (level == 0) out.write(fmt::format("  root [{}];\n", kInner));
    out.write(fmt::format("  {} -> n{} [label={}];\n",
                          level == 0 ? "root" : "n" + std::to_string(parent), number,
                          quoted(edge_of(node))));
  });
  out.write("}\n");
}

void draw_as_json(const Outline& outline, Output& out) {
  walk(outline, [&](std::size_t number, std::size_t /*parent*/, std::size_t level) {
    const Vertex& node = outline.nodes[number];
    out.object({{"level", level},
                {"label", node.label},
                {"length", node.length},
                {"ends", node.ends},
                {"suffixes", node.suffixes},
                {"path", outline.documents[node.document]},
                {"offset", node.offset}});
  });
}

}  // namespace sufx::cli
