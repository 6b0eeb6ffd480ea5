// Prints the classes of each grammar file that is named, as `analyze --only classes --json` does,
// but in one process, so that a benchmark does not measure the start of a process for each file.

#include <cstdio>
#include <exception>

#include "formats/answers/analysis.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "oracle/parser/analysis.hpp"

int main(int count, char** paths) try {
  using namespace parsecheck;
  const AnalysisRequest request{.k = 1, .only = {"classes"}, .steps = 200'000'000};
  for (int i = 1; i < count; ++i) {
    const Grammar grammar = read_grammar(paths[i], std::nullopt, std::nullopt).grammar;
    write_analysis_json(stdout, grammar, analyze(grammar, request, optimized_grammar_engine()));
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
