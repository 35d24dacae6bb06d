// A source that transforms the bytes of another source.
#pragma once

#include "indexer/decode/source.h"

namespace sufx {

/// Marks a file's stamp as that of one of its parts: a record, or a member of an archive.
[[nodiscard]] std::string part_stamp(std::string stamp);
[[nodiscard]] bool is_part_stamp(std::string_view stamp);
/// Whether `stamp` identifies its text. A part of a file whose stamp is unknown has only the mark.
[[nodiscard]] bool is_known_stamp(std::string_view stamp);

/// A filter outputs whatever it can without waiting for more input, so it does not delay a pipe.
class Filter : public Source {
 public:
  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop) override;
  [[nodiscard]] bool is_repeatable() const override { return inner_.is_repeatable(); }
  [[nodiscard]] std::optional<Error> failure() const override {
    return failure_ || !has_ended_ ? failure_ : inner_.failure();
  }
  [[nodiscard]] std::string stamp() const override { return inner_.stamp(); }

  [[nodiscard]] bool has_ended() const { return has_ended_; }

 protected:
  /// `inner` must outlive the filter.
  explicit Filter(Source& inner) : inner_(inner) {}

  // An `Error` from `convert` or `finish` ends the source and becomes its failure. Their result may
  // be empty, and is valid until the next call.

  /// Consumes some bytes from the front of `input`, and returns the resulting output.
  [[nodiscard]] virtual std::string_view convert(std::string_view& input) = 0;
  /// Returns output that is still buffered at the end of input. It is called until it returns "".
  [[nodiscard]] virtual std::string_view finish() = 0;

  /// For `finish`: whether the input has ended with a failure.
  [[nodiscard]] bool is_cut() const { return inner_.failure().has_value(); }

  /// Whether `convert` should be called again, even without input.
  [[nodiscard]] virtual bool has_more() const { return false; }
  /// Whether the filter is buffering possible output only to see what follows. If no input arrives
  /// soon, `convert` is called with empty input, and must then decide without it.
  [[nodiscard]] virtual bool is_buffering_head() const { return false; }
  /// While this returns true, the source behaves as if it had ended.
  [[nodiscard]] virtual bool is_paused() const { return false; }

 private:
  [[nodiscard]] bool is_ready() const { return !output_.empty() || has_ended_ || is_paused(); }
  [[nodiscard]] bool needs_input() const { return input_.empty() && !has_more() && !is_drained_; }
  void step();

  Source& inner_;
  std::string_view input_;
  std::string_view output_;
  bool is_drained_ = false;
  bool has_ended_ = false;
  std::optional<Error> failure_;
};

}  // namespace sufx
