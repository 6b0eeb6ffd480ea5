// Checks the ambiguity search and the explanations of conflicts. Ambiguity is undecidable, so there
// is no full answer to compare with. Instead we verify each example, and test each claim against
// the trees of all short sentences. A fork is a pair of moves that an LR table allows in the same
// state on the same token.

#include "oracle/ambiguity/ambiguity.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "optimized/lr/lr.hpp"
#include "oracle/parse/horizon.hpp"
#include "oracle/runaway.hpp"
#include "reference/ambiguity/ambiguity.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t searching_steps = 200'000;
constexpr std::uint64_t patient_steps = 10'000'000;
constexpr std::size_t few_forks = 3;
constexpr std::size_t longest_tried = 6;

// Identifies a fork by its state's kernel, its token and its moves. The engines number their states
// differently, but have the same kernels.
using ForkKey = std::tuple<std::vector<Item>, Word, std::array<LrMove, 2>>;

std::set<ForkKey> forks_in(const LrTable& table, Budget& budget) {
  std::set<ForkKey> forks;
  for (const LrState& state : table.states) {
    for (const auto& [lookahead, actions] : state.actions) {
      std::vector<LrMove> moves = actions.reductions;
      if (actions.shift || actions.accept) moves.push_back(shift_move);
      for (std::size_t second = 1; second < moves.size(); ++second) {
        budget.spend(40 * second);
        for (std::size_t first = 0; first < second; ++first) {
          forks.insert({state.kernel, lookahead, {moves[first], moves[second]}});
        }
      }
    }
  }
  return forks;
}

// The forks, moves and rules that occur in the trees of short sentences. A single move m is
// recorded as the fork {m, m}.
struct Sightings {
  std::set<ForkKey> forks{};
  std::set<RuleId> rules{};
};

Sightings sightings_in(const auto& words, const Grammar& grammar, const LrTable& table,
                       const WordParser& parse, Budget& budget) {
  Sightings seen;
  for (const Word& word : words) {
    std::vector<std::vector<reference::TakenMove>> parses;
    for (const Tree& tree : parse(word, 6, budget).trees) {
      const auto moves = reference::moves_of(grammar, tree);
      const auto states = reference::states_of(grammar, table, word, moves).value();
      budget.spend(40 * moves.size());
      const auto note = [&](std::size_t at, LrMove other) {
        const auto [position, move] = moves[at];
        seen.forks.insert({table.states[states[at]].kernel,
                           position < word.size() ? Word{word[position]} : Word{},
                           {std::min(move, other), std::max(move, other)}});
      };
      for (std::size_t at = 0; at < moves.size(); ++at) note(at, moves[at].move);
      for (const auto& earlier : parses) {
        const std::size_t at = reference::common_moves(moves, earlier);
        note(at, earlier[at].move);
      }
      parses.push_back(moves);
      seen.rules.insert(tree.rules.begin(), tree.rules.end());
    }
  }
  return seen;
}

// Returns why the fork cannot be of this kind, which denies an ambiguity, or an empty string.
std::string objection_to(ConflictKind kind, const ForkKey& fork, const Sightings& seen,
                         bool is_canonical) {
  const auto& [kernel, lookahead, moves] = fork;
  const auto is_taken = [&](LrMove move) {
    return seen.forks.contains({std::get<0>(fork), std::get<1>(fork), {move, move}});
  };
  if (seen.forks.contains(fork)) return "two trees part there";
  if (kind == ConflictKind::merging && is_canonical) return "LR(1) has it too";
  if (kind == ConflictKind::lookahead && !is_canonical) return "LR(1) does not have it";
  if (kind == ConflictKind::dead_end && std::ranges::all_of(moves, is_taken)) {
    return "each move has a sentence";
  }
  return "";
}

