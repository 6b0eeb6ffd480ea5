#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/engine_options.hpp"
#include "cli/grammar_input.hpp"
#include "cli/output.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "formats/json/grammar.hpp"
#include "formats/regex/pattern.hpp"
#include "harness/tools/catalogue.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/proved/certificates.hpp"
#include "oracle/proved/prover.hpp"
#include "system/output_file.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds checker_timeout{60};
constexpr std::uint64_t steps_to_certify = 1'000'000'000;
const std::vector<std::string> table_methods{"slr", "lalr", "lr"};

// What was put to a checker.
struct Claim {
  std::string statement;
  bool accepted;
  std::string fault{};
};

Json table_in(const std::string& path) {
  const Source source = read_text(path);
  Json table = parse_json(source);
  for (const JsonField& state : JsonField(table, source).items()) state["on"].keys();
  return table;
}

std::vector<Claim> certify_table(const Arguments& arguments, Prover& prover, Budget& budget) {
  // A token and a nonterminal of a yacc file may share a name, and in JSON they must not.
  const Json renamed = grammar_to_json(grammar_of(arguments));
  const Source source{arguments.text("GRAMMAR").value_or("-"), ""};
  const Grammar grammar = grammar_from_json(JsonField(renamed, source));
  constexpr std::array methods{LrMethod::slr, LrMethod::lalr, LrMethod::lr};
  const LrMethod method = methods.at(arguments.choice("--method", table_methods).value_or(1));
  const auto given = arguments.text("--table");
  Json table =
      given
          ? table_in(*given)
          : table_to_json(grammar, optimized_grammar_engine().lr_table(grammar, method, 1, budget));
  if (table.empty()) {
    throw InputError(given ? *given + ": expected at least one state"
                           : source.name + ": the language is empty, so there is no table");
  }
  if (const auto path = arguments.text("--save-table")) write_atomically(*path, to_document(table));
  const std::string statement =
      fmt::format("the table of {} accepts only sentences, with their parse trees",
                  counted(table.size(), "state"));
  prover.load(grammar);
  try {
    const auto fault = prover.table_fault(std::move(table));
    return {{statement, !fault, fault.value_or("")}};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", given.value_or(source.name), error.what()));
  }
}

std::vector<Claim> certify_dfa(const Arguments& arguments, Prover& prover, Budget& budget) {
  const Regex regex = read_pattern({"--regex", arguments.text("--regex").value_or("")});
  const Dfa minimal = optimized::minimal_dfa(regex, budget);
  const Dfa subsets = optimized::determinize(optimized::dot_nfa(regex, budget), budget);
  std::vector<Claim> claims;
  claims.push_back(
      {fmt::format("the DFA of {} is minimal", counted(minimal.state_count(), "state")),
       prover.is_minimal(minimal, budget)});
  claims.push_back({fmt::format("it has the language of the subset construction's DFA of {}",
                                counted(subsets.state_count(), "state")),
                    prover.are_equivalent(minimal, subsets, budget)});
  if (const auto other = arguments.text("--equal")) {
    const Dfa others = optimized::minimal_dfa(read_pattern({"--equal", *other}), budget);
    claims.push_back({"it has the language of the other pattern's DFA",
                      prover.are_equivalent(minimal, others, budget)});
  }
  return claims;
}

void check_certify_options(const Arguments& arguments) {
  const bool of_regex = arguments.has("--regex");
  if (of_regex == arguments.has("GRAMMAR")) throw InputError("give either a GRAMMAR or --regex");
  if (!of_regex && arguments.has("--equal")) throw InputError("--equal goes with --regex");
  for (const std::string option : {"--method", "--table", "--save-table", "--start"}) {
    if (of_regex && arguments.has(option)) throw InputError(option + " goes with a GRAMMAR");
  }
  if (arguments.has("--method") && arguments.has("--table")) {
    throw InputError("give either --method or --table");
  }
}

Exit print_claims(const std::vector<Claim>& claims, bool as_json) {
  const Verdict verdict =
      std::ranges::all_of(claims, &Claim::accepted) ? Verdict::pass : Verdict::fail;
  Json json = {{"verdict", name_of(verdict)}, {"claims", Json::array()}};
  std::vector<Field> lines;
  for (const auto& [statement, accepted, fault] : claims) {
    Json& entry = json["claims"].emplace_back(Json{{"claim", statement}, {"accepted", accepted}});
    lines.push_back({accepted ? "certified" : "rejected", statement});
    if (fault.empty()) continue;
    entry["fault"] = fault;
    lines.push_back({"because", fault});
  }
  if (as_json) {
    print_json(json);
  } else {
    write(show_fields(lines, ""));
  }
  return exit_for(verdict);
}

Exit print_undecided(const std::string& reason, bool as_json) {
  if (as_json) {
    print_json({{"verdict", "undecided"}, {"claims", Json::array()}, {"undecided", reason}});
  } else {
    fmt::print("undecided: {}\n", printable(reason));
  }
  return Exit::undecided;
}

Exit certify(const Arguments& arguments) {
  check_certify_options(arguments);
  AdapterOptions options = shipped_tool("proved").adapter();
  options.timeout = arguments.has("--timeout") ? timeout_of(arguments) : checker_timeout;
  Adapter adapter(options, {});
  Prover prover(adapter);
  Budget budget(steps_of(arguments, steps_to_certify));
  const bool as_json = arguments.has("--json");
  try {
    const auto claims = arguments.has("--regex") ? certify_dfa : certify_table;
    return print_claims(claims(arguments, prover, budget), as_json);
  } catch (const OutOfBudget&) {
    return print_undecided(past_budget("making the certificate"), as_json);
  } catch (const NoReply& silence) {
    return print_undecided(why_unanswered(silence), as_json);
  }
}

}  // namespace

Command certify_command() {
  return {"certify",
          "Have the proved checkers judge an LR table or a DFA",
          "certify grammar.y --method lr",
          {{"GRAMMAR", "", "A grammar file; - is standard input"},
           {"--method", "NAME", "Whose table: slr, lalr (the default) or lr", {}, table_methods},
           {"--table", "FILE", "Check this table instead of ours"},
           {"--save-table", "FILE", "Write the table that is checked"},
           start_option(),
           {"--regex", "PATTERN", "Check the pattern's minimal DFA instead"},
           {"--equal", "PATTERN", "And that this pattern's DFA has the same language"},
           budget_option(),
           {"--timeout", "T", "The wait for each checker (default: 60s)"}},
          certify};
}

}  // namespace parsecheck::cli
