// How the library reports what goes wrong. Every header follows these rules:
// - Bad input, a damaged index or a failed system call throws `Error`.
// - An offset, rank or number of a document that is too large throws `std::out_of_range`.
// - Objects that do not belong together throw `std::invalid_argument`.
// - A structure in memory that would pass its stated size throws `std::length_error`.
// - Too little memory throws `std::bad_alloc`, or `Error` if that is known beforehand.
// - Having no answer is no error. It is an empty `std::optional`, an empty vector or 0.
// The library prints nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <system_error>

namespace sufx {

/// The message is for people. It names the file, the cause and, where there is one, the remedy.
///
/// A message or a warning that speaks of an option or a call spells its qualified name in
/// backticks, such as `InputOptions::encoding`. A front end may replace that with its own spelling.
class Error : public std::runtime_error {
 public:
  /// Later releases may add kinds.
  enum class Kind : std::uint8_t {
    /// A pattern, name or option makes no sense or is past a limit, or the call does not suit the
    /// object's state.
    kBadQuery,
    /// There is no such index, file or document.
    kNotFound,
    /// Another writer has the index, or has just changed it. A later attempt may succeed.
    kLocked,
    /// The index is damaged.
    kDamaged,
    /// A file cannot be decoded, is not an index that this release reads, or conflicts with
    /// another.
    kBadInput,
    /// A system call has failed, or the machine lacks the memory. `code` gives the cause.
    kSystem,
    /// A stop token has ended the call.
    kStopped,
  };

  /// The inherited constructors make an error of the kind `kBadQuery`.
  using std::runtime_error::runtime_error;
  Error(Kind kind, const std::string& message, std::error_code code = {})
      : std::runtime_error(message), kind_(kind), code_(code) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The `errno` value behind the error, or 0 if there is none.
  [[nodiscard]] std::error_code code() const { return code_; }

 private:
  Kind kind_ = Kind::kBadQuery;
  std::error_code code_;
};

/// Receives a warning: a message for people about something that does not stop the work. It runs on
/// the calling thread, unless an option says otherwise, and must not throw. An empty function drops
/// all warnings.
using Notify = std::function<void(const std::string&)>;

}  // namespace sufx
