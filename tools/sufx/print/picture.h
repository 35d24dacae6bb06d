// Drawing the top of a suffix tree.
#pragma once

#include "print/output.h"
#include "print/palette.h"
#include "sufx/outline.h"

namespace sufx::cli {

void draw_as_text(const Outline& outline, const Palette& palette, Output& out);
/// For Graphviz.
void draw_as_dot(const Outline& outline, Output& out);
/// An object for each node, parents first.
void draw_as_json(const Outline& outline, Output& out);

}  // namespace sufx::cli
