#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "formats/attribute/file.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/regex/pattern.hpp"
#include "model/ambiguity.hpp"
#include "oracle/parse/methods.hpp"
#include "oracle/parser/analysis.hpp"
#include "oracle/parser/classes.hpp"
#include "oracle/transform/transform.hpp"
#include "oracle/translate/translate.hpp"
#include "queries/compare/compare.hpp"
#include "queries/settings.hpp"
#include "system/deadline.hpp"

// The work behind the commands that answer questions. Each function that returns an Exit prints its
// answer.
namespace parsecheck::queries {

Exit print_analysis(const Grammar& grammar, const AnalysisRequest& request,
                    const Settings& settings);
// Prints the parse table of a method, or its LR automaton for Graphviz.
Exit print_table(const Grammar& grammar, const GrammarClass& method, std::size_t k, bool as_dot,
                 const Settings& settings);

// Explains the conflicts of the grammar's LR table, which is LALR(1) unless the file asks for
// another type. Also names the lexer's rules that can never match.
Exit print_conflicts(const GrammarFile& file, const std::optional<std::string>& lexer_path,
                     AmbiguityLimits limits, const Settings& settings);
Exit print_unmatched_rules(const std::string& flex_path, const Settings& settings);

struct AmbiguityQuery {
  std::string path;  // of the grammar
  AmbiguityLimits limits;
  std::optional<std::string> lexer_path;
  std::optional<std::string> baseline;
  std::optional<std::string> out;
  bool in_full = false;
};

Exit print_ambiguities(const GrammarFile& file, const AmbiguityQuery& query,
                       const Settings& settings);

Exit print_comparison(const FilePair& pair, const ComparisonQuery& query, const Settings& settings);

Exit print_transformed(const Grammar& grammar, const Form& form, const Settings& settings);

// The lexer in the file at `path`, or else the grammar's own, or else one in which each terminal is
// its own text and white space is skipped. All its warnings are printed, and the result keeps only
// those which say that the real lexer may read a text differently.
LexerFile lexer_for(const GrammarFile& file, const std::optional<std::string>& path);

struct ParseQuery {
  ParseRequest request;
  bool as_dot = false;
  bool ignores_precedence = false;
  // The word comes from the text if there is one, or else the token file, or else the tokens.
  std::optional<std::string> text_path;
  std::optional<std::string> lexer_path;
  std::optional<std::string> token_path;
  std::vector<std::string> tokens;
};

Exit print_parse(GrammarFile file, const ParseQuery& query, const Settings& settings);

// `automaton` is a value of --dot, such as "nfa". If it is empty, the minimal DFA is drawn.
Exit draw_pattern(const Regex& regex, const std::string& automaton, const Settings& settings);
// Counts the states of the minimal DFA, compares the pattern with `other`, and matches each text.
Exit examine_pattern(const Regex& regex, const std::optional<Regex>& other,
                     const std::vector<std::string>& texts, const Settings& settings);

// Picks one of the file's start conditions, given their names.
using ConditionChooser = std::function<std::size_t(const std::vector<std::string>&)>;

// Prints the minimal DFA of one start condition for Graphviz.
Exit draw_scanner(const std::string& flex_path, const ConditionChooser& choose_condition,
                  const Settings& settings);
Exit print_tokens(const std::string& flex_path, const std::string& input_path, bool count_only,
                  const Settings& settings);

// The values are computed on a finished tree, or during an LR or LL parse.
enum class EvaluationMethod : std::uint8_t { tree, lr, ll };

struct AttributeQuery {
  std::optional<Word> word;  // without one, the grammar is only classified
  EvaluationMethod method = EvaluationMethod::tree;
  bool shows_tree = false;
  bool as_dot = false;
};

Exit print_attributes(const AttributeGrammar& grammar, const AttributeQuery& query,
                      const Settings& settings);

// Prints the program's stack code, or runs it with these values for its in/out variables.
Exit translate_program(const Source& source, BooleanMode mode, bool runs,
                       const std::vector<std::string>& values, const Settings& settings);

struct TableQuery {
  Grammar grammar;
  std::string grammar_path;
  LrMethod method = LrMethod::lalr;
  std::optional<std::string> table_path;  // without one, our own table is checked
  std::optional<std::string> save_path;
  bool complete = false;  // also check that the table accepts every sentence
};
struct DfaQuery {
  std::string pattern;
  std::optional<std::string> other;  // a pattern that should have the same language
};

// `timeout` is the wait for each of the proved checkers.
Exit print_certificate(const std::variant<TableQuery, DfaQuery>& query, Seconds timeout,
                       const Settings& settings);

}  // namespace parsecheck::queries
