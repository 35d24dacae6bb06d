#include "options/common.h"
#include "print/picture.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

void add_tree_options(po::options_description& options) {
  options.add_options()  //
      ("depth", word_of("N"),
       "draw N levels of nodes (default: from 1 to 10, as many as fit in 100 lines)")  //
      ("dot", "print a graph for Graphviz");
  add_color_option(options);
  add_json_option(options);
}

Status run_tree(const Index& index, const Arguments& arguments, Output& out) {
  refuse_together(arguments, "dot", {"json"});
  const Palette palette = palette_for(arguments, out);
  const std::string pattern = arguments.operands.empty() ? "" : arguments.operands[0];
  ProgressDisplay display(out);
  const std::optional<Outline> top =
      index.with(display.control()).outline(pattern, number_of(arguments, "depth"));
  display.clear();
  if (!top) return Status::kNothingFound;
  if (arguments.has("dot")) {
    draw_as_dot(*top, out);
  } else if (arguments.has("json")) {
    draw_as_json(*top, out);
  } else {
    draw_as_text(*top, palette, out);
  }
  return Status::kDone;
}

}  // namespace

const Verb kTree = {
    "tree",
    "[PATTERN]",
    0,
    1,
    "draw the suffix tree",
    "Draws the suffix tree of the documents, or the part below PATTERN. $ is the end\n"
    "of a document, and a leaf shows the offset at which its suffix starts.",
    "printf banana | sufx index banana.sufx && sufx tree banana.sufx\n"
    "sufx tree logs.sufx 'error: ' --depth 2\n"
    "sufx tree banana.sufx --dot | dot -Tsvg >banana.svg",
    add_tree_options,
    run_tree};

}  // namespace sufx::cli
