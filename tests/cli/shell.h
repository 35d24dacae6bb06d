// Running the real command from a shell, in a scratch directory.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace sufx::test {

class ShellTest : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string err;
  };

  void SetUp() override;
  void TearDown() override { std::filesystem::remove_all(scratch_); }

  /// Runs a bash script with `sufx` on its path and an empty standard input.
  Result run(const std::string& script) const;
  /// The output of a script in which every command must succeed.
  std::string output(const std::string& script) const;
  /// The message of a script that must end with status 2.
  std::string failure(const std::string& script) const;

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path scratch_;
};

}  // namespace sufx::test
