#include "harness/tools/catalogue.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

std::filesystem::path program_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path();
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

// The same choice as in scripts/lib/common.sh.
std::filesystem::path cache_folder() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::filesystem::path(value != nullptr ? value : "");
  };
  if (auto chosen = variable("PARSECHECK_CACHE"); !chosen.empty()) return chosen;
  if (auto caches = variable("XDG_CACHE_HOME"); !caches.empty()) return caches / "parsecheck";
  const std::filesystem::path home = variable("HOME");
  return (access(home.c_str(), W_OK) == 0 ? home : adapters_folder() / "..") / ".cache/parsecheck";
}

std::string filled(std::string text, std::string_view placeholder, const std::string& value) {
  if (const auto at = text.find(placeholder); at != std::string::npos) {
    text.replace(at, placeholder.size(), value);
  }
  return text;
}

std::string command_of(const JsonField& entry) {
  std::string command = "exec";
  for (const JsonField& field : entry["command"].items()) {
    command += ' ' + shell_quoted(field.text() == "{proved}"
                                      ? proved_program().string()
                                      : filled(field.text(), "{adapters}", adapters_folder()));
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

ShippedTool tool_of(const JsonField& entry) {
  return {entry["name"].text(), entry["summary"].text(), command_of(entry), install_of(entry)};
}

// A version is also the name of a folder.
bool is_version(const std::string& text) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '.' || letter == '_' || letter == '+' ||
           letter == '-';
  };
  return text == "latest" ||
         (text[0] >= '0' && text[0] <= '9' && std::ranges::all_of(text, is_plain));
}

// The shell command that makes an adapter use the release in this folder.
std::string exports_of(const JsonField& source, const std::filesystem::path& folder) {
  const auto text_of = [&](const JsonField& field) {
    return filled(filled(field.text(), "{version}", folder.filename()), "{release}", folder);
  };
  std::string command = "export PATH=" + shell_quoted(folder.string() + "/bin") + ":\"$PATH\"";
  for (const std::string& name : source["env"].keys()) {
    const JsonField field = source["env"][name];
    std::string value;
    if (field.value().is_array()) {
      for (const JsonField& word : field.items()) {
        value += (value.empty() ? "" : " ") + shell_quoted(text_of(word));
      }
    } else {
      value = text_of(field);
    }
    command += fmt::format(" {}={}", name, shell_quoted(value));
  }
  return command;
}

// scripts/lib/releases.sh installs what this looks for.
ShippedTool release_of(const JsonField& entry, const std::string& version,
                       const JsonField& catalogue) {
  ShippedTool tool = tool_of(entry);
  const std::string name = tool.name + '@' + clipped(version, 80);
  if (!is_version(version)) {
    throw InputError(name + ": after the @, expected `latest` or a version such as 1.2.3");
  }
  const auto source = entry.find("source");
  if (!source) {
    throw InputError(fmt::format(
        "{}: parsecheck knows no releases of {} on conda-forge or npm. Leave out the version, or "
        "test your own build as the manual's tools.md shows",
        name, tool.name));
  }
  tool.install = fmt::format("{} validate {} --install", shell_quoted(own_name()), name);
  const std::filesystem::path folder = cache_folder() / "releases" / source->text() / version;
  if (std::error_code unreadable; !exists(folder / ".complete", unreadable)) {
    throw InputError(fmt::format("{} is not installed in {}. `{}` installs it", name,
                                 folder.string(), tool.install));
  }
  // `latest` is a link, which must not change the release in the middle of a run.
  tool.exports = exports_of(catalogue["sources"][source->text()], canonical(folder)) + "; ";
  tool.command = tool.exports + tool.command;
  return tool;
}

}  // namespace

std::filesystem::path adapters_folder() {
  if (const char* chosen = std::getenv("PARSECHECK_ADAPTERS")) return chosen;
  return program_folder() / "adapters";
}

std::vector<ShippedTool> shipped_tools() {
  const Source source = read_text(adapters_folder() / "tools.json");
  const Json document = parse_json(source);
  std::vector<ShippedTool> tools;
  for (const JsonField& entry : JsonField(document, source)["tools"].items()) {
    tools.push_back(tool_of(entry));
  }
  return tools;
}

ShippedTool shipped_tool(const std::string& name) {
  const Source source = read_text(adapters_folder() / "tools.json");
  const Json document = parse_json(source);
  const JsonField catalogue(document, source);
  const std::string bare = name.substr(0, name.find('@'));
  std::vector<std::string> names;
  for (const JsonField& entry : catalogue["tools"].items()) {
    if (names.emplace_back(entry["name"].text()) != bare) continue;
    return name == bare ? tool_of(entry)
                        : release_of(entry, name.substr(bare.size() + 1), catalogue);
  }
  throw InputError(fmt::format("no tool is called '{}'.{} `{} list tools` names them all.",
                               clipped(bare, 80), suggestion(bare, names), own_name()));
}

}  // namespace parsecheck
