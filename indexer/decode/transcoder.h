// Text in any encoding as UTF-8, as it streams.
#pragma once

#include <string>
#include <vector>

#include "indexer/decode/encoding.h"
#include "indexer/decode/filter.h"
#include "sufx/inputs.h"

namespace sufx {

/// Makes an LF of each CR that has none after it. One at the very end counts as having none.
void end_lines_at_bare_cr(std::string& text);

class Transcoder final : public Filter {
 public:
  /// The stamp of a file's text. Other options make other text of the same file.
  [[nodiscard]] static std::string stamp_for(const std::string& file_stamp,
                                             const InputOptions& options);

  /// `options` must outlive it. If it `is_member` of an archive, its stamp says so.
  Transcoder(Source& inner, const InputOptions& options, bool is_member)
      : Filter(inner), options_(options), is_member_(is_member) {}

  [[nodiscard]] std::string stamp() const override;

  /// At the end: what was guessed, replaced or odd. Each follows the input's name.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// The first bytes that it has passed on.
  [[nodiscard]] std::string_view head() const { return head_; }
  /// Whether its lines end in CR alone.
  [[nodiscard]] bool has_only_cr() const { return has_cr_ && !has_lf_ && !first_invalid_; }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_impatient() const override;

  [[nodiscard]] bool can_decide() const;
  [[nodiscard]] std::string_view pass(std::string_view bytes, bool is_last);
  void examine(std::string_view text, bool is_last);

  const InputOptions& options_;
  bool is_member_;
  std::optional<Encoding> encoding_;
  std::optional<Converter> converter_;
  std::string held_;  // The head until it has decided, and then the start of a character.
  std::string bytes_;
  std::string text_;
  bool holds_cr_ = false;
  bool is_finished_ = false;

  std::string head_;
  std::string unfinished_;
  std::uint64_t examined_ = 0;
  std::optional<std::uint64_t> first_invalid_;
  bool has_cr_ = false;
  bool has_lf_ = false;
  bool has_nul_ = false;  // From the first invalid byte on.
};

}  // namespace sufx
