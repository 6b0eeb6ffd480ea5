#pragma once

#include "cli/command.hpp"
#include "harness/tools/tool.hpp"
#include "oracle/recognizer/command.hpp"

// What the commands that drive an outside tool have in common.
namespace parsecheck::cli {

// The command's own options, followed by --adapter, --timeout and --log.
std::vector<Option> with_adapter_options(std::vector<Option> own);

InputError no_tool_given();

Seconds timeout_of(const Arguments& arguments);

// The adapter given with this option, or else the shipped tool of this name.
Tool greet(const std::string& tool, const Arguments& arguments,
           const std::string& option = "--adapter", const std::string& exports = "");

// What the tool promises about the cases that this option gives, such as "--grammar". Throws
// InputError for a tool of another kind.
const Promise& promise_behind(const std::string& option, const Tool& tool);
Given given_by(const std::string& option, const Arguments& arguments);

// A parser that answers by exit status, and the options that go with it.
Option run_option();
Option python_option();
Option javascript_option();
Option suffix_option();
std::string suffix_of(const Arguments& arguments);
ParserCommand command_of(const Arguments& arguments);

}  // namespace parsecheck::cli
