#include "oracle/proved/prover.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/field.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/proved/certificates.hpp"

namespace parsecheck {
namespace {

NoReply past_its_limit() { return NoReply(Skip{"past a limit of the proved program"}); }

WordSets word_sets_of(const Grammar& grammar, const JsonField& field) {
  WordSets sets(grammar.symbol_count());
  for (const Symbol symbol : grammar.nonterminals()) {
    for (const JsonField& word : field[grammar.names[symbol]].items()) {
      sets[symbol].insert(word_from_json(grammar, word));
    }
  }
  return sets;
}

}  // namespace

Reply Prover::ask(const char* op, Json request) {
  request["op"] = op;
  Reply reply = adapter_.ask(request);
  const auto status = reply.root().find("status");
  if (!status || status->text() == "ok") return reply;
  if (status->text() == "limit") throw past_its_limit();
  const auto message = reply.root().find("message");
  throw InputError(fmt::format("the proved program refuses \"{}\": {}", op,
                               clipped(message.value_or(*status).text(), 400)));
}

void Prover::ask_each(const char* op, const char* key, Json inputs, const ResultReader& read) {
  const std::size_t count = inputs.size();
  if (count == 0) return;
  Json request;
  request[key] = std::move(inputs);
  const Reply reply = ask(op, std::move(request));
  for (const JsonField& result : results_of(reply.root(), count, "input")) {
    if (is_past_a_limit(result)) throw past_its_limit();
    read(result);
  }
}

void Prover::ask_about(const char* op, const std::vector<std::string>& texts,
                       const ResultReader& read) {
  Json list = Json::array();
  for (const std::string& text : texts) list.push_back(bytes_to_json(text));
  ask_each(op, "texts", std::move(list), read);
}

std::vector<bool> Prover::ask_whether(const char* op, const char* key, Json inputs,
                                      const char* answer) {
  std::vector<bool> answers;
  ask_each(op, key, std::move(inputs),
           [&](const JsonField& result) { answers.push_back(result[answer].boolean()); });
  return answers;
}

void Prover::load(const Grammar& grammar) {
  grammar_ = &grammar;
  ask("grammar", {{"grammar", grammar_to_json(grammar)}, {"sets", false}});
}

ProvedSets Prover::load_with_sets(const Grammar& grammar, std::size_t k) {
  grammar_ = &grammar;
  const Reply reply = ask("grammar", {{"grammar", grammar_to_json(grammar)}, {"k", k}});
  ProvedSets sets{std::vector<bool>(grammar.symbol_count()),
                  word_sets_of(grammar, reply.root()["first"]),
                  word_sets_of(grammar, reply.root()["follow"])};
  for (const JsonField& name : reply.root()["nullable"].items()) {
    const auto found = std::ranges::find(grammar.names, name.text());
    if (found == grammar.names.end()) throw name.error("the grammar has no such symbol");
    sets.nullable[found - grammar.names.begin()] = true;
  }
  return sets;
}

std::vector<bool> Prover::are_sentences(const std::vector<Word>& words) {
  Json list = Json::array();
  for (const Word& word : words) list.push_back(word_to_json(*grammar_, word));
  return ask_whether("parse", "words", std::move(list), "accept");
}

std::vector<bool> Prover::are_trees(const std::vector<TreeClaim>& claims) {
  Json list = Json::array();
  for (const auto& [word, trees] : claims) {
    Json& claim = list.emplace_back();
    claim["word"] = word_to_json(*grammar_, word);
    Json& listed = claim["trees"] = Json::array();
    for (const Tree& tree : trees) listed.push_back(tree_to_json(*grammar_, tree));
  }
  return ask_whether("check-trees", "claims", std::move(list), "valid");
}

std::optional<std::string> Prover::table_fault(Json table) {
  Json request;
  request["table"] = std::move(table);
  const Reply reply = ask("check-table", std::move(request));
  if (reply.root()["valid"].boolean()) return std::nullopt;
  const auto state = reply.root().find("state");
  const auto rule = reply.root().find("rule");
  if (!state) return "a shift leads back to state 0";
  if (!rule) return fmt::format("state {} may accept what is no sentence", state->number());
  const std::string reduces =
      fmt::format("state {} reduces by rule {}", state->number(), rule->number());
  if (rule->number() >= grammar_->rule_count()) return reduces + ", which does not exist";
  return fmt::format("{}, {}, where the stack may lack its right side or its goto", reduces,
                     show_rule(*grammar_, static_cast<RuleId>(rule->number())));
}

bool Prover::are_equivalent(const Dfa& left, const Dfa& right, Budget& budget) {
  const Reply reply = ask("check-equivalent", equivalence_certificate(left, right, budget));
  return reply.root()["valid"].boolean();
}

bool Prover::is_minimal(const Dfa& dfa, Budget& budget) {
  const Reply reply = ask("check-minimal", minimality_certificate(dfa, budget));
  return reply.root()["valid"].boolean();
}

std::string why_unanswered(const NoReply& silence) {
  if (const auto* skip = std::get_if<Skip>(&silence.outcome)) return skip->reason;
  const auto& failure = std::get<Mismatch>(silence.outcome);
  if (failure.kind == Defect::hang) return "the proved program passes --timeout";
  return "the proved program failed: " + failure.got;
}

}  // namespace parsecheck
