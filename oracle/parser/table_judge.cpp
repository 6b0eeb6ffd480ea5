// Judges the LR table that a tool shows. Correct tables can differ in shape, so a different entry
// is only a suspicion. We walk both tables side by side and build words that use the entries that
// differ. The table is reported only if it gives a wrong result on one of those words.

#include "oracle/parser/judges.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "oracle/parser/table_guide.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

using Kind = Action::Kind;
using Status = TableRun::Status;

constexpr std::uint64_t steps_per_table = 300'000'000;
constexpr std::size_t max_suspects = 100;
constexpr std::size_t max_stacks_tried = 200;

Action read_action(const JsonField& field, std::size_t states, std::size_t rules) {
  const std::string& text = field.text();
  if (text == "error") return {};
  if (text == "accept") return {Kind::accept};
  if (text.starts_with('s') || text.starts_with('r')) {
    Action action{text[0] == 's' ? Kind::shift : Kind::reduce};
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + 1, end, action.number);
    if (error == std::errc() && stop == end) {
      if (action.number < (text[0] == 's' ? states : rules)) return action;
      throw field.error(text[0] == 's' ? "there is no such state" : "there is no such rule");
    }
  }
  throw field.error("expected sSTATE, rRULE, accept or error");
}

ActionTable read_table(const Grammar& grammar, const JsonField& field) {
  std::map<std::string, Symbol> symbols{{"", end_of_input}};
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    symbols[grammar.names[symbol]] = symbol;
  }
  const std::vector<JsonField> states = field.items();
  if (states.empty()) throw field.error("expected at least one state");
  ActionTable table;
  for (const JsonField& state : states) {
    ActionRow& row = table.emplace_back();
    const JsonField entries = state["on"];
    for (const std::string& name : entries.keys()) {
      if (!symbols.contains(name)) throw entries[name].error("the grammar has no such symbol");
      row.entries[symbols[name]] = read_action(entries[name], states.size(), grammar.rules.size());
    }
    if (const auto otherwise = state.find("default")) {
      row.otherwise = read_action(*otherwise, states.size(), grammar.rules.size());
      if (row.otherwise.kind == Kind::shift) throw otherwise->error("a default cannot shift");
    }
  }
  return table;
}

class TableJudge {
 public:
  // We compare with the canonical LR(1) table, because each of its entries is used by some
  // sentence, however its state was reached. A grammar with precedence needs the table of the
  // tool's own class instead, since that defines what the precedence means.
  TableJudge(const Grammar& grammar, const ActionTable& theirs, const ParserClaims& claims,
             bool reduced)
      : grammar_(grammar),
        theirs_(theirs),
        claims_(claims),
        reduced_(reduced),
        method_(grammar.precedence.empty() ? LrMethod::lr : claims.table_method()),
        guide_(grammar, optimized_grammar_engine().lr_table(grammar, method_, 1, budget_),
               budget_) {}

  // Words that use the entries in which the tables differ. If there are none, the tables agree on
  // every word.
  std::vector<Word> suspect_words() {
    const auto visit = [&](StateId ours, StateId theirs, const Word& prefix) {
      budget_.spend(10 * grammar_.symbol_count());
      if (differs(ours, theirs, end_of_input)) words_.insert(prefix);
      for (Symbol symbol = 0; symbol < grammar_.symbol_count(); ++symbol) {
        if (differs(ours, theirs, symbol) && suspects_++ < max_suspects) suspect(prefix, symbol);
      }
    };
    guide_.walk(theirs_, visit, budget_);
    return {words_.begin(), words_.end()};
  }

  std::optional<Mismatch> shown_by(const Word& word, const GrammarEngine& engine) {
    const TableRun run = run_on_word(grammar_, theirs_, word, budget_);
    const std::string got = outcome_of(run);
    if (got == outcome_of(run_on_word(grammar_, guide_.actions(), word, budget_))) return {};

    const WordParser parse = grammar_.precedence.empty()
                                 ? engine.parser(grammar_, budget_)
                                 : engine.table_parser(grammar_, method_, budget_);
    const ParseResult truth = parse(word, 1, budget_);
    const std::string expected =
        truth.accept ? acceptance(truth.trees.at(0)) : rejection(truth.error_at);
    if (got == expected) return {};
    return Mismatch{.expected = clipped(expected, 300),
                    .got = "by its table, " + clipped(got, 300),
                    .kind = Defect::wrong_table};
  }

