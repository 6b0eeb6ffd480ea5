#include "oracle/check.hpp"

#include "oracle/ambiguity/properties.hpp"
#include "oracle/attribute/properties.hpp"
#include "oracle/equivalence/properties.hpp"
#include "oracle/laws/properties.hpp"
#include "oracle/ll/properties.hpp"
#include "oracle/lr/properties.hpp"
#include "oracle/lr/witnesses.hpp"
#include "oracle/parse/derivations.hpp"
#include "oracle/parse/forest.hpp"
#include "oracle/parse/method_properties.hpp"
#include "oracle/parse/pda.hpp"
#include "oracle/parse/properties.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/regex/properties.hpp"
#include "oracle/runaway.hpp"
#include "oracle/scanner/lexicon_properties.hpp"
#include "oracle/scanner/properties.hpp"
#include "oracle/sets/inequalities.hpp"
#include "oracle/sets/properties.hpp"
#include "oracle/transform/properties.hpp"
#include "oracle/translate/properties.hpp"

namespace parsecheck {
namespace {

// The check transform/FORM.
Check form_check(std::string_view name, std::string_view claim) {
  const Form& form = form_named(name.substr(name.find('/') + 1));
  Form textbook = form;
  textbook.optimized = form.reference;
  return make_check(name, claim, form_holds, Rivals<Form>{form, textbook});
}

}  // namespace

const std::vector<Check>& all_checks() {
  const Rivals<GrammarEngine> grammars{optimized_grammar_engine(), reference_grammar_engine()};
  const Rivals<RegularEngine> regexes{optimized_regular_engine(), reference_regular_engine()};
  const RegularConstructions& automata = regular_constructions();
  const Rivals<ScannerEngine> scanners{optimized_scanner_engine(), reference_scanner_engine()};
  const DerivationEngine& derivations = optimized_derivation_engine();
  const PdaEngine& pdas = optimized_pda_engine();
  const Rivals<ParserEngine> parsers{optimized_parser_engine(), reference_parser_engine()};
  const LexiconEngine& lexicons = optimized_lexicon_engine();
  const Rivals<AttributeEngine> attributes{optimized_attribute_engine(),
                                           reference_attribute_engine()};
  const ProgramEngine& programs = optimized_program_engine();
  static const std::vector<Check> checks = {
      make_check("regular/reference", "the reference's words, spans, NFA and DFA",
                 definitions_agree, reference_regular_engine()),
      make_check("regular/pattern-text", "a written pattern reads back", pattern_text_agrees,
                 automata),
      make_check("regular/dot-nfa", "ε-NFA of dot positions", dot_nfa_agrees, automata),
      make_check("regular/closure-before", "ε moves removed as ε*a", closure_before_agrees,
                 automata),
      make_check("regular/closure-after", "ε moves removed as aε*", closure_after_agrees, automata),
      make_check("regular/berry-sethi", "empty, first, next, last", berry_sethi_agrees, automata),
      make_check("regular/glushkov", "one state for each position", glushkov_agrees, automata),
      make_check("regular/subset", "subset construction", subset_agrees, automata),
      make_check("regular/hopcroft", "canonical minimization", hopcroft_agrees, automata),
      make_check("regular/minimal", "minimal DFA of `regex`", minimal_dfas_agree, regexes),
      make_check("regular/packed-table", "row displacement", packed_table_agrees, automata),
      make_check("regular/product", "intersection, union, differences", products_agree, automata),
      make_check("regular/complement", "complement of a DFA", complement_agrees, automata),
      make_check("regular/emptiness", "shortest accepted word", emptiness_agrees, automata),
      make_check("regular/inclusion", "verdict and shortest witness", inclusion_agrees, automata),
      make_check("regular/equivalence", "verdict and shortest witness", equivalence_agrees,
                 automata),
      make_check("regular/equal", "witness of `regex --equal`", differences_agree, regexes),
      make_check("regular/lazy-dfa", "whole-text matches", full_matches_agree, regexes),
      make_check("regular/search", "leftmost longest matches", searches_agree, regexes),
      make_check("regular/small-cache", "matches across flushes", small_caches_agree, automata),
      make_check("scanner/reference", "the reference's tokens and DFAs", tokens_follow_dfas,
                 reference_scanner_engine()),
      make_check("scanner/priority", "minimal DFA labelled by rule", priorities_agree, scanners),
      make_check("scanner/backing-up", "tokens by backing up", backing_up_agrees, ScanMethods{}),
      make_check("scanner/reps", "tokens with Reps's memo", memoized_scans_agree, ScanMethods{}),
      make_check("scanner/default", "tokens of `scan`", scans_agree, scanners),
      make_check("scanner/count", "result of `scan --count`", counts_agree, scanners),
      make_check("scanner/conditions", "tokens from each condition", conditions_agree, scanners),
      make_check("scanner/small-cache", "tokens across flushes", forgetful_scans_agree,
                 ScanMethods{}),
      make_check("scanner/lexer", "a text's word, with lines and columns", lexers_agree, lexicons),
      make_check("scanner/lazy-rule", "matches by order of preference", lazy_rules_match, lexicons),
      make_check("scanner/plain-words", "sample words of a rule", plain_words_match, lexicons),
      make_check("scanner/speller", "a word's text reads back", spellings_read_back, lexicons),
      make_check("sets/symbols", "nullable, productive, useful", symbols_agree, grammars),
      make_check("sets/first", "First_k sets", first_sets_agree, grammars),
      make_check("sets/follow", "Follow_k sets", follow_sets_agree, grammars),
      make_check("sets/inequalities", "least solution by each solver", least_solutions_agree,
                 inequality_solvers()),
      make_check("sets/left-recursion", "kinds and witnesses", left_recursion_agrees, grammars),
      make_check("ll/strong", "strong LL(k) table and verdict", strong_ll_agrees, grammars),
      make_check("ll/full", "LL(k) table and verdict", full_ll_agrees, grammars),
      make_check("lr/inclusions", "law: the classes nest", classes_nest, grammars),
      make_check("lr/unambiguous", "law: LL(k) and LR(k) give one tree",
                 deterministic_is_unambiguous, grammars),
      make_check("ll/conflict", "a named conflict is real", ll_conflicts_are_real,
                 optimized_conflict_engine()),
      make_check("lr/viable-prefixes", "derivations, item NFA and LR(0)", viable_prefixes_agree,
                 grammars),
      make_check("lr/conflict", "a named conflict is real and nearest", lr_conflicts_are_real,
                 optimized_conflict_engine()),
      make_check("lr/inferred-classes", "classes of `analyze`", inferred_classes_agree, grammars),
      make_check("ll/strong-parser", "strong LL(k) parser", strong_ll_parser_agrees, parsers),
      make_check("ll/full-parser", "LL(k) parser", full_ll_parser_agrees, parsers),
      make_check("ll/descent", "recursive descent", recursive_descent_agrees, parsers),
      make_check("lr/lr0", "LR(0) table and conflicts", lr0_agrees, grammars),
      make_check("lr/slr", "SLR(k) table and conflicts", slr_agrees, grammars),
      make_check("lr/lalr", "LALR(k) table and conflicts", lalr_agrees, grammars),
      make_check("lr/canonical", "LR(k) table and conflicts", canonical_lr_agrees, grammars),
      make_check("parse/renaming", "law: names and order change nothing", order_is_immaterial,
                 grammars),
      make_check("parse/right-linear", "law: a right-linear grammar is its automaton",
                 right_linear_is_regular, grammars),
      make_check("parse/language", "sentences up to a length", languages_agree, derivations),
      make_check("parse/derivations", "leftmost, rightmost and their trees", derivations_agree,
                 derivations),
      make_check("parse/compare", "verdicts of `compare`", comparisons_hold, ComparisonEngine{}),
      make_check("parse/pda-run", "shortest accepting run of a PDA", pda_runs_agree, pdas),
      make_check("parse/pda-determinism", "transitions that compete", pda_conflicts_agree, pdas),
      make_check("parse/pda-words", "a grammar's PDAs accept its sentences", pda_words_agree, pdas),
      make_check("parse/pda-trees", "their short runs are its derivations", pda_trees_agree, pdas),
      make_check("lr/lr0-parser", "LR(0) parser", lr0_parser_agrees, parsers),
      make_check("lr/slr-parser", "SLR(k) parser", slr_parser_agrees, parsers),
      make_check("lr/lalr-parser", "LALR(k) parser", lalr_parser_agrees, parsers),
      make_check("lr/canonical-parser", "LR(k) parser", canonical_lr_parser_agrees, parsers),
      make_check("parse/cyk", "trees by CYK", cyk_agrees, parsers),
      make_check("parse/chart", "trees and errors without a table", chart_parsers_agree, grammars),
      make_check("parse/table", "trees and errors by each LR table", table_parsers_agree, grammars),
      make_check("parse/default", "trees and errors of `parse`", default_parsers_agree, grammars),
      make_check("parse/forest", "shared forests of `parse --dot`", forests_agree, ForestEngine{}),
      make_check("parse/ambiguity", "witnesses, proofs and bounds of `ambiguity`",
                 ambiguities_agree, optimized_ambiguity_engine()),
      make_check("lr/conflict-kinds", "kinds of `analyze --conflicts`", conflict_kinds_agree,
                 optimized_ambiguity_engine()),
      form_check("transform/reduced", "just the useful rules"),
      form_check("transform/no-empty-rules", "language and shape"),
      form_check("transform/no-unit-rules", "language and shape"),
      form_check("transform/no-left-recursion", "language and shape"),
      form_check("transform/left-factored", "language and shape"),
      form_check("transform/cnf", "language and shape"),
      form_check("transform/gnf", "language and shape"),
      make_check("transform/reference", "the textbook transformations", textbook_forms_hold,
                 all_forms()),
      make_check("transform/tidy", "fresh names, no needless change, reads back", results_are_tidy,
                 all_forms()),
      make_check("attribute/reference", "law: the reference's classes nest", attribute_classes_nest,
                 attributes.reference),
      make_check("attribute/classes", "S, L and strong non-circularity", attribute_classes_agree,
                 attributes),
      make_check("attribute/circularity", "Knuth's test and its circular tree", circularity_agrees,
                 attributes),
      make_check("attribute/inclusions", "law: the classes nest", attribute_classes_nest,
                 attributes),
      make_check("attribute/dependencies", "a tree's dependency graph", dependencies_agree,
                 attributes),
      make_check("attribute/topological", "values at every node", decorations_agree, attributes),
      make_check("attribute/lr-pass", "values during LR parsing", lr_pass_agrees, attributes),
      make_check("attribute/ll-pass", "values during LL parsing", ll_pass_agrees, attributes),
      make_check("translate/reference", "law: the interpreter's two modes agree", modes_agree,
                 reference_program_engine()),
      make_check("translate/syntax", "a written program reads back", program_text_agrees, programs),
      make_check("translate/strict", "runs of strict code", strict_code_agrees, programs),
      make_check("translate/jumping", "runs of jumping code", jumping_code_agrees, programs),
      make_check("translate/modes", "law: the two codes agree, traps aside", modes_agree, programs),
  };
  return checks;
}

}  // namespace parsecheck
