#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "oracle/adapter/adapter.hpp"

namespace parsecheck {

// An entry of adapters/tools.json.
struct ShippedTool {
  std::string name;
  std::string summary;
  std::string command;    // for sh -c
  std::string install;    // what to type to get the tool
  std::string exports{};  // the start of the command, if it chooses a release

  // Some compile a part of themselves on first use.
  AdapterOptions adapter() const {
    return {
        .command = command, .install = "To install it: " + install, .start_timeout = Seconds(60)};
  }
};

// $PARSECHECK_ADAPTERS, or else the folder `adapters` beside the program.
std::filesystem::path adapters_folder();
std::vector<ShippedTool> shipped_tools();

// Takes NAME, or NAME@VERSION for a release that scripts/run has installed. The result has the bare
// name. Throws InputError if there is no such tool or release.
ShippedTool shipped_tool(const std::string& name);

}  // namespace parsecheck
