// How the library reports what goes wrong. Every header follows these rules:
// - Bad input, a damaged index or a failed system call throws `Error`.
// - An offset, rank or number of a document that is too large throws `std::out_of_range`.
// - Objects that do not belong together throw `std::invalid_argument`.
// - A structure in memory that would pass its stated size throws `std::length_error`.
// - Too little memory throws `std::bad_alloc`, or `Error` if that is known beforehand.
// - Having no answer is no error. It is an empty `std::optional`, an empty vector or 0.
// The library prints nothing.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace sufx {

/// Its message names the file, the cause and, where there is one, the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Takes a warning: a message for people about something that does not stop the work. It runs on
/// the thread that made the call, and must not throw. An empty one drops them.
using Notify = std::function<void(const std::string&)>;

}  // namespace sufx
