#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "formats/text/text.hpp"
#include "fuzz/kind.hpp"
#include "harness/tools/catalogue.hpp"
#include "harness/tools/tool.hpp"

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
  return {"WHAT",
          "",
          "checks or tools (default: both)",
          Option::Times::at_most_once,
          {"checks", "tools"}};
}

Exit list(const Arguments& arguments) {
  const auto chosen = arguments.choice("WHAT", what_option().choices);
  Json json;
  std::string text;
  for (std::size_t topic = 0; topic < 2; ++topic) {
    if (chosen && chosen != topic) continue;
    const std::string name = what_option().choices[topic];
    std::vector<Field> lines;
    (topic == 0 ? list_checks : list_tools)(json[name] = Json::array(), lines);
    text += chosen ? show_fields(lines, "") : fmt::format("{}:\n{}", name, show_fields(lines));
  }
  if (arguments.has("--json")) {
    print_json(json);
  } else {
    write(text);
  }
  return Exit::holds;
}

}  // namespace

Command list_command() {
  return {"list",
          "Name the checks, and the tools with their versions",
          "list tools",
          {what_option()},
          list};
}

}  // namespace parsecheck::cli
