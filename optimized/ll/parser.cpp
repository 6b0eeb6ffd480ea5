// Two LL(k) parsers that run the same compiled table: the textbook's predictive parser, and
// recursive descent. They differ only in what they keep on the stack.

#include <algorithm>

#include "optimized/ll/ll.hpp"
#include "optimized/lookahead_trie.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::uint64_t steps_per_move = 4;

struct Instruction {
  enum class Kind : std::uint8_t { enter, match, call, leave };

  Kind kind;
  std::uint32_t operand;  // by kind: a rule, a terminal, a row, or the address of `enter`
};

// A conflict-free table compiled to code. Each rule of each row becomes `enter`, a `match` or a
// `call` for each symbol of its right side, and `leave`.
struct LlProgram {
  static constexpr std::uint32_t start = 0;

  std::vector<Instruction> code{{Instruction::Kind::call, 0}, {Instruction::Kind::leave, 0}};
  LookaheadTrie entries;  // by row and lookahead, the address of `leave`

  LlProgram(const Grammar& grammar, const LlTable& table, Budget& budget)
      : entries(grammar, std::max<std::size_t>(table.rows.size(), 1), table.k, budget) {
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      std::map<RuleId, std::uint32_t> addresses;
      for (const auto& [rule, children] : table.rows[row].children) {
        budget.spend(16 + grammar.rules[rule].rhs.size());
        addresses[rule] = add_body(grammar, rule, children);
      }
      for (const auto& [lookahead, rules] : table.rows[row].predictions) {
        entries.set(row, lookahead, addresses[rules.front()], budget);
      }
    }
  }

  std::uint32_t add_body(const Grammar& grammar, RuleId rule,
                         const std::vector<std::size_t>& children) {
    using enum Instruction::Kind;
    const std::uint32_t first = code.size();
    code.push_back({enter, rule});
    auto child = children.begin();
    for (const Symbol symbol : grammar.rules[rule].rhs) {
      const bool is_terminal = grammar.is_terminal(symbol);
      code.push_back({is_terminal ? match : call, is_terminal ? symbol : std::uint32_t(*child++)});
    }
    code.push_back({leave, first});
    return code.size() - 1;
  }
};

bool match(Symbol terminal, const Word& word, ParserRun& run) {
  if (run.read == word.size() || word[run.read] != terminal) return false;
  ++run.read;
  return true;
}

// The stack holds all that is still to be read.
bool predict_and_match(const LlProgram& program, const Word& word, ParserRun& run, Budget& budget) {
  for (std::vector<Instruction> stack{program.code[LlProgram::start]}; !stack.empty();) {
    const Instruction top = stack.back();
    stack.pop_back();
    if (top.kind == Instruction::Kind::match) {
      if (!match(top.operand, word, run)) return false;
      continue;
    }
    const auto last = program.entries.find(top.operand, word, run.read);
    if (!last) return false;
    const std::uint32_t first = program.code[*last].operand;
    budget.spend(steps_per_move + *last - first);
    run.steps.push_back({program.code[first].operand, std::uint32_t(run.read)});
    for (std::uint32_t at = *last - 1; at > first; --at) stack.push_back(program.code[at]);
  }
  return true;
}

// The stack holds return addresses. A call at the end of a body needs none.
bool descend(const LlProgram& program, const Word& word, ParserRun& run, Budget& budget) {
  std::vector<std::uint32_t> returns;
  for (std::uint32_t next = LlProgram::start;;) {
    budget.spend(steps_per_move / 2);
    const auto [kind, operand] = program.code[next++];
    if (kind == Instruction::Kind::enter) {
      run.steps.push_back({operand, std::uint32_t(run.read)});
    } else if (kind == Instruction::Kind::match) {
      if (!match(operand, word, run)) return false;
    } else if (kind == Instruction::Kind::call) {
      const auto last = program.entries.find(operand, word, run.read);
      if (!last) return false;
      if (program.code[next].kind != Instruction::Kind::leave) returns.push_back(next);
      next = program.code[*last].operand;
    } else {
      if (returns.empty()) return true;
      next = returns.back();
      returns.pop_back();
    }
  }
}

WordRunner runner(decltype(&descend) execute, const Grammar& grammar, LlMethod method,
                  std::size_t k, Budget& budget) {
  if (!is_ll(grammar, method, k, budget)) return {};
  LlProgram built(grammar, ll_table(grammar, method, k, budget), budget);
  return [execute, program = std::move(built)](const Word& word, Budget& word_budget) {
    ParserRun run;
    if (execute(program, word, run, word_budget) && run.read == word.size()) {
      run.tree.emplace().rules.resize(run.steps.size());
      std::ranges::transform(run.steps, run.tree->rules.begin(), &RuleStep::rule);
    }
    return run;
  };
}

}  // namespace

WordRunner ll_parser(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  return runner(predict_and_match, grammar, method, k, budget);
}

WordRunner recursive_descent(const Grammar& grammar, std::size_t k, Budget& budget) {
  return runner(descend, grammar, LlMethod::strong, k, budget);
}

}  // namespace parsecheck::optimized
