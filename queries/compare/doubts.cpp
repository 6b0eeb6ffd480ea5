// Decides which answers of `compare` are true of the files, and not only of their rules. A guard
// can only take words away. So a witness holds if the side that accepts it needs no guard for it,
// and a proof holds if it still goes through once each guard is a token of its own.

#include <algorithm>
#include <map>

#include "fuzz/parser/parser.hpp"
#include "queries/compare/compare.hpp"
#include "queries/parse/lark_text.hpp"

namespace parsecheck {
namespace {

constexpr Seconds time_for_a_better_word{1};
constexpr std::size_t trees_tried = 16;

bool matters(const Guard& guard, const ComparisonQuery& query) {
  return guard && (guard.may_reject || query.of_trees);
}

bool has_guards(const GrammarFile& file, const ComparisonQuery& query) {
  return std::ranges::any_of(file.origins,
                             [&](const auto& it) { return matters(it.guard, query); });
}

// Whether some tree of the witness uses no guard.
bool avoids_guards(const FilePair& pair, const ComparisonQuery& query, const Comparison& result) {
  const GrammarFile& file = pair.files[result.accepted_by];
  if (!has_guards(file, query)) return true;
  const auto is_free = [&](const Tree& tree) {
    return std::ranges::none_of(
        tree.rules, [&](RuleId rule) { return matters(file.origins[rule].guard, query); });
  };
  if (result.trees) return is_free((*result.trees)[result.accepted_by]);
  const Language language = pair.language(result.accepted_by, query, optimized_grammar_engine());
  return std::ranges::any_of(language.parse(*result.word, trees_tried).trees, is_free);
}

// Whether the proof still goes through with each guard as a token at the end of its rule. Equal
// code in the same place is taken to do the same in both files.
bool holds_with_guards(const FilePair& pair, const ComparisonQuery& query) {
  std::array<Grammar, 2> marked = pair.shared.grammars;
  std::map<std::string, Symbol> marks;
  for (const std::size_t side : {0, 1}) {
    for (RuleId rule = 0; rule < pair.files[side].origins.size(); ++rule) {
      const Guard& guard = pair.files[side].origins[rule].guard;
      if (!matters(guard, query)) continue;
      if (!marks.contains(guard.text)) {
        for (Grammar& grammar : marked) marks[guard.text] = add_terminal(grammar);
      }
      marked[side].rules[rule].rhs.push_back(marks[guard.text]);
    }
  }
  for (Grammar& grammar : marked) grammar.precedence.clear();
  const GrammarEngine& engine = optimized_grammar_engine();
  const Language first(marked[0], {}, engine);
  const Language second(marked[1], {}, engine);
  return compare_languages(first, second, {query.only}, {.rounds = 0}, {}).because.has_value();
}

// Prose may make a witness a sentence of both files. Equal prose is taken to mean the same.
std::vector<ProseRule> prose_in_doubt(const FilePair& pair, std::size_t side,
                                      const Comparison& result) {
  std::vector<ProseRule> prose = rules_in_prose(pair.files[side]);
  std::erase_if(prose, [&](const ProseRule& rule) {
    if (result.word) {
      return result.accepted_by == side && rule.terminal &&
             std::ranges::count(*result.word, pair.shared.numbers[side][*rule.terminal]) == 0;
    }
    return std::ranges::any_of(pair.files[1 - side].prose, [&](const auto& other) {
      return other.name == rule.name && other.words == rule.words;
    });
  });
  return prose;
}

// The search takes the longest match, which Lark does not. But a witness can be put to its lexers,
// and a proof holds for any of them if the terminals are the same.
bool holds_for_lark(const FilePair& pair, std::size_t side, const Comparison& result) {
  const auto& own = pair.files[side].lark_lexer;
  const auto& other = pair.files[1 - side].lark_lexer;
  if (!own) return false;
  if (!result.text) return other && own->splits_like(*other);
  return queries::is_lark_sentence(pair.files[side], *result.text) ==
         (result.trees || result.accepted_by == side);
}

}  // namespace

Comparison compare_words(const FilePair& pair, const ComparisonQuery& query,
                         const GrammarEngine& engine) {
  ComparisonLimits limits = query.limits;
  const Comparison result =
      find_difference(pair.language(0, query, engine), pair.language(1, query, engine), limits,
                      pair.question(query));
  const bool has_error = pair.holds_error(result);
  if (!result.word || (!has_error && avoids_guards(pair, query, result))) return result;

  limits.deadline = Deadline(std::min(limits.deadline.left(), time_for_a_better_word));
  for (const std::size_t side : {result.accepted_by, 1 - result.accepted_by}) {
    if (query.only == 1 - side) continue;
    FilePair narrowed = pair;
    Grammar& grammar = narrowed.shared.grammars[side];
    // A rule that needs a symbol without rules is never used, and still has its number.
    const Symbol nothing = add_nonterminal(grammar);
    for (RuleId rule = 0; rule < pair.files[side].origins.size(); ++rule) {
      if (matters(pair.files[side].origins[rule].guard, query)) grammar.rules[rule].rhs = {nothing};
    }
    try {
      limits.rounds = 2;
      Comparison better = find_difference(narrowed.language(0, query, engine, true),
                                          narrowed.language(1, query, engine, true), limits,
                                          {side, narrowed.question(query).trees});
      // Fewer rules may settle a conflict otherwise, so the word is put to the whole grammar.
      if (!better.word || !pair.language(side, query, engine).surely_contains(*better.word))
        continue;
      better.checked_up_to = result.checked_up_to;
      return better;
    } catch (const OutOfBudget&) {
      break;
    }
  }
  return result;
}

std::vector<std::string> doubts_about(const FilePair& pair, const ComparisonQuery& query,
                                      const Comparison& result) {
  if (!result.because && !result.word) return {};
  const auto& files = pair.files;
  // What the rules do not carry is taken to be the same only if nothing else has changed.
  const bool are_copies =
      files[0].grammar == files[1].grammar && files[0].unmodelled == files[1].unmodelled;
  const bool guards_agree = result.word
                                ? avoids_guards(pair, query, result)
                                : (!has_guards(files[0], query) && !has_guards(files[1], query)) ||
                                      holds_with_guards(pair, query);
  std::vector<std::string> doubts;
  for (const std::size_t side : {0, 1}) {
    const auto add = [&](const std::string& what) {
      doubts.push_back(pair.paths[side] + ": " + what);
    };
    if (const auto prose = prose_in_doubt(pair, side, result); !prose.empty()) {
      add("the prose of " + show_prose(prose));
    }
    if (query.of_texts && !holds_for_lark(pair, side, result))
      std::ranges::for_each(pair.lexers[side].warnings, add);
    // Taking words from the smaller side overturns no inclusion.
    if (result.word ? result.accepted_by != side : query.only == side) continue;
    for (const std::string& feature : files[side].unmodelled) {
      const bool is_guard = files[side].in_guards.contains(feature);
      if (is_guard ? !guards_agree : result.word || !are_copies) add(feature);
    }
  }
  return doubts;
}

}  // namespace parsecheck
