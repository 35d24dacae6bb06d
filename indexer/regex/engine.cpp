#include "indexer/regex/engine.h"

#include <re2/re2.h>

#include <array>
#include <vector>

#include "sufx/error.h"

namespace sufx {

using re2::RE2;

Engine::Engine(const std::string& expression, Unit unit, bool may_match_newline) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_never_nl(!may_match_newline);
  options.set_max_mem(std::int64_t{512} << 20);
  if (unit == Unit::kBytes) options.set_encoding(RE2::Options::EncodingLatin1);
  regex_ = std::make_unique<const RE2>(expression, options);
  if (regex_->ok()) return;
  if (regex_->error_code() == RE2::ErrorPatternTooLarge)
    throw Error(
        "the expressions are too large to compile; search for fewer at once, or for literals");
  const bool is_perl =
      regex_->error_code() == RE2::ErrorBadPerlOp || regex_->error_code() == RE2::ErrorBadEscape;
  throw Error("the expression is not valid: " + regex_->error().substr(0, 200) +
              (is_perl ? "; RE2 has no look-around and no back-references" : ""));
}

Engine::~Engine() = default;

bool Engine::match(std::string_view text, std::size_t from, std::span<GroupMatch> groups,
                   Anchor anchor) const {
  constexpr std::array kAnchors = {RE2::UNANCHORED, RE2::ANCHOR_START, RE2::ANCHOR_BOTH};
  if (text.data() == nullptr) text = "";  // A null piece would stand for a group without a match.
  std::array<re2::StringPiece, 4> few;
  std::vector<re2::StringPiece> many(groups.size() > few.size() ? groups.size() : 0);
  re2::StringPiece* const pieces = many.empty() ? few.data() : many.data();
  if (!regex_->Match({text.data(), text.size()}, from, text.size(),
                     kAnchors.at(static_cast<std::size_t>(anchor)), pieces,
                     static_cast<int>(groups.size()))) {
    return false;
  }
  for (std::size_t at = 0; at < groups.size(); ++at) {
    groups[at].reset();
    if (pieces[at].data() == nullptr) continue;
    const auto begin = static_cast<std::size_t>(pieces[at].data() - text.data());
    groups[at] = {begin, begin + pieces[at].size()};
  }
  return true;
}

std::optional<std::size_t> Engine::group_named(const std::string& name) const {
  const auto& groups = regex_->NamedCapturingGroups();
  const auto found = groups.find(name);
  if (found == groups.end()) return std::nullopt;
  return static_cast<std::size_t>(found->second);
}

}  // namespace sufx
