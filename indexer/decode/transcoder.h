// A streaming filter that converts text in any encoding to UTF-8.
#pragma once

#include <string>

#include "indexer/decode/filter.h"
#include "indexer/decode/text_decoder.h"
#include "sufx/inputs.h"

namespace sufx {

/// Buffers the first bytes of a source until they determine the encoding, and then decodes it.
class Transcoder final : public Filter {
 public:
  /// Returns the stamp of a file's text, which includes the options that affect the decoding.
  [[nodiscard]] static std::string stamp_for(const std::string& file_stamp,
                                             const InputOptions& options);

  /// `options` must outlive the transcoder. `is_member` marks the stamp as an archive member's.
  Transcoder(Source& inner, const InputOptions& options, bool is_member)
      : Filter(inner), options_(options), is_member_(is_member) {}

  [[nodiscard]] std::string stamp() const override;

  /// Returns the decoder, or null before the encoding is decided.
  [[nodiscard]] const TextDecoder* decoder() const { return decoder_ ? &*decoder_ : nullptr; }

 private:
  [[nodiscard]] std::string_view convert(std::string_view& input) override;
  [[nodiscard]] std::string_view finish() override;
  [[nodiscard]] bool is_buffering_head() const override;

  [[nodiscard]] bool can_decide() const;
  [[nodiscard]] std::string_view pass(std::string_view bytes, bool is_last);

  const InputOptions& options_;
  bool is_member_;
  std::optional<TextDecoder> decoder_;
  std::string held_;  // The head until the encoding is decided, and then an incomplete character.
  std::string bytes_;
  bool is_finished_ = false;
};

}  // namespace sufx
