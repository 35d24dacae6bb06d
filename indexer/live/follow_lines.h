// A search for lines that goes on as the index grows.
#pragma once

#include <functional>
#include <string>

#include "indexer/read/text_reader.h"
#include "sufx/control.h"

namespace sufx {

/// Returns whether to go on.
using VisitLine = std::function<bool(TextReader&, const Document&, const LineResult&)>;

/// Carries out `follow_lines`, but throws `Error` after a stop.
void follow_index(const std::string& path, const Query& query, const LineOptions& options,
                  const VisitLine& visit, const std::function<void()>& before_waiting,
                  const Control& control);

}  // namespace sufx
