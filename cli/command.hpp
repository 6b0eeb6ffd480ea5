#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "queries/output.hpp"
#include "system/deadline.hpp"

namespace parsecheck::cli {

using queries::Colour;
using queries::coloured;
using queries::Exit;
using queries::flush;
using queries::is_terminal;
using queries::past_budget;
using queries::print_json;
using queries::warn;
using queries::write;

struct Option {
  enum class Times : std::uint8_t { at_most_once, once, any, at_least_once };

  std::string name;   // "--time", or "GRAMMAR" for one that goes by position
  std::string value;  // "T"; empty for a flag; "[a|b]" if it may be a or b or be left out
  std::string help;
  Times times = Times::at_most_once;
  std::vector<std::string> choices{};  // all that the value can be, if there is such a list

  bool is_named() const { return name.starts_with("--"); }
  bool is_required() const { return times == Times::once || times == Times::at_least_once; }
  bool repeats() const { return times == Times::any || times == Times::at_least_once; }
  bool may_lack_value() const { return value.starts_with('['); }
};

// What the user typed, by the names of the options. A bad value is an InputError.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> values)
      : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.contains(name); }
  std::optional<std::string> text(const std::string& name) const;
  std::vector<std::string> texts(const std::string& name) const;
  std::optional<std::uint64_t> number(const std::string& name, std::uint64_t least = 0,
                                      std::uint64_t most = ~std::uint64_t{0}) const;
  // 500ms, 30s, 10m, 2h; a bare number is seconds.
  std::optional<Seconds> duration(const std::string& name) const;
  // The position of the value among the choices.
  std::optional<std::size_t> choice(const std::string& name,
                                    const std::vector<std::string>& choices) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

// The position of what was typed for `name` among the choices. Anything else is an InputError.
std::size_t position_among(const std::vector<std::string>& choices, const std::string& name,
                           const std::string& typed);

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options;  // every command takes --json too
  Exit (*run)(const Arguments&);
};

// The command's own options and --json, with the choices of each "[a|b]" filled in.
std::vector<Option> options_of(const Command& command);

// Runs the command that the words name, or prints the help or whatever else they ask for.
Exit run_command_line(const std::vector<Command>& commands, const std::vector<std::string>& words);

// Hands the command line, without its --install, to the script that installs the tools it names.
[[noreturn]] void install_and_run(std::vector<std::string> words);

// What `--generate` prints.
std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);
std::string fish_completion(const std::vector<Command>& commands);

}  // namespace parsecheck::cli