std::string flaw_of_examples(const Grammar& grammar, const LrTable& table,
                             const ConflictCause& cause) {
  const bool is_ambiguity = cause.kind == ConflictKind::ambiguity;
  if (is_ambiguity && cause.examples.size() != cause.forks.size()) return "an example is missing";
  if (cause.kind == ConflictKind::lookahead && cause.examples.size() != 2) {
    return "an example is missing";
  }
  for (std::size_t i = 0; i < cause.examples.size(); ++i) {
    const ForkedSentence& example = cause.examples[i];
    const Fork& fork = cause.forks.at(is_ambiguity ? i : 0);
    if (auto flaw = flaw_of(grammar, example, &table, fork.state); !flaw.empty()) return flaw;
    const bool at_end = example.position == example.word.size();
    if (at_end ? fork.token.has_value() : fork.token != example.word[example.position]) {
      return "an example has another token";
    }
    if (is_ambiguity ? !std::ranges::equal(example.moves, fork.moves)
                     : !std::ranges::includes(fork.moves, example.moves)) {
      return "an example has other moves";
    }
  }
  return "";
}

// Refutes a claim of `got` by the ambiguous sentence in `expected`. A proof in `expected` is not
// used here, since other checks cover it.
std::optional<Mismatch> false_claim_in(const AmbiguityReport& got, const AmbiguityReport& expected,
                                       const Grammar& grammar, const LrTable& table) {
  for (const Ambiguity& each : got.ambiguities) {
    const std::string flaw =
        each.sentence.trees.size() == 2 ? flaw_of(grammar, each.sentence, &table) : "one tree";
    if (!flaw.empty()) return Mismatch{"two surviving trees", flaw};
  }
  if (expected.ambiguities.empty()) return std::nullopt;
  const Word& word = expected.ambiguities.front().sentence.word;
  const std::string truth = show_word(grammar, word) + " is ambiguous";
  if (!got.proof.empty()) return Mismatch{truth, "unambiguous, because " + got.proof};
  // Claims about lengths do not speak of a sentence with the error token.
  if (!expected.ambiguities.front().shortest) return std::nullopt;
  if (got.checked_up_to >= word.size()) {
    return Mismatch{truth, fmt::format("checked up to {}", got.checked_up_to.value_or(0))};
  }
  for (const auto& [sentence, shortest] : got.ambiguities) {
    if (!shortest || sentence.word.size() <= word.size()) continue;
    return Mismatch{truth, show_word(grammar, sentence.word) + " is the shortest"};
  }
  return std::nullopt;
}

// The states that shifts and gotos lead to, once precedence has removed some shifts.
std::set<StateId> reachable_states(const Grammar& grammar, const LrTable& table) {
  std::set<StateId> reached;
  for (std::vector<StateId> open(table.states.empty() ? 0 : 1); !open.empty();) {
    const StateId id = open.back();
    open.pop_back();
    if (!reached.insert(id).second) continue;
    const auto& actions = table.states[id].actions;
    for (const auto& [symbol, target] : table.states[id].transitions) {
      const auto entry = actions.find({symbol});
      const bool shifts = entry != actions.end() && entry->second.shift;
      if (shifts || !grammar.is_terminal(symbol)) open.push_back(target);
    }
  }
  return reached;
}

// The rules that a yacc parser can ever reduce. Such a rule wins some table entry by yacc's
// defaults, and each nonterminal on its right side has such a rule too.
std::set<RuleId> rules_ever_reduced(const Grammar& grammar, const LrTable& table) {
  std::set<RuleId> rules;
  for (const StateId id : reachable_states(grammar, table)) {
    for (const auto& [lookahead, moves] : table.states[id].actions) {
      if (moves.shift || moves.accept || moves.forbidden || moves.reductions.empty()) continue;
      rules.insert(moves.reductions.front());
    }
  }
  for (std::size_t removed = 1; removed > 0;) {
    std::set<Symbol> made(grammar.terminals().begin(), grammar.terminals().end());
    for (const RuleId rule : rules) made.insert(grammar.rules[rule].lhs);
    const auto is_made = [&](Symbol symbol) { return made.contains(symbol); };
    removed = std::erase_if(
        rules, [&](RuleId rule) { return !std::ranges::all_of(grammar.rules[rule].rhs, is_made); });
  }
  return rules;
}

