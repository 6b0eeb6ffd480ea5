#include <nlohmann/json.hpp>

#include "formats/answers/ambiguity.hpp"
#include "formats/json/grammar.hpp"

namespace parsecheck {
namespace {

Json located_rule(RuleId rule, const Construct& construct) {
  Json json{{"rule", rule}};
  if (construct.line > 0) json.update({{"line", construct.line}, {"column", construct.column}});
  return json;
}

// `reduced` has the constructs of the reductions, if a tree has told them.
Json move_list(const AsWritten& written, std::span<const LrMove> moves,
               std::span<const Construct> reduced = {}) {
  Json list = Json::array();
  for (const LrMove move : moves) {
    list.push_back({{"action", move == shift_move ? "shift" : "reduce"}});
    if (move == shift_move) continue;
    list.back().update(located_rule(move, reduced.empty() ? written.construct(move) : reduced[0]));
    if (!reduced.empty()) reduced = reduced.subspan(1);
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

Json forked_sentence(const AsWritten& written, const ForkedSentence& sentence,
                     std::span<const Construct> reduced = {}) {
  Json json{{"word", word_to_json(written.file.grammar, sentence.word)},
            {"trees", Json::array()},
            {"position", sentence.position},
            {"moves", move_list(written, sentence.moves, reduced)}};

  for (const Tree& tree : sentence.trees)
    json["trees"].push_back(nested(written.file.grammar, tree));
  return json;
}

Json conflict_cause(const AsWritten& written, const ConflictCause& cause) {
  constexpr std::array kinds{"ambiguity", "lookahead", "lalr-merging", "dead-end", "undecided"};
  Json json{{"kind", kinds.at(static_cast<std::size_t>(cause.kind))},
            {"moves", move_list(written, cause.forks.front().moves)},
            {"entries", Json::array()},
            {"examples", Json::array()}};
  for (const Fork& fork : cause.forks) {
    json["entries"].push_back(
        {{"state", fork.state},
         {"token", fork.token ? Json(written.file.grammar.names[*fork.token]) : Json()},
         {"moves", move_list(written, fork.moves)}});
  }
  for (const ForkedSentence& example : cause.examples) {
    json["examples"].push_back(forked_sentence(written, example));
    if (cause.kind == ConflictKind::ambiguity) break;
  }
  return json;
}

}  // namespace

Json ambiguities_to_json(const AsWritten& written, const AmbiguityAnswer& answer) {
  const auto& [report, causes] = answer;
  if (!report.proof.empty()) return {{"verdict", "unambiguous"}, {"because", report.proof}};
  Json json{{"verdict", causes.empty() ? "undecided" : "ambiguous"}};
  const Json checked = report.checked_up_to ? Json(*report.checked_up_to) : Json();
  Json all = Json::array();
  for (const PlacedAmbiguity& cause : causes) {
    Json& entry = all.emplace_back(forked_sentence(written, cause.found.sentence, cause.reduced));
    entry["shortest"] = cause.found.shortest;
    if (cause.text) entry["text"] = *cause.text;
    if (!cause.doubts.empty()) entry["unmodelled"] = cause.doubts;
    if (cause.is_known) entry["in_baseline"] = true;
  }
  if (all.empty()) {
    json["checked_up_to"] = checked;
  } else {
    json.update(all.front());
    json["ambiguities"] = std::move(all);
  }
  json["open_causes"] = report.open_causes.size();
  if (causes.empty() || causes.front().doubts.empty()) return json;
  return {{"verdict", "undecided"},
          {"checked_up_to", checked},
          {"as_modelled", json},
          {"unmodelled", causes.front().doubts}};
}

Json conflicts_to_json(const AsWritten& written, const ConflictReport& report) {
  constexpr std::array reasons{"useless", "precedence", "conflicts"};
  Json causes = Json::array();
  for (const ConflictCause& cause : report.causes) causes.push_back(conflict_cause(written, cause));
  Json unreduced = Json::array();
  for (const auto [rule, reason] : report.unreduced) {
    unreduced.push_back(located_rule(rule, written.construct(rule)));
    unreduced.back()["because"] = reasons.at(static_cast<std::size_t>(reason));
  }
  Json json{{"conflicts", std::move(causes)}, {"never_reduced", std::move(unreduced)}};
  if (!written.file.unmodelled.empty()) json["unmodelled"] = written.file.unmodelled;
  return json;
}

}  // namespace parsecheck
