// Drawing the top of a suffix tree.
#pragma once

#include "print/output.h"
#include "print/palette.h"
#include "sufx/outline.h"

namespace sufx::cli {

void draw_as_text(const Outline& outline, const Palette& palette, Output& out);
/// Draws the tree in Graphviz's DOT language.
void draw_as_dot(const Outline& outline, Output& out);
/// Prints a JSON object for each node, in preorder.
void draw_as_json(const Outline& outline, Output& out);

}  // namespace sufx::cli