std::optional<Mismatch> wrongly_listed(const std::vector<UnreducedRule>& unreduced,
                                       const Grammar& grammar, const LrTable& table) {
  const std::set<RuleId> reduced = rules_ever_reduced(grammar, table);
  for (const RuleId rule : grammar.rule_ids()) {
    const bool is_listed = std::ranges::count(unreduced, rule, &UnreducedRule::rule) > 0;
    if (is_listed != reduced.contains(rule)) continue;
    return Mismatch{show_rule(grammar, rule) + (is_listed ? " is reduced" : " is never reduced"),
                    "the opposite"};
  }
  return std::nullopt;
}

// The engine's table, in whose numbering it names states.
struct NumberedTable {
  LrTable table;

  ForkKey key_of(const Fork& fork) const {
    return {table.states.at(fork.state).kernel, fork.token ? Word{*fork.token} : Word{},
            fork.moves};
  }
};

// An item of the kernel that awaits the token itself must be listed, and none that awaits another.
bool lists_the_continued_items(const Fork& fork, const Grammar& grammar, const LrTable& table) {
  return std::ranges::all_of(table.states.at(fork.state).kernel, [&](Item item) {
    if (item.rule == grammar.rule_count()) return true;
    const Word& rhs = grammar.rules[item.rule].rhs;
    const bool is_listed = std::ranges::count(fork.continued, item) > 0;
    if (item.dot == rhs.size() || fork.moves[1] != shift_move) return !is_listed;
    return !grammar.is_terminal(rhs[item.dot]) || is_listed == (rhs[item.dot] == fork.token);
  });
}

// Forks of one kind that differ only in which rule A → t they reduce by, or in their token, are one
// cause. This looks at those between two reductions.
bool has_split_cause(const ConflictReport& report, const Grammar& grammar) {
  const auto family = [&](RuleId id) {
    const Rule& rule = grammar.rules[id];
    const bool is_one_token = rule.rhs.size() == 1 && grammar.is_terminal(rule.rhs[0]);
    return std::pair(rule.lhs, is_one_token ? shift_move : id);
  };
  std::set<std::pair<ConflictKind, std::set<std::pair<Symbol, RuleId>>>> seen;
  return std::ranges::any_of(report.causes, [&](const ConflictCause& cause) {
    const auto [one, other] = cause.forks.front().moves;
    return other != shift_move && !seen.insert({cause.kind, {family(one), family(other)}}).second;
  });
}

// Refutes an example, a kind, or a rule that is called useless, by the trees that were seen.
std::optional<Mismatch> false_claim_in(const ConflictReport& got, const Sightings& seen,
                                       const Grammar& grammar, const NumberedTable& numbered,
                                       Budget& budget) {
  Grammar plain = grammar;
  plain.precedence.clear();
  std::optional<std::set<ForkKey>> canonical;
  for (const ConflictCause& cause : got.causes) {
    if (auto flaw = flaw_of_examples(grammar, numbered.table, cause); !flaw.empty()) {
      return Mismatch{"real examples", flaw};
    }
    if (cause.kind == ConflictKind::ambiguity || cause.kind == ConflictKind::undecided) continue;
    if (!canonical)
      canonical = forks_in(reference::lr_table(plain, LrMethod::lr, 1, budget), budget);
    for (const Fork& fork : cause.forks) {
      const ForkKey key = numbered.key_of(fork);
      const std::string objection = objection_to(cause.kind, key, seen, canonical->contains(key));
      if (objection.empty()) continue;
      return Mismatch{objection, "another kind for reducing " + show_rule(grammar, fork.moves[0])};
    }
  }
  for (const auto [rule, reason] : got.unreduced) {
    if (reason == UnreducedRule::Reason::conflicts || !seen.rules.contains(rule)) continue;
    return Mismatch{show_rule(grammar, rule) + " is in a tree", "it is never reduced"};
  }
  return std::nullopt;
}

// The outcome where the reference found no ambiguous sentence. That supports the engine's claims
// only if its search came to an end.
Outcome without_witness(const AmbiguityReport& got, const AmbiguityReport& expected,
                        const LrTable& table) {
  if (got.ambiguities.empty() && got.proof.empty()) return Skip{"ambiguity is undecided"};
  const bool was_searched = !expected.proof.empty() || !table.summary.has_conflicts() ||
                            expected.checked_up_to >= longest_tried;
  if (was_searched || (got.proof.empty() && got.checked_up_to <= expected.checked_up_to)) {
    return Agree{};
  }
  return Skip{"the reference's search is out of budget", got.proof.empty()};
}

