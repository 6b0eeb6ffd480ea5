#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "formats/text/text.hpp"
#include "harness/examiners/tool.hpp"
#include "harness/tools/catalogue.hpp"
#include "oracle/check.hpp"

namespace parsecheck::cli {
namespace {

void list_checks(Json& entries, std::vector<Field>& lines) {
  for (const Check& check : all_checks()) {
    entries.push_back({{"name", check.name}, {"claim", check.claim}});
    lines.push_back({std::string(check.name), std::string(check.claim)});
  }
}

void list_tools(Json& entries, std::vector<Field>& lines) {
  for (const ShippedTool& tool : shipped_tools()) {
    Json version;
    try {
      version = Tool::greet(tool.adapter()).accused.version;
    } catch (const InputError&) {
      version = nullptr;
    }
    const bool installed = !version.is_null();
    entries.push_back({{"name", tool.name},
                       {"summary", tool.summary},
                       {"installed", installed},
                       {"version", version},
                       {"install", tool.install}});
    lines.push_back(
        {tool.name, fmt::format("{:12}  {}", installed ? version.get<std::string>() : "missing",
                                installed ? tool.summary : tool.install)});
  }
}

Option what_option() {
  return {"WHAT", "", "checks or tools", Option::Times::once, {"checks", "tools"}};
}

Exit list(const Arguments& arguments) {
  const bool checks = arguments.choice("WHAT", what_option().choices) == 0U;
  Json entries = Json::array();
  std::vector<Field> lines;
  (checks ? list_checks : list_tools)(entries, lines);
  if (arguments.has("--json")) {
    print_json({{checks ? "checks" : "tools", entries}});
  } else {
    fmt::print("{}", show_fields(lines, ""));
  }
  return Exit::holds;
}

}  // namespace

Command list_command() {
  return {"list",
          "Name the checks, or the tools with their versions",
          "list tools",
          {what_option()},
          list};
}

}  // namespace parsecheck::cli
