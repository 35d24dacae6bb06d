// The shell's verbs that keep an answer about a text while it is edited.
#pragma once

#include "parse/verb.h"

namespace sufx::cli {

extern const Verb kBalanced;
extern const Verb kSquares;

}  // namespace sufx::cli