std::size_t open_causes(const ConflictReport& report) {
  return std::ranges::count(report.causes, ConflictKind::undecided, &ConflictCause::kind);
}

}  // namespace

Outcome ambiguities_agree(const GrammarCase& sample, const AmbiguityEngine& engine,
                          Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const LrTable table = reference::lr_table(grammar, LrMethod::lalr, 1, budget);
  // This check needs no lookahead, so k is used to pick the cases that get an error token.
  std::optional<Symbol> error_token;
  if (sample.k == 3 && grammar.terminal_count > 0) error_token = 0;
  const auto by_brute_force = [&](std::uint64_t steps) {
    return reference::ambiguities(
        grammar, {.max_length = longest_tried, .steps = steps, .error_token = error_token});
  };
  const AmbiguityReport expected = by_brute_force(2 * searching_steps);
  AmbiguityReport got =
      engine.ambiguities(grammar, {.steps = searching_steps, .error_token = error_token});
  if (auto wrong = false_claim_in(got, expected, grammar, table)) return *wrong;
  if (got.ambiguities.empty() && got.proof.empty() && expected.ambiguities.empty() &&
      reference::is_lr(grammar, LrMethod::lr, 2, budget) &&
      engine.ambiguities(grammar, {.max_length = 0, .steps = patient_steps}).proof.empty()) {
    return Mismatch{"unambiguous, because the grammar is LR(2)", "undecided"};
  }
  if (expected.ambiguities.empty()) return without_witness(got, expected, table);
  // Ask again without the search. If that finds a sentence first, a false proof stays hidden.
  const AmbiguityReport unsearched =
      engine.ambiguities(grammar, {.max_length = 0, .steps = searching_steps / 4});
  if (auto wrong = false_claim_in(unsearched, expected, grammar, table)) return *wrong;
  const AmbiguityLimits too_late{.steps = searching_steps, .out_of_time = [] { return true; }};
  if (!engine.ambiguities(grammar, too_late).ambiguities.empty()) {
    return Mismatch{"no search once the time is up", "a sentence"};
  }

  // A search that never finds anything would pass the checks above. So it must also find every
  // ambiguity that the reference finds with little work.
  const Word& word = expected.ambiguities.front().sentence.word;
  const auto is_as_short = [&](const Ambiguity& each) {
    return error_token || each.sentence.word.size() <= word.size();
  };
  if (std::ranges::any_of(got.ambiguities, is_as_short)) return Agree{};
  if (error_token || by_brute_force(patient_steps / runaway_factor).ambiguities.empty()) {
    return got.ambiguities.empty() ? Outcome(Skip{"ambiguity is undecided"}) : Agree{};
  }
  got = engine.ambiguities(grammar, {.steps = patient_steps});
  if (auto wrong = false_claim_in(got, expected, grammar, table)) return *wrong;
  if (std::ranges::any_of(got.ambiguities, is_as_short)) return Agree{};
  return Mismatch{show_word(grammar, word) + " is ambiguous", "no sentence as short"};
}

