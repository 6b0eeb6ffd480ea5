// Has the proved checkers judge an LR table or a DFA. What they accept is right by a theorem,
// whichever program made it.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/grammar.hpp"
#include "harness/run/result.hpp"
#include "harness/tools/catalogue.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/proved/certificates.hpp"
#include "oracle/proved/questions.hpp"
#include "queries/queries.hpp"
#include "system/output_file.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t steps_to_certify = 1'000'000'000;

// A statement, and the checker's verdict on it.
struct Claim {
  std::string statement;
  bool accepted;
  std::string fault{};
  bool is_open = false;  // it is not accepted, but may be true
};

Json table_in(const std::string& path) {
  const Source source = read_text(path);
  Json table = parse_json(source);
  // `keys` throws if a state has no object under "on".
  for (const JsonField& state : JsonField(table, source).items()) state["on"].keys();
  return table;
}

// The checker asks that the table find every tree. One whose conflicts were settled does not, and
// yet may accept every sentence. So the claim is rejected only with a sentence that is lost.
void add_completeness(const Grammar& grammar, const Completeness& proved,
                      std::vector<Claim>& claims) {
  Claim claim{"it accepts every sentence, and finds each of its parse trees", proved.gap.empty(),
              proved.gap};
  if (proved.lost) {
    claim.fault += ", and the table rejects " + clipped(show_word(grammar, *proved.lost), 300);
  } else if (!claim.accepted) {
    claim = {"it accepts every sentence", false,
             proved.gap + ", so a parse tree is lost, but no rejected sentence was found", true};
  }
  claims.push_back(std::move(claim));
  if (proved.is_deterministic) {
    claims.push_back({"it has no conflict, so the grammar is unambiguous", true});
  }
}

std::vector<Claim> claims_about(const TableQuery& query, Prover& prover, Budget& budget) {
  // A token and a nonterminal of a yacc file may share a name, and in JSON they must not.
  const Json renamed = grammar_to_json(query.grammar);
  const Source source{query.grammar_path, ""};
  const Grammar grammar = grammar_from_json(JsonField(renamed, source));
  const auto& given = query.table_path;
  Json table = given ? table_in(*given)
                     : table_to_json(grammar, optimized_grammar_engine().lr_table(
                                                  grammar, query.method, 1, budget));
  if (table.empty()) {
    throw InputError(given ? *given + ": expected at least one state"
                           : source.name + ": the language is empty, so there is no table");
  }
  if (query.save_path) write_atomically(*query.save_path, to_document(table));
  const std::string statement =
      fmt::format("the table of {} accepts only sentences, with their parse trees",
                  counted(table.size(), "state"));
  prover.load(grammar);
  try {
    const auto fault = prover.table_fault(table);
    std::vector<Claim> claims{{statement, !fault, fault.value_or("")}};
    if (query.complete) {
      add_completeness(grammar, completeness_of(prover, grammar, std::move(table)), claims);
    }
    return claims;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", given.value_or(source.name), error.what()));
  }
}

std::vector<Claim> claims_about(const DfaQuery& query, Prover& prover, Budget& budget) {
  const Regex regex = read_pattern({"--regex", query.pattern});
  const Dfa minimal = optimized::minimal_dfa(regex, budget);
  std::vector<Claim> claims;
  claims.push_back(
      {fmt::format("the DFA of {} is minimal", counted(minimal.state_count(), "state")),
       prover.is_minimal(minimal, budget)});
  const auto add_language = [&](const char* statement, const Regex& pattern) {
    const auto fault = language_fault(prover, minimal, pattern, budget);
    claims.push_back({statement, !fault, fault.value_or("")});
  };
  add_language("it has exactly the language of the pattern", regex);
  if (query.other) {
    add_language("it has exactly the language of the other pattern",
                 read_pattern({"--equal", *query.other}));
  }
  return claims;
}

Exit print_claims(const std::vector<Claim>& claims, bool as_json) {
  const auto is_false = [](const Claim& claim) { return !claim.accepted && !claim.is_open; };
  Verdict verdict = std::ranges::any_of(claims, is_false) ? Verdict::fail : Verdict::pass;
  const auto open = std::ranges::find_if(claims, &Claim::is_open);
  if (verdict == Verdict::pass && open != claims.end()) verdict = Verdict::undecided;
  Json json = {{"verdict", name_of(verdict)}, {"claims", Json::array()}};
  if (verdict == Verdict::undecided) json["undecided"] = open->fault;
  std::vector<Field> lines;
  for (const auto& [statement, accepted, fault, is_open] : claims) {
    Json& entry = json["claims"].emplace_back(Json{{"claim", statement}, {"accepted", accepted}});
    lines.push_back({accepted ? "certified" : is_open ? "undecided" : "rejected", statement});
    if (fault.empty()) continue;
    entry["fault"] = fault;
    lines.push_back({"because", fault});
  }
  if (as_json) {
    print_json(json);
  } else {
    write(show_fields(lines, ""));
  }
  if (verdict == Verdict::undecided) return Exit::undecided;
  return verdict == Verdict::pass ? Exit::holds : Exit::finding;
}

Exit print_uncertified(const std::string& reason, bool as_json) {
  if (as_json) {
    print_json({{"verdict", "undecided"}, {"claims", Json::array()}, {"undecided", reason}});
  } else {
    fmt::print("undecided: {}\n", printable(reason));
  }
  return Exit::undecided;
}

}  // namespace

Exit print_certificate(const std::variant<TableQuery, DfaQuery>& query, Seconds timeout,
                       const Settings& settings) {
  AdapterOptions options = shipped_tool("proved").adapter();
  options.timeout = timeout;
  Adapter adapter(options, {});
  Prover prover(adapter);
  Budget budget(settings.budget.value_or(steps_to_certify));
  try {
    const auto check = [&](const auto& typed) { return claims_about(typed, prover, budget); };
    return print_claims(std::visit(check, query), settings.json);
  } catch (const OutOfBudget&) {
    return print_uncertified(past_budget("making the certificate"), settings.json);
  } catch (const NoReply& silence) {
    return print_uncertified(why_unanswered(silence), settings.json);
  }
}

}  // namespace parsecheck::queries
