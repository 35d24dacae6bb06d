// Text in any encoding as UTF-8, as it streams.
#pragma once

#include <string>

#include "indexer/decode/filter.h"
#include "indexer/decode/text_decoder.h"
#include "sufx/inputs.h"

namespace sufx {

/// Holds back the head of a source until that decides the encoding, and then decodes the source.
class Transcoder final : public Filter {
 public:
  /// The stamp of a file's text. Other options make other text of the same file.
  [[nodiscard]] static std::string stamp_for(const std::string& file_stamp,
                                             const InputOptions& options);

  /// `options` must outlive it. If it `is_member` of an archive, its stamp says so.
  Transcoder(Source& inner, const InputOptions& options, bool is_member)
      : Filter(inner), options_(options), is_member_(is_member) {}

  [[nodiscard]] std::string stamp() const override;

  /// Returns the decoder, or null before the encoding is decided.
  [[nodiscard]] const TextDecoder* decoder() const { return decoder_ ? &*decoder_ : nullptr; }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_impatient() const override;

  [[nodiscard]] bool can_decide() const;
  [[nodiscard]] std::string_view pass(std::string_view bytes, bool is_last);

  const InputOptions& options_;
  bool is_member_;
  std::optional<TextDecoder> decoder_;
  std::string held_;  // The head until the encoding is decided, and then the start of a character.
  std::string bytes_;
  bool is_finished_ = false;
};

}  // namespace sufx