Outcome conflict_kinds_agree(const GrammarCase& sample, const AmbiguityEngine& engine,
                             Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const LrTable table = reference::lr_table(grammar, LrMethod::lalr, 1, budget);
  const NumberedTable numbered{optimized::lr_table(grammar, LrMethod::lalr, 1, budget)};
  const WordParser parse = reference::parser(grammar, budget);
  const auto look = [&](std::size_t length, Budget& share) {
    return sightings_in(reference::words_up_to(grammar, length, share), grammar, table, parse,
                        share);
  };
  const auto searched = up_to_horizon(longest_tried, 2 * searching_steps, look, budget);
  const Sightings& seen = searched.second;

  // If two short trees differ at a fork, the engine must decide that fork. It is excused if the
  // grammar has precedence or many forks.
  const std::set<ForkKey> expected = forks_in(table, budget);
  const auto is_overlooked = [&](const ConflictCause& cause) {
    const auto is_seen = [&](const Fork& fork) {
      return seen.forks.contains(numbered.key_of(fork));
    };
    return grammar.precedence.empty() && expected.size() <= few_forks &&
           cause.kind == ConflictKind::undecided && std::ranges::any_of(cause.forks, is_seen);
  };
  ConflictReport got = engine.conflicts(grammar, {.steps = searching_steps});
  if (open_causes(got) > 0) got = engine.conflicts(grammar, {.steps = 8 * searching_steps});
  if (std::ranges::any_of(got.causes, is_overlooked)) {
    got = engine.conflicts(grammar, {.steps = patient_steps});
  }
  if (auto wrong = false_claim_in(got, seen, grammar, numbered, budget)) return *wrong;
  std::set<ForkKey> forks;
  for (const ConflictCause& cause : got.causes) {
    if (is_overlooked(cause)) return Mismatch{"two trees part there", "undecided"};
    for (const Fork& fork : cause.forks) {
      forks.insert(numbered.key_of(fork));
      if (lists_the_continued_items(fork, grammar, numbered.table)) continue;
      return Mismatch{"the items that the shift goes on with", "others"};
    }
  }
  if (forks != expected) return Mismatch{"the table's conflicts", "others"};
  if (has_split_cause(got, grammar)) return Mismatch{"one cause", "two"};
  if (auto wrong = wrongly_listed(got.unreduced, grammar, table)) return *wrong;
  if (open_causes(got) > 0) {
    return Skip{"a conflict is undecided", open_causes(got) < got.causes.size()};
  }
  // An ambiguity is shown by its example. Any other kind rests on the search for trees.
  const auto is_shown = [](const ConflictCause& it) { return it.kind == ConflictKind::ambiguity; };
  if (searched.first == longest_tried || std::ranges::all_of(got.causes, is_shown)) return Agree{};
  return Skip{"the reference's search is out of budget", true};
}

Outcome no_input_refutes_a_proof(const GrammarCase& sample, const AmbiguityEngine& engine,
                                 Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const LrTable table = reference::lr_table(grammar, LrMethod::lalr, 1, budget);
  if (!table.summary.has_conflicts()) return Agree{};  // which proves that no word has two trees
  const WordParser parse = reference::parser(grammar, budget);
  const auto word = std::ranges::find_if(sample.inputs, [&](const Word& input) {
    const std::string count = parse(input, 0, budget).count;
    return count != "0" && count != "1";
  });
  if (word == sample.inputs.end()) return Agree{};
  // As a bound on the engine's claims, any ambiguous word does as well as a shortest one.
  const AmbiguityReport expected{.ambiguities = {{{*word}, true}}};
  // Without the search, every proof is tried.
  for (const std::optional<std::size_t> length : {std::optional<std::size_t>(), {0}}) {
    const auto got = engine.ambiguities(grammar, {.max_length = length, .steps = searching_steps});
    if (auto wrong = false_claim_in(got, expected, grammar, table)) return *wrong;
  }
  return Agree{};
}

Outcome no_input_refutes_a_kind(const GrammarCase& sample, const AmbiguityEngine& engine,
                                Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const ConflictReport got = engine.conflicts(grammar, {.steps = searching_steps});
  const auto denies_ambiguity = [](const ConflictCause& cause) {
    return cause.kind != ConflictKind::ambiguity && cause.kind != ConflictKind::undecided;
  };
  Sightings seen;
  if (std::ranges::any_of(got.causes, denies_ambiguity)) {
    const LrTable table = reference::lr_table(grammar, LrMethod::lalr, 1, budget);
    seen = sightings_in(sample.inputs, grammar, table, reference::parser(grammar, budget), budget);
  }
  const NumberedTable numbered{optimized::lr_table(grammar, LrMethod::lalr, 1, budget)};
  if (auto wrong = false_claim_in(got, seen, grammar, numbered, budget)) return *wrong;
  return Agree{};
}

}  // namespace parsecheck
