#pragma once

#include <filesystem>
#include <string>

#include "oracle/recognizer/judge.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// A parser that answers by exit status. It gets a text on standard input, and in a file whose path
// stands for each {} in the command.
class ParserCommand {
 public:
  // `suffix` ends the file's name.
  ParserCommand(std::string command, Seconds timeout, std::string suffix);
  ParserCommand(const ParserCommand&) = delete;
  ParserCommand& operator=(const ParserCommand&) = delete;
  ~ParserCommand();

  Seconds timeout() const { return timeout_; }

  // Runs it once, and leaves no process behind. A command that the shell cannot start is an
  // InputError.
  TextAnswer answer_to(const std::string& text) const;

 private:
  std::string command_;
  Seconds timeout_;
  std::filesystem::path folder_;
  std::string suffix_;
};

}  // namespace parsecheck
