#include <fmt/core.h>

#include <cstdio>
#include <new>

#include "cli/commands.hpp"
#include "formats/text/text.hpp"
#include "model/budget.hpp"

namespace parsecheck::cli {
namespace {

std::vector<Command> all_commands() {
  return {
      validate_command(),  campaign_command(), replay_command(),     shrink_command(),
      report_command(),    list_command(),     analyze_command(),    parse_command(),
      ambiguity_command(), compare_command(),  suite_command(),      transform_command(),
      regex_command(),     scan_command(),     attributes_command(), translate_command(),
      certify_command(),   next_command(),
  };
}

Exit fail(Exit exit, std::string_view message) {
  std::fprintf(stderr, "parsecheck: %s\n", printable(message).c_str());
  return exit;
}

Exit main(const std::vector<std::string>& words) {
  try {
    const Exit exit = run_command_line(with_specification_options(all_commands()), words);
    flush();
    return exit;
  } catch (const OutOfBudget& error) {
    return fail(Exit::undecided, fmt::format("undecided: {}", error.what()));
  } catch (const std::bad_alloc&) {
    return fail(Exit::undecided, "undecided: the memory ran out");
  } catch (const std::exception& error) {
    return fail(Exit::bad_input, error.what());
  }
}

}  // namespace
}  // namespace parsecheck::cli

int main(int count, char** words) {
  return static_cast<int>(parsecheck::cli::main({words + 1, words + count}));
}
