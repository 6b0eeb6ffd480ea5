// Builds the evidence that the proved checkers need. Two DFAs are equivalent if their labels agree
// on every pair of states that one text leads to. A DFA is minimal if some text reaches each state,
// and some text tells each two states apart.

#include "oracle/proved/certificates.hpp"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "formats/answers/tree_walk.hpp"
#include "formats/json/field.hpp"

namespace parsecheck {
namespace {

// One byte for each pair of classes.
std::vector<std::uint8_t> class_members(const Dfa& left, const Dfa& right) {
  std::vector<std::uint8_t> bytes;
  std::set<std::pair<std::uint8_t, std::uint8_t>> seen;
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (seen.emplace(left.class_of[byte], right.class_of[byte]).second) bytes.push_back(byte);
  }
  return bytes;
}

Json access_texts(const Dfa& dfa, Budget& budget) {
  const std::vector<std::uint8_t> bytes = class_members(dfa, dfa);
  std::vector<std::pair<StateId, std::string>> reached;
  std::set<StateId> seen{Dfa::dead};
  if (seen.insert(dfa.start()).second) reached.emplace_back(dfa.start(), "");
  Json texts = Json::array();
  for (std::size_t index = 0; index < reached.size(); ++index) {
    const auto [state, text] = reached[index];
    budget.spend(10 * bytes.size() + text.size());
    texts.push_back(bytes_to_json(text));
    for (const std::uint8_t byte : bytes) {
      const StateId target = dfa.next(state, byte);
      if (seen.insert(target).second) reached.emplace_back(target, text + static_cast<char>(byte));
    }
  }
  return texts;
}

// Finds texts that tell all states apart. This is Moore's refinement, which keeps each text that
// splits a block of states. The dead state gets the last number.
Json separating_texts(const Dfa& dfa, Budget& budget) {
  struct Test {
    std::string text;
    std::vector<Label> answers;  // by state
  };
  const StateId dead = dfa.state_count();
  std::vector<Test> tests;
  std::vector<std::size_t> block_of(dead + 1);
  std::size_t block_count = 1;
  const auto keep_if_it_splits = [&](Test test) {
    budget.spend(20 * block_of.size());
    std::map<std::pair<std::size_t, Label>, std::size_t> blocks;
    for (StateId state = 0; state <= dead; ++state) {
      const std::pair key(block_of[state], test.answers[state]);
      block_of[state] = blocks.try_emplace(key, blocks.size()).first->second;
    }
    if (std::exchange(block_count, blocks.size()) < blocks.size()) tests.push_back(std::move(test));
  };

  Test empty{"", dfa.labels};
  empty.answers.push_back(rejecting);
  keep_if_it_splits(std::move(empty));
  const std::vector<std::uint8_t> bytes = class_members(dfa, dfa);
  for (std::size_t index = 0; index < tests.size() && block_count <= dead; ++index) {
    for (const std::uint8_t byte : bytes) {
      Test longer{static_cast<char>(byte) + tests[index].text, tests[index].answers};
      for (StateId state = 0; state < dead; ++state) {
        longer.answers[state] = tests[index].answers[std::min(dfa.next(state, byte), dead)];
      }
      keep_if_it_splits(std::move(longer));
    }
  }
  Json texts = Json::array();
  for (const Test& test : tests) {
    budget.spend(std::uint64_t{dead} * test.text.size());  // the checker runs it from each state
    texts.push_back(bytes_to_json(test.text));
  }
  return texts;
}

}  // namespace

Json tree_to_json(const Grammar& grammar, const Tree& tree) {
  std::vector<Json> open(1, Json::array());
  const auto enter = [&](RuleId rule) { open.push_back(Json::array({rule})); };
  const auto leaf = [&](Symbol symbol) { open.back().push_back(grammar.names[symbol]); };
  const auto leave = [&] {
    open[open.size() - 2].push_back(std::move(open.back()));
    open.pop_back();
  };
  walk_tree(grammar, tree, enter, leaf, leave);
  return std::move(open[0][0]);
}

Json table_to_json(const Grammar& grammar, const LrTable& table) {
  Json states = Json::array();
  for (const LrState& state : table.states) {
    Json::object_t entries;
    for (const auto& [lookahead, moves] : state.actions) {
      if (moves.forbidden) continue;
      Json actions = Json::array();
      if (moves.accept) actions.push_back("accept");
      if (moves.shift) actions.push_back(fmt::format("s{}", state.transitions.at(lookahead.at(0))));
      for (const RuleId rule : moves.reductions) actions.push_back(fmt::format("r{}", rule));
      entries.push_back({lookahead.empty() ? "" : grammar.names[lookahead[0]],
                         std::move(actions.size() == 1 ? actions[0] : actions)});
    }
    for (const auto& [symbol, target] : state.transitions) {
      if (grammar.is_terminal(symbol)) continue;
      entries.push_back({grammar.names[symbol], fmt::format("s{}", target)});
    }
    states.emplace_back()["on"] = std::move(entries);
  }
  return states;
}

Json dfa_to_json(const Dfa& dfa, Budget& budget) {
  budget.spend(600 * std::uint64_t{dfa.state_count()});
  Json states = Json::array();
  for (StateId state = 0; state < dfa.state_count(); ++state) {
    const auto target = [&](unsigned byte) {
      return dfa.next(state, static_cast<std::uint8_t>(byte));
    };
    Json& entry = states.emplace_back(Json::object());
    if (dfa.label(state) != rejecting) entry["accept"] = dfa.label(state);
    for (unsigned last = 0; last < 256; ++last) {
      const unsigned first = last;
      while (last < 255 && target(last + 1) == target(first)) ++last;
      if (target(first) != Dfa::dead) entry["edges"].push_back({first, last, target(first)});
    }
  }
  return {{"states", std::move(states)}};
}

Json equivalence_certificate(const Dfa& left, const Dfa& right, Budget& budget) {
  const std::vector<std::uint8_t> bytes = class_members(left, right);
  const auto named = [](StateId state) { return state == Dfa::dead ? Json() : Json(state); };
  std::vector<std::pair<StateId, StateId>> pairs{{left.start(), right.start()}};
  std::set seen{pairs[0]};
  Json relation = Json::array();
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    const auto [one, other] = pairs[index];
    budget.spend(2000);  // the checker tries every byte
    relation.push_back(Json::array({named(one), named(other)}));
    for (const std::uint8_t byte : bytes) {
      const std::pair next(left.next(one, byte), right.next(other, byte));
      if (seen.insert(next).second) pairs.push_back(next);
    }
  }
  return {{"dfa", dfa_to_json(left, budget)},
          {"other", dfa_to_json(right, budget)},
          {"relation", std::move(relation)}};
}

Json minimality_certificate(const Dfa& dfa, Budget& budget) {
  Json certificate = {{"tests", separating_texts(dfa, budget)}};
  certificate["access"] = access_texts(dfa, budget);
  certificate["dfa"] = dfa_to_json(dfa, budget);
  return certificate;
}

}  // namespace parsecheck
