// The JSON interface of the page. docs/commands/serve.md is its specification.
#pragma once

#include <string>
#include <string_view>

#include "serve/exchange.h"

namespace sufx::cli {

/// Answers the question called `name` about the index at `path` as it is now. Throws a `Refusal`,
/// or what the library throws.
void answer_question(const std::string& path, std::string_view name, const HttpRequest& request,
                     Exchange& exchange);

}  // namespace sufx::cli
