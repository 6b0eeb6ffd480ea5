#include <fmt/format.h>

#include "cli/command.hpp"
#include "formats/text/text.hpp"
#include "fuzz/kind.hpp"
#include "harness/tools/catalogue.hpp"

namespace parsecheck::cli {
namespace {

constexpr const char* bash_script = R"sh(_parsecheck() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} options='' values=''
  # Bash splits --name=value into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  if ((COMP_CWORD == 1)); then
    options='--help --version --generate' values={}
  else
    case "${{COMP_WORDS[1]}} $previous" in
{}    esac
  fi
  if [[ $word == -* ]]; then values=$options; fi
  mapfile -t COMPREPLY < <(compgen -W "$values" -- "$word")
}}
complete -o default -F _parsecheck parsecheck
)sh";

constexpr const char* zsh_script = R"sh(#compdef parsecheck
if ((CURRENT == 2)); then
  local -a names=(
{}  )
  _describe command names
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh";

// The words that can be the option's value, separated by blanks. Empty if any value is allowed.
std::string values_of(const Option& option) {
  std::vector<std::string> values = option.choices;
  if (option.name == "TOOL" || option.value == "TOOL") {
    for (const ShippedTool& tool : shipped_tools()) values.push_back(tool.name);
  } else if (option.name == "--check") {
    for (const Check& check : all_checks()) values.emplace_back(check.name);
  }
  return fmt::format("{}", fmt::join(values, " "));
}

// The values of the first positional argument. If there are none, a shell offers file names.
std::string first_values_of(const Command& command) {
  const auto first = std::ranges::find(command.options, false, &Option::is_named);
  return first == command.options.end() ? "" : values_of(*first);
}

std::vector<Option> named_options(const Command& command) {
  std::vector<Option> options = options_of(command);
  options.push_back({"--help", "", "List the options"});
  std::erase_if(options, std::not_fn(&Option::is_named));
  return options;
}

bool takes_path(const Option& option) {
  return option.value == "FILE" || option.value == "DIR" || option.value == "CMD";
}

std::string backslashed(std::string_view text, std::string_view special) {
  std::string safe;
  for (const char byte : text) {
    if (special.find(byte) != std::string_view::npos) safe += '\\';
    safe += byte;
  }
  return safe;
}

std::string zsh_argument(const Option& option) {
  const std::string values = values_of(option);
  const std::string action = !values.empty()         ? "(" + values + ")"
                             : option.value == "DIR" ? "_files -/"
                             : takes_path(option)    ? "_files"
                                                     : " ";
  const bool is_flag = option.value.empty();
  return fmt::format("{}{}{}[{}]{}", option.repeats() ? "*" : "", option.name, is_flag ? "" : "=",
                     backslashed(option.help, "\\[]:"),
                     is_flag ? ""
                             : fmt::format("{}:{}:{}", option.may_lack_value() ? ":" : "",
                                           backslashed(option.value, "\\:"), action));
}

std::string fish_quoted(std::string_view text) { return "'" + backslashed(text, "\\'") + "'"; }

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::vector<std::string> options;
    for (const Option& option : named_options(command)) {
      options.push_back(option.name);
      if (option.value.empty()) continue;
      cases += fmt::format("      '{} {}') values={} ;;\n", command.name, option.name,
                           shell_quoted(values_of(option)));
    }
    cases += fmt::format("      '{} '*) options='{}' values={} ;;\n", command.name,
                         fmt::join(options, " "), shell_quoted(first_values_of(command)));
  }
  return fmt::format(bash_script, fmt::format("'{}'", fmt::join(names, " ")), cases);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += "    " + shell_quoted(command.name + ':' + command.summary) + '\n';
    cases += "  " + command.name + ")\n    _arguments";
    std::vector<std::string> arguments;
    std::ranges::transform(named_options(command), std::back_inserter(arguments), zsh_argument);
    if (const std::string values = first_values_of(command); !values.empty()) {
      arguments.push_back("1:name:(" + values + ")");
    }
    arguments.emplace_back("*:file:_files");
    for (const std::string& argument : arguments) cases += " \\\n      " + shell_quoted(argument);
    cases += "\n    ;;\n";
  }
  return fmt::format(zsh_script, names, cases);
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string script;
  for (const Command& command : commands) {
    script += fmt::format("complete -c parsecheck -n __fish_use_subcommand -f -a {} -d {}\n",
                          command.name, fish_quoted(command.summary));
    const std::string start =
        "complete -c parsecheck -n '__fish_seen_subcommand_from " + command.name + "'";
    if (const std::string values = first_values_of(command); !values.empty()) {
      script += start + " -f -a " + fish_quoted(values) + '\n';
    }
    for (const Option& option : named_options(command)) {
      script += start + " -l " + option.name.substr(2);
      if (!option.value.empty()) {
        script += takes_path(option) ? " -r -F" : " -x -a " + fish_quoted(values_of(option));
      }
      script += " -d " + fish_quoted(option.help) + '\n';
    }
  }
  return script;
}

}  // namespace parsecheck::cli
