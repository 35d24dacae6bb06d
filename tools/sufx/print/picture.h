// Drawing the top of a suffix tree.
#pragma once

#include "indexer/analysis/outline.h"
#include "tools/sufx/print/output.h"
#include "tools/sufx/print/palette.h"

namespace sufx::cli {

void draw_as_text(const Outline& outline, const Palette& palette, Output& out);
/// For Graphviz.
void draw_as_dot(const Outline& outline, Output& out);
/// An object for each node, parents first.
void draw_as_json(const Outline& outline, Output& out);

}  // namespace sufx::cli
