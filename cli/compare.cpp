#include "cli/commands.hpp"
#include "formats/text/input_error.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds time_to_compare{10};

Option only_option() {
  return {"--only",
          "WHICH",
          "Look only for words that were removed, or added",
          {},
          {"removed", "added"}};
}

Exit compare(const Arguments& arguments) {
  const ComparisonQuery query{
      .limits = {.length = arguments.number("--length", 0, 1'000'000),
                 .deadline = Deadline(arguments.duration("--time").value_or(time_to_compare))},
      .only = arguments.choice("--only", only_option().choices),
      .of_trees = arguments.has("--trees"),
      .of_texts = arguments.has("--text"),
      .conflicts = conflicts_of(arguments)};
  const queries::Settings settings = settings_of(arguments);
  const std::array paths{arguments.texts("FIRST").at(0), arguments.texts("SECOND").at(0)};
  if (paths[0] == "-" && paths[1] == "-")
    throw InputError("only one grammar can be standard input");
  const std::vector<std::string> lexer_paths = arguments.texts("--lexer");
  if (lexer_paths.size() > 2) throw InputError("give --lexer once for both grammars, or twice");

  std::array<GrammarFile, 2> files;
  std::array<std::optional<LexerFile>, 2> lexers;
  for (const std::size_t side : {0, 1}) {
    std::optional<std::string> lexer;
    if (!lexer_paths.empty()) lexer = side == 0 ? lexer_paths.front() : lexer_paths.back();
    files[side] = grammar_file_at(paths[side], lexer, arguments);
    if (!lexer && !files[side].lexicon) continue;
    lexers[side] = queries::lexer_for(files[side], lexer);
    if (settings.as_modelled) lexers[side]->warnings.clear();
  }
  return queries::print_comparison(FilePair(paths, std::move(files), lexers, query), query,
                                   settings);
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Find a word that just one of two grammars accepts, or prove them equal",
          "compare old.y new.y",
          {{"FIRST", "", "The old grammar file; - is standard input", Option::Times::once},
           {"SECOND", "", "The new grammar file, in any format", Option::Times::once},
           only_option(),
           {"--text", "", "Compare texts, so that the lexers count too"},
           {"--trees", "", "A word whose tree has changed is a difference too"},
           conflicts_option(),
           {"--lexer", "FILE", "The lexer of both grammars, or of each if given twice",
            Option::Times::any},
           as_modelled_option(),
           {"--length", "N", "Search only words of up to N tokens"},
           {"--time", "T", "The time limit, such as 30s, 10m or 2h (default: 10s)"},
           start_option(),
           engine_option()},
          compare};
}

}  // namespace parsecheck::cli