 private:
  bool differs(StateId our_state, StateId their_state, Symbol symbol) const {
    const ActionRow& row = guide_.actions()[our_state];
    const Action ours = row.on(symbol);
    const Action theirs = theirs_[their_state].on(symbol);
    if (symbol != end_of_input && !grammar_.is_terminal(symbol)) {
      return ours.kind == Kind::shift && theirs.kind != Kind::shift;
    }
    if (ours.kind == Kind::accept && theirs.kind == Kind::shift) {
      return theirs_[theirs.number].on(end_of_input).kind != Kind::accept;
    }
    // Where we have an error, the tool may first reduce a complete rule. It then meets the error in
    // a later pair of states. That is not allowed if %nonassoc made the error.
    if (!row.entries.contains(symbol) && theirs.kind == Kind::reduce) {
      return !guide_.has_whole_rule(our_state, theirs.number);
    }
    return ours.kind != theirs.kind || (ours.kind == Kind::reduce && ours.number != theirs.number);
  }

  void suspect(Word prefix, Symbol symbol) {
    const Word& yield = guide_.shortest_yield(symbol);
    prefix.insert(prefix.end(), yield.begin(), yield.end());
    words_.insert(prefix);
    if (const auto sentence = guide_.completed(prefix, budget_)) words_.insert(*sentence);
    if (const auto accepted = completed_by_tool(prefix)) words_.insert(*accepted);
  }

  // Searches breadth first for a word that starts with `prefix` and that the tool's table accepts.
  // We do not know the items of its states, so we cannot compute one directly.
  std::optional<Word> completed_by_tool(const Word& prefix) {
    std::deque<std::pair<Word, TableRun>> queue;
    std::set<std::vector<StateId>> seen;
    const auto offer = [&](const Word& word, TableRun run) {
      if (run.status != Status::reading || seen.size() == max_stacks_tried) return;
      run.reductions.clear();
      if (seen.insert(run.stack).second) queue.emplace_back(word, std::move(run));
    };
    const auto after = [&](TableRun run, Symbol token) {
      budget_.spend(20 + run.stack.size());
      run.read(grammar_, theirs_, token, budget_);
      return run;
    };
    offer(prefix, run_on_prefix(grammar_, theirs_, prefix, budget_));
    for (; !queue.empty(); queue.pop_front()) {
      auto& [word, run] = queue.front();
      if (after(run, end_of_input).status == Status::accepted) return word;
      for (const Symbol token : grammar_.terminals()) {
        word.push_back(token);
        offer(word, after(run, token));
        word.pop_back();
      }
    }
    return std::nullopt;
  }

  // Describes a run, leaving out the tree or the error position if the tool does not promise them.
  std::string outcome_of(const TableRun& run) const {
    if (run.status == Status::looping && reduced_) return "reductions without end";
    if (run.status != Status::accepted) return rejection(run.shifted);
    return acceptance(reference::tree_of_reductions(grammar_, run.reductions));
  }

  std::string acceptance(const std::optional<Tree>& tree) const {
    if (claims_.trees == ParserClaims::Trees::none) return "accepted";
    return tree ? "accepted, as " + show_tree(grammar_, *tree) : "accepted, with no whole tree";
  }

  std::string rejection(std::size_t position) const {
    return claims_.errors && reduced_ ? fmt::format("rejected at {}", position) : "rejected";
  }

  const Grammar& grammar_;
  const ActionTable& theirs_;
  const ParserClaims& claims_;
  bool reduced_;
  LrMethod method_;
  Budget budget_{steps_per_table};
  TableGuide guide_;
  std::set<Word> words_;
  std::size_t suspects_ = 0;
};

}  // namespace

bool judge_table(const GrammarCase& subject, const JsonField& table, const ParserClaims& claims,
                 bool reduced, const GrammarEngine& engine, Examination& examination) {
  const ActionTable theirs = read_table(subject.grammar, table);
  auto& tally = examination.counts["tables"];
  const auto undecided = [&](const std::string& reason) {
    ++tally["skipped: " + reason];
    if (!claims.parses) examination.record(Skip{"table: " + reason});
    return false;
  };
  try {
    TableJudge judge(subject.grammar, theirs, claims, reduced);
    std::vector<Word> words = judge.suspect_words();
    if (words.empty()) {
      ++tally["right on every word"];
      return false;
    }
    words.insert(words.end(), subject.inputs.begin(), subject.inputs.end());
    std::ranges::stable_sort(words, {}, &Word::size);
    for (const Word& word : words) {
      if (const auto mismatch = judge.shown_by(word, engine)) {
        ++tally["wrong"];
        examination.record(*mismatch);
        examination.witnesses[Defect::wrong_table] =
            GrammarCase{subject.grammar, {word}, subject.k};
        return true;
      }
    }
    return undecided("no word was found that shows a difference");
  } catch (const OutOfBudget&) {
    return undecided("out of budget");
  }
}

}  // namespace parsecheck
