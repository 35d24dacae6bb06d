// The keywords that several calls share.
#pragma once

#include <optional>

#include "arguments.h"
#include "sufx/files.h"
#include "sufx/query.h"

namespace sufx::python {

[[nodiscard]] inline Edges edges_of(bool whole_words, bool whole_lines) {
  return whole_lines ? Edges::kLines : whole_words ? Edges::kWords : Edges::kAnywhere;
}

[[nodiscard]] inline decltype(Query::takes) takes_of(const std::optional<Texts>& globs,
                                                     bool matches_ids = false) {
  return globs ? documents_matching(globs->all, matches_ids) : nullptr;
}

[[nodiscard]] inline Strands strands_of(bool forward_only) {
  return forward_only ? Strands::kForward : Strands::kBoth;
}

[[nodiscard]] inline InputOptions input_options(std::string_view format, const Text& encoding,
                                                bool bare_cr, const Text& field,
                                                const Text& id_field) {
  using enum InputOptions::Format;
  return {
      choose<InputOptions::Format>(
          "format", format,
          {{"auto", kAuto}, {"text", kText}, {"fasta", kFasta}, {"fastq", kFastq}, {"raw", kRaw}}),
      std::string(encoding.view), bare_cr, std::string(field.view), std::string(id_field.view)};
}

}  // namespace sufx::python
