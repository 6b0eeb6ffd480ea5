#include "harness/tools/catalogue.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

std::filesystem::path program_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path();
}

std::filesystem::path adapters_folder() {
  if (const char* chosen = std::getenv("PARSECHECK_ADAPTERS")) return chosen;
  return program_folder() / "adapters";
}

// Where scripts/prove puts it, where it is installed, or in the checkout that has the adapters.
std::filesystem::path proved_program() {
  if (const char* chosen = std::getenv("PARSECHECK_PROVED")) return chosen;
  const std::array places{program_folder() / "proved", program_folder() / "../libexec/parsecheck",
                          adapters_folder() / "../build/proved"};
  for (const std::filesystem::path& place : places) {
    std::error_code unreadable;
    if (exists(place / "parsecheck-proved", unreadable)) return place / "parsecheck-proved";
  }
  return places[0] / "parsecheck-proved";
}

std::string command_of(const JsonField& entry, const std::string& folder) {
  constexpr std::string_view placeholder = "{adapters}";
  std::string command = "exec";
  for (const JsonField& field : entry["command"].items()) {
    std::string argument = field.text() == "{proved}" ? proved_program().string() : field.text();
    if (const auto at = argument.find(placeholder); at != std::string::npos) {
      argument.replace(at, placeholder.size(), folder);
    }
    command += ' ' + shell_quoted(argument);
  }
  return command;
}

std::string install_of(const JsonField& entry) {
  if (const auto script = entry.find("script")) return script->text();
  std::string commands;
  for (const auto& [registry, installer] : {std::pair{"debian", "apt-get install"},
                                            {"npm", "npm install -g"},
                                            {"conda", "micromamba install -c conda-forge"}}) {
    const auto packages = entry.find(registry);
    if (!packages || packages->items().empty()) continue;
    commands += (commands.empty() ? "" : " && ") + std::string(installer);
    for (const JsonField& package : packages->items()) commands += ' ' + package.text();
  }
  return commands;
}

}  // namespace

std::vector<ShippedTool> shipped_tools() {
  const std::filesystem::path folder = adapters_folder();
  const Source source = read_text(folder / "tools.json");
  const Json document = parse_json(source);
  std::vector<ShippedTool> tools;
  for (const JsonField& entry : JsonField(document, source)["tools"].items()) {
    tools.push_back({entry["name"].text(), entry["summary"].text(), command_of(entry, folder),
                     install_of(entry)});
  }
  return tools;
}

ShippedTool shipped_tool(const std::string& name) {
  std::vector<std::string> names;
  for (ShippedTool& tool : shipped_tools()) {
    if (tool.name == name) return tool;
    names.push_back(tool.name);
  }
  throw InputError(fmt::format("no tool is called '{}'.{} `{} list tools` names them all.",
                               clipped(name, 80), suggestion(name, names), own_name()));
}

}  // namespace parsecheck
