#include "cli/command.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "system/posix.hpp"

namespace parsecheck::cli {
namespace {

// CLI11 gives a meaning to words such as "[a,b]", "++", "-x" and the names of commands, and it has
// no setting to turn that off. Here such words are tokens and patterns. So this byte is put in
// front of every value before CLI11 reads it, and is taken off afterwards.
constexpr char value_mark = '\x01';
// Stands in for an optional value that was left out. Dropping its first byte leaves nothing.
constexpr const char* no_value = "-";

bool looks_like_option(const std::string& word) {
  return word.size() > 2 && word.starts_with("--") &&
         std::isalpha(static_cast<unsigned char>(word[2])) != 0;
}

std::vector<std::string> option_names(const std::vector<Option>& options) {
  std::vector<std::string> names{"--help"};
  for (const Option& option : options) {
    if (option.is_named()) names.push_back(option.name);
  }
  return names;
}

// The words after a command's name, with the mark in front of each value.
std::vector<std::string> with_marked_values(const std::vector<Option>& options,
                                            const std::vector<std::string>& words) {
  const auto tokens = std::ranges::find(options, "TOKEN", &Option::name);
  const auto before_tokens = std::count_if(options.begin(), tokens, std::not_fn(&Option::is_named));
  std::ptrdiff_t by_position = 0;
  std::vector<std::string> marked;
  for (auto word = words.begin(); word != words.end(); ++word) {
    // "--" ends the options, but once the tokens have begun it is one of them.
    if (*word == "--" && (tokens == options.end() || by_position <= before_tokens)) {
      while (++word != words.end()) marked.push_back(value_mark + *word);
      break;
    }
    if (*word != "-h" && !looks_like_option(*word)) {
      marked.push_back(value_mark + *word);
      ++by_position;
      continue;
    }
    const std::string name = marked.emplace_back(word->substr(0, word->find('=')));
    const auto option = std::ranges::find(options, name, &Option::name);
    if (option == options.end() && *word != "-h" && *word != "--help") {
      throw InputError(fmt::format("there is no option {}.{}", clipped(name, 60),
                                   suggestion(name, option_names(options))));
    }
    const auto next = std::next(word);
    if (name != *word) {
      // "--name=x" means "--name x". After a plain flag, x is a value that goes by position.
      marked.push_back(value_mark + word->substr(name.size() + 1));
    } else if (option == options.end() || option->value.empty()) {
      continue;
    } else if (option->may_lack_value() &&
               (next == words.end() || std::ranges::count(option->choices, *next) == 0)) {
      marked.emplace_back(no_value);
    } else if (next != words.end()) {
      marked.push_back(value_mark + *++word);
    }
  }
  return marked;
}

void declare(CLI::App& app, const Option& option) {
  if (option.is_named() && option.value.empty()) {
    app.add_flag(option.name)->description(option.help);
    return;
  }
  CLI::Option* declared = app.add_option(option.name)->description(option.help);
  declared->type_name(option.value)->required(option.is_required());
  if (option.repeats()) {
    declared->take_all()->allow_extra_args(!option.is_named());
  } else if (option.is_named()) {
    declared->take_last();
  }
  if (!option.may_lack_value()) return;
  declared->each([option](const std::string& value) {
    if (value != no_value) position_among(option.choices, option.name, value.substr(1));
  });
}

// A command's options are declared only once it is chosen, which keeps the start quick.
void add_command(CLI::App& program, const Command& command, std::vector<std::string>& unread) {
  CLI::App* app = program.add_subcommand(command.name, command.summary);
  app->preparse_callback([app, &command, &unread](std::size_t) {
    const std::vector<Option> options = options_of(command);
    app->footer("Example:\n  " + own_name() + " " + command.example);
    for (const Option& option : options) declare(*app, option);
    // CLI11 keeps the words that it has yet to read in reverse order.
    unread = with_marked_values(options, {unread.rbegin(), unread.rend()});
    std::ranges::reverse(unread);
  });
}

// A word that is left over may be an option with one dash, or a mistyped optional value.
std::string hint_for(const std::vector<Option>& options, const std::vector<std::string>& words) {
  std::string hint;
  for (std::size_t i = 0; i < words.size() && hint.empty(); ++i) {
    const auto option = std::ranges::find(options, words[i], &Option::name);
    if (option == options.end()) {
      if (words[i].starts_with('-')) hint = suggestion(words[i], option_names(options));
    } else if (option->may_lack_value() && i + 1 < words.size() &&
               std::ranges::count(option->choices, words[i + 1]) == 0) {
      hint = suggestion(words[i + 1], option->choices);
    }
  }
  return hint;
}

Arguments arguments_of(const CLI::App& app, const std::vector<Option>& options) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Option& option : options) {
    for (const std::string& value : app.get_option(option.name)->results()) {
      values[option.name].push_back(value.substr(1));
    }
  }
  if (app.get_parent()->count("--json") > 0) values["--json"].emplace_back();
  return Arguments(std::move(values));
}

