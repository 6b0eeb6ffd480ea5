#include "oracle/parser/parser.hpp"

#include "oracle/ambiguity/ambiguity.hpp"
#include "oracle/equivalence/equivalence.hpp"
#include "oracle/laws/properties.hpp"
#include "oracle/ll/ll.hpp"
#include "oracle/lr/lr.hpp"
#include "oracle/parse/properties.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/runaway.hpp"
#include "oracle/sets/sets.hpp"
#include "oracle/transform/transform.hpp"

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

std::vector<Check> parser_checks() {
  const Rivals<GrammarEngine> grammars{optimized_grammar_engine(), reference_grammar_engine()};
  const DerivationEngine& derivations = optimized_derivation_engine();
  const PdaEngine& pdas = optimized_pda_engine();
  const Rivals<ParserEngine> parsers{optimized_parser_engine(), reference_parser_engine()};
  return {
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
      make_check("lr/split", "the tables of %define lr.type", split_tables_act_canonically,
                 grammars),
      make_check("parse/renaming", "law: names and order change nothing", order_is_immaterial,
                 grammars),
      make_check("parse/right-linear", "law: a right-linear grammar is its automaton",
                 right_linear_is_regular, grammars),
      make_check("parse/language", "sentences up to a length", languages_agree, derivations),
      make_check("parse/derivations", "leftmost, rightmost and their trees", derivations_agree,
                 derivations),
      make_check("parse/compare", "verdicts of `compare`", comparisons_hold, ComparisonEngine{}),
      make_check("parse/compare-options", "the same with --only, --trees and --conflicts",
                 narrower_comparisons_hold, ComparisonEngine{}),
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
      make_check("parse/yacc", "trees and errors of `--conflicts yacc`", yacc_parsers_agree,
                 grammars),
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
  };
}

}  // namespace parsecheck
