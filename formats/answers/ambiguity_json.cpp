#include <nlohmann/json.hpp>

#include "formats/answers/ambiguity.hpp"
#include "formats/json/grammar.hpp"

namespace parsecheck {
namespace {

Json located_rule(const GrammarFile& file, RuleId rule) {
  Json json{{"rule", rule}};
  if (rule < file.rule_lines.size()) json["line"] = file.rule_lines[rule];
  return json;
}

Json move_list(const GrammarFile& file, std::span<const LrMove> moves) {
  Json list = Json::array();
  for (const LrMove move : moves) {
    list.push_back({{"action", move == shift_move ? "shift" : "reduce"}});
    if (move != shift_move) list.back().update(located_rule(file, move));
  }
  return list;
}

// A tree that passes the limits of a JSON document becomes null, so that the rest of the answer can
// still be printed.
Json nested(const Grammar& grammar, const Tree& tree) try {
  return parse_json({"a tree", tree_to_json_text(grammar, tree)});
} catch (const InputError&) {
  return nullptr;
}

Json forked_sentence(const GrammarFile& file, const ForkedSentence& sentence) {
  Json json{{"word", word_to_json(file.grammar, sentence.word)},
            {"trees", Json::array()},
            {"position", sentence.position},
            {"moves", move_list(file, sentence.moves)}};

  for (const Tree& tree : sentence.trees) json["trees"].push_back(nested(file.grammar, tree));
  return json;
}

Json conflict_cause(const GrammarFile& file, const ConflictCause& cause) {
  constexpr std::array kinds{"ambiguity", "lookahead", "lalr-merging", "dead-end", "undecided"};
  Json json{{"kind", kinds.at(static_cast<std::size_t>(cause.kind))},
            {"moves", move_list(file, cause.forks.front().moves)},
            {"entries", Json::array()},
            {"examples", Json::array()}};
  for (const Fork& fork : cause.forks) {
    json["entries"].push_back(
        {{"state", fork.state},
         {"token", fork.token ? Json(file.grammar.names[*fork.token]) : Json()},
         {"moves", move_list(file, fork.moves)}});
  }
  for (const ForkedSentence& example : cause.examples) {
    json["examples"].push_back(forked_sentence(file, example));
    if (cause.kind == ConflictKind::ambiguity) break;
  }
  return json;
}

}  // namespace

Json ambiguities_to_json(const GrammarFile& file, const AmbiguityReport& report) {
  if (!report.proof.empty()) return {{"verdict", "unambiguous"}, {"because", report.proof}};
  Json json{{"verdict", report.ambiguities.empty() ? "undecided" : "ambiguous"}};
  const Json checked = report.checked_up_to ? Json(*report.checked_up_to) : Json();
  Json all = Json::array();
  for (const auto& [sentence, shortest] : report.ambiguities) {
    all.push_back(forked_sentence(file, sentence));
    all.back()["shortest"] = shortest;
  }
  if (all.empty()) {
    json["checked_up_to"] = checked;
  } else {
    json.update(all.front());
    json["ambiguities"] = std::move(all);
  }
  json["open_causes"] = report.open_causes;
  if (report.ambiguities.empty() || file.unmodelled.empty()) return json;
  return {{"verdict", "undecided"},
          {"checked_up_to", checked},
          {"as_modelled", json},
          {"unmodelled", file.unmodelled}};
}

Json conflicts_to_json(const GrammarFile& file, const ConflictReport& report) {
  constexpr std::array reasons{"useless", "precedence", "conflicts"};
  Json causes = Json::array();
  for (const ConflictCause& cause : report.causes) causes.push_back(conflict_cause(file, cause));
  Json unreduced = Json::array();
  for (const auto [rule, reason] : report.unreduced) {
    unreduced.push_back(located_rule(file, rule));
    unreduced.back()["because"] = reasons.at(static_cast<std::size_t>(reason));
  }
  Json json{{"conflicts", std::move(causes)}, {"never_reduced", std::move(unreduced)}};
  if (!file.unmodelled.empty()) json["unmodelled"] = file.unmodelled;
  return json;
}

}  // namespace parsecheck