std::string overview(const std::vector<Command>& commands) {
  std::vector<Field> fields;
  for (const Command& command : commands) fields.push_back({command.name, command.summary});
  return fmt::format(
      "A test oracle for parsers, scanners and regex engines.\n"
      "Usage: {0} COMMAND [OPTIONS]\n\n{1}\n"
      "Exit codes: 0 it holds, 1 a finding, 2 bad usage or input, 3 undecided.\n"
      "`{0} COMMAND --help` lists a command's options.\n"
      "`{0} --generate man|bash|zsh|fish` prints the man page or completions.\n"
      "`{0} --version` prints the version.\n\n"
      "Example:\n  {0} validate lark-lalr\n",
      own_name(), show_fields(fields));
}

// The text that the program's own options ask for, if they ask for any.
std::optional<std::string> about(const CLI::App& program, const std::vector<Command>& commands) {
  if (program.count("--help") > 0) return overview(commands);
  if (program.count("--version") > 0) {
    if (program.count("--json") == 0) return "parsecheck " PARSECHECK_VERSION "\n";
    return to_line({{"version", PARSECHECK_VERSION}}) + '\n';
  }
  if (program.count("--generate") == 0) return std::nullopt;
  const std::array writers{man_page, bash_completion, zsh_completion, fish_completion};
  const std::string& wanted = program.get_option("--generate")->results().front();
  return writers.at(position_among({"man", "bash", "zsh", "fish"}, "--generate", wanted))(commands);
}

InputError unknown_command(const std::string& name, const std::vector<Command>& commands) {
  std::vector<std::string> names{"--help", "--version", "--generate"};
  for (const Command& command : commands) names.push_back(command.name);
  return InputError(fmt::format("there is no command '{}'.{} `{} --help` names them all.",
                                clipped(name, 60), suggestion(name, names), own_name()));
}

}  // namespace

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  for (Option& option : options) {
    if (!option.may_lack_value()) continue;
    option.choices = CLI::detail::split(option.value.substr(1, option.value.size() - 2), '|');
  }
  options.push_back({"--json", "", "Print one JSON document"});
  return options;
}

Exit run_command_line(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  std::vector<std::string> unread(words.rbegin(), words.rend());
  CLI::App program("", "parsecheck");
  program.get_formatter()->column_width(24);
  program.add_flag("--version");
  program.add_flag("--json");
  program.add_option("--generate")->expected(0, 1);
  for (const Command& command : commands) add_command(program, command, unread);
  CLI::App* help = program.add_subcommand("help")->fallthrough();
  // `help` takes the name of one command. Given more than that, it prints the overview.
  help->preparse_callback([&](std::size_t left) {
    if (left + program.count("--json") != 1 || std::ranges::count(unread, "help") > 0)
      unread.clear();
  });
  // Reading stops at a word that is no command. This is set last, or the commands would inherit it.
  program.prefix_command();

  bool wants_help = false;
  std::string mistake;
  try {
    program.parse(unread);
  } catch (const CLI::CallForHelp&) {
    wants_help = true;
  } catch (const CLI::ParseError& error) {
    mistake = error.what();
    std::erase(mistake, value_mark);
  } catch (const InputError&) {
    // After --help or --version, the rest of the line does not matter.
    if (!about(program, commands)) throw;
  }
  wants_help = wants_help || help->parsed();

  if (const auto text = about(program, commands)) {
    write(*text);
    return Exit::holds;
  }
  if (!program.remaining().empty()) throw unknown_command(program.remaining().front(), commands);
  const auto command = std::ranges::find_if(
      commands, [&](const Command& each) { return program.got_subcommand(each.name); });
  if (command == commands.end()) {
    fmt::print(wants_help ? stdout : stderr, "{}", overview(commands));
    return wants_help ? Exit::holds : Exit::bad_input;
  }
  const CLI::App& app = *program.get_subcommand(command->name);
  const std::vector<Option> options = options_of(*command);
  if (wants_help) {
    write(app.help(own_name()));
    return Exit::holds;
  }
  if (mistake.empty()) {
    const Arguments arguments = arguments_of(app, options);
    if (arguments.has("--install")) install_and_run(words);
    return command->run(arguments);
  }
  throw InputError(fmt::format("{}.{} See `{} {} --help`.", mistake, hint_for(options, words),
                               own_name(), command->name));
}

}  // namespace parsecheck::cli
