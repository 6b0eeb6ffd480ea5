#include "cli/tools.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "fuzz/kind.hpp"
#include "harness/tools/catalogue.hpp"
#include "queries/suite/campaign.hpp"

namespace parsecheck::cli {

std::vector<Option> with_adapter_options(std::vector<Option> own) {
  own.insert(own.end(), {{"--adapter", "CMD", "Your own adapter, started with sh -c"},
                         {"--timeout", "T", "The wait for each reply (default: 5s)"},
                         {"--log", "FILE", "Append the conversation with the adapter"},
                         {"--install", "",
                          "First install the shipped tools that are named, if they are missing"}});
  return own;
}

InputError no_tool_given() {
  return InputError("give either a TOOL from `" + own_name() + " list tools`, or --adapter 'CMD'");
}

Seconds timeout_of(const Arguments& arguments) {
  const Seconds timeout = arguments.duration("--timeout").value_or(AdapterOptions().timeout);
  if (timeout <= Seconds(0)) throw InputError("--timeout: expected more than 0s");
  return timeout;
}

Tool greet(const std::string& tool, const Arguments& arguments, const std::string& option,
           const std::string& exports) {
  auto own = arguments.text(option);
  for (const std::string language : {"python", "javascript"}) {
    const auto function = arguments.text("--" + language);
    if (function && option == "--adapter") own = function_adapter(language, *function);
  }
  const ShippedTool shipped = own ? ShippedTool{} : shipped_tool(tool);
  AdapterOptions options = own ? AdapterOptions{*own} : shipped.adapter();
  options.command.insert(0, exports);
  options.timeout = timeout_of(arguments);
  options.log = arguments.text("--log").value_or("");
  Tool greeted = Tool::greet(options, shipped.name);
  greeted.exports = exports + shipped.exports;
  return greeted;
}

void install_and_run(std::vector<std::string> words) {
  words.erase(std::ranges::find(words, "--install"));
  const std::string script = adapters_folder() / "../scripts/with-tools";
  words.insert(words.begin(),
               {script, std::filesystem::read_symlink("/proc/self/exe"), own_name()});
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  execv(pointers[0], pointers.data());
  throw InputError(script + ": cannot start it: " + std::strerror(errno));
}

// Several kinds may share an option. Then the tool decides which is meant.
const Promise& promise_behind(const std::string& option, const Tool& tool) {
  std::string titles;
  for (const CaseKind& kind : all_kinds()) {
    if (kind.given.name == nullptr || kind.given.name != option) continue;
    if (const Promise* promise = tool.promise_for(kind.type)) return *promise;
    titles += (titles.empty() ? "" : " or ") + std::string(kind.tool_title);
  }
  throw InputError(tool.accused.title() + " is not " + titles);
}

Given given_by(const std::string& option, const Arguments& arguments) {
  return {*arguments.text(option), arguments.text("--start"), {}, arguments.text("--input"), warn};
}

Option run_option() {
  return {"--run", "CMD", "A parser that answers by exit status; it reads standard input, or {}"};
}

Option python_option() {
  return {"--python", "MODULE:NAME", "A Python function that raises an exception to reject a text"};
}

Option javascript_option() {
  return {"--javascript", "MODULE:NAME", "A JavaScript function that throws to reject a text"};
}

Option suffix_option() {
  return {"--suffix", "TEXT", "Ends the name of a test's file (default: .txt)"};
}

std::string suffix_of(const Arguments& arguments) {
  std::string suffix = arguments.text("--suffix").value_or(".txt");
  if (suffix.find('/') != std::string::npos) throw InputError("--suffix: expected no '/'");
  return suffix;
}

ParserCommand command_of(const Arguments& arguments) {
  return {arguments.text("--run").value_or(""), timeout_of(arguments), suffix_of(arguments)};
}

}  // namespace parsecheck::cli
