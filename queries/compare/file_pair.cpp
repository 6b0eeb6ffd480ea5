#include "queries/compare/compare.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

constexpr Seconds time_to_avoid_error{1};

Aliases aliases_of(const GrammarFile& file) {
  Aliases aliases = file.lexicon ? literal_texts(*file.lexicon) : Aliases{};
  aliases.resize(file.grammar.terminal_count);
  for (const TerminalAlias& alias : file.aliases) aliases[alias.terminal].push_back(alias.text);
  return aliases;
}

// The files' error tokens. Unless `all` is set, only those that the other file's rules do not use.
Word error_tokens(const FilePair& pair, bool all) {
  Word tokens;
  for (const std::size_t side : {0, 1}) {
    if (!pair.files[side].error_token) continue;
    const Symbol token = pair.shared.numbers[side][*pair.files[side].error_token];
    const auto uses = [&](const Rule& rule) { return std::ranges::count(rule.rhs, token) > 0; };
    if (all || std::ranges::none_of(pair.shared.grammars[1 - side].rules, uses)) {
      tokens.push_back(token);
    }
  }
  return tokens;
}

}  // namespace

FilePair::FilePair(std::array<std::string, 2> file_paths, std::array<GrammarFile, 2> grammar_files)
    : paths(std::move(file_paths)),
      files(std::move(grammar_files)),
      shared(over_one_alphabet(files[0].grammar, files[1].grammar,
                               {aliases_of(files[0]), aliases_of(files[1])})) {}

Comparison FilePair::compare(ComparisonLimits limits, const GrammarEngine& engine) const {
  const auto without = [&](const Word& barred) {
    return find_difference(Language(shared.grammars[0], barred, engine),
                           Language(shared.grammars[1], barred, engine), limits);
  };
  Comparison result = without(error_tokens(*this, false));
  if (!holds_error(result)) return result;
  limits.deadline = Deadline(std::min(limits.deadline.left(), time_to_avoid_error));
  try {
    if (Comparison of_inputs = without(error_tokens(*this, true)); of_inputs.word) return of_inputs;
    return result;
  } catch (const OutOfBudget&) {
    return result;
  }
}

bool FilePair::holds_error(const Comparison& result) const {
  return result.word &&
         std::ranges::find_first_of(*result.word, error_tokens(*this, true)) != result.word->end();
}

std::vector<std::string> FilePair::doubts_about(const Comparison& result) const {
  std::vector<std::string> doubts;
  for (const std::size_t side : {0, 1}) {
    if (!result.because && !(result.word && result.accepted_by == side)) continue;
    for (const std::string& gap : files[side].unmodelled)
      doubts.push_back(paths[side] + ": " + gap);
  }
  return doubts;
}

}  // namespace parsecheck
