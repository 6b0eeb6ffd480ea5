#include "cli/commands.hpp"
#include "formats/text/input_error.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds default_time{10};

Exit compare(const Arguments& arguments) {
  const ComparisonLimits limits{
      .length = arguments.number("--length", 0, 1'000'000),
      .deadline = Deadline(arguments.duration("--time").value_or(default_time))};
  const queries::Settings settings = settings_of(arguments);
  const std::array paths{arguments.texts("FIRST").at(0), arguments.texts("SECOND").at(0)};
  if (paths[0] == "-" && paths[1] == "-")
    throw InputError("only one grammar can be standard input");
  const FilePair pair(paths,
                      {grammar_file_at(paths[0], arguments), grammar_file_at(paths[1], arguments)});
  return queries::print_comparison(pair, limits, settings);
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Find a word that just one of two grammars accepts, or prove them equal",
          "compare old.y new.y",
          {{"FIRST", "", "A grammar file; - is standard input", Option::Times::once},
           {"SECOND", "", "The other grammar file, in any format", Option::Times::once},
           {"--length", "N", "Search only words of up to N tokens"},
           {"--time", "T", "The time limit, such as 30s, 10m or 2h (default: 10s)"},
           start_option(),
           engine_option()},
          compare};
}

}  // namespace parsecheck::cli
