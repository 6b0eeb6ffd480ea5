#include "oracle/parser/judges.hpp"

#include <fmt/format.h>

#include "formats/answers/grammar_text.hpp"
#include "formats/answers/table_text.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/adapter.hpp"
#include "reference/ll/ll.hpp"
#include "reference/lr/lr.hpp"

namespace parsecheck {
namespace {

// Describes a conflict that every tool has to report, or returns an empty string. Three kinds do
// not count, since tools differ on them: accept against reduce, accept against shift, and conflicts
// in states that precedence has made unreachable.
std::string conflict_of(const Grammar& grammar, const ParserClaims& claims,
                        const GrammarEngine& engine, Budget& budget) {
  if (const auto method = claims.grammar_class.ll) {
    const auto conflict =
        reference::first_conflict(engine.ll_table(grammar, *method, claims.k, budget));
    return conflict ? show_conflict(grammar, *conflict) : "";
  }
  const LrTable table = engine.lr_table(grammar, claims.table_method(), claims.k, budget);
  for (const LrConflict& conflict : reference::lr_conflicts(grammar, table, budget)) {
    if (conflict.actions.reductions.size() + (conflict.actions.shift ? 1 : 0) > 1)
      return show_conflict(grammar, conflict, table.k);
  }
  return {};
}

using NamedWords = std::set<std::vector<std::string>>;

NamedWords named(const Grammar& grammar, const WordSet& words) {
  NamedWords result;
  for (const Word& word : words) {
    std::vector<std::string> names;
    for (const Symbol symbol : word) names.push_back(grammar.names[symbol]);
    result.insert(names);
  }
  return result;
}

NamedWords named(const JsonField& words) {
  NamedWords result;
  for (const JsonField& word : words.items()) {
    std::vector<std::string> names;
    for (const JsonField& name : word.items()) names.push_back(name.text());
    result.insert(names);
  }
  return result;
}

std::string show(const NamedWords& words) {
  std::vector<std::string> shown;
  for (const auto& word : words) {
    shown.push_back(word.empty() ? "ε" : fmt::format("{}", fmt::join(word, " ")));
  }
  return clipped(fmt::format("{{{}}}", fmt::join(shown, ", ")), 400);
}

Outcome compare_sets(const Grammar& grammar, const std::string& title, const WordSets& right,
                     const JsonField& reported) {
  for (const Symbol symbol : grammar.nonterminals()) {
    const auto field = reported.find(grammar.names[symbol]);
    if (!field) continue;
    const NamedWords expected = named(grammar, right[symbol]);
    const NamedWords got = named(*field);
    if (expected == got) continue;
    const std::string subject = fmt::format("{}({}) = ", title, show_symbol(grammar, symbol));
    return Mismatch{.expected = subject + show(expected),
                    .got = subject + show(got),
                    .kind = Defect::wrong_set,
                    .signature = title};
  }
  return Agree{};
}

}  // namespace

std::optional<bool> has_built_parser(const JsonField& reply, Examination& examination) {
  const JsonField field = reply["status"];
  const std::string& status = field.text();
  if (status == "limit") {
    examination.record(Skip{"the grammar passed a limit of the tool"});
    return std::nullopt;
  }
  if (status != "ok" && status != "conflict" && status != "refused") {
    throw field.error("expected ok, conflict, refused, limit or crash");
  }
  ++examination.counts["grammars"][status == "ok" ? "built" : status];
  return status == "ok";
}

Mismatch wrong_refusal(const JsonField& reply, const std::string& expected) {
  const auto said = reply.find("message");
  const std::string_view message = said ? trimmed(said->text()) : "";
  if (reply["status"].text() == "refused") {
    return complaint(Defect::refuses_supported, expected, message);
  }
  return {.expected = expected,
          .got = message.empty() ? "a conflict" : "a conflict: " + clipped(message, 400),
          .kind = Defect::spurious_conflict};
}

Outcome judge_status(const Grammar& grammar, bool should_build, const JsonField& reply,
                     const ParserClaims& claims, const GrammarEngine& engine, Budget& budget) {
  const std::string& status = reply["status"].text();
  if ((status == "ok") == should_build) return Agree{};
  if (status == "ok") {
    const std::string conflict = conflict_of(grammar, claims, engine, budget);
    if (conflict.empty()) return Skip{"tools differ on whether this is a conflict"};
    return Mismatch{.expected = fmt::format("a conflict, {}", conflict),
                    .got = "a parser, and no conflict",
                    .kind = Defect::missed_conflict};
  }
  const std::string expected =
      fmt::format("a parser: the grammar is {}{}", claims.grammar_class.title(claims.k),
                  grammar.precedence.empty() ? "" : " after precedence");
  return wrong_refusal(reply, expected);
}

Outcome judge_sets(const Grammar& grammar, const JsonField& reply, std::size_t k,
                   const GrammarEngine& engine, Budget& budget) {
  if (const auto first = reply.find("first")) {
    Outcome outcome = compare_sets(grammar, "First", engine.first_sets(grammar, k, budget), *first);
    if (!std::holds_alternative<Agree>(outcome)) return outcome;
  }
  if (const auto follow = reply.find("follow")) {
    return compare_sets(grammar, "Follow", engine.follow_sets(grammar, k, budget), *follow);
  }
  return Agree{};
}

std::string show_reported_set(const Grammar& grammar, const WordSet& words) {
  return show(named(grammar, words));
}

}  // namespace parsecheck
