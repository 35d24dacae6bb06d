// The library's errors and warnings as Python's.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "arguments.h"
#include "sufx/error.h"
#include "sufx/inputs.h"

namespace sufx::python {

/// Makes the library's exceptions leave the module as Python's. The module calls this once.
void translate_errors();

[[nodiscard]] py::object exception_of(const Error& error);

/// Throws the first of `failures`, if there are any, with their number.
void raise_failures(const std::vector<Error>& failures);

/// Keeps warnings, which may come on any thread, until a call can issue them under the GIL.
class Warnings {
 public:
  [[nodiscard]] Notify notify();
  /// Raises if a filter turns a warning into an error, and then drops the later ones, which another
  /// call must not raise.
  void issue(std::string_view except = {}) const;

 private:
  struct Kept {
    std::mutex mutex;
    std::vector<std::string> messages;
  };

  std::shared_ptr<Kept> kept_;  // Made by the first `notify`.
};

}  // namespace sufx::python
