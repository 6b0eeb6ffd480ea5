#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "model/budget.hpp"

// Rules with ? * + and groups, turned into plain ones.

namespace parsecheck {

// Readers refuse deeper groups, so that algorithms may recurse on an Ebnf.
inline constexpr std::size_t max_ebnf_depth = 200;

struct Ebnf {
  enum class Kind : std::uint8_t {
    terminal,     // `name`
    nonterminal,  // `name`
    sequence,     // `parts` one after another; ε if there is none. `name` is the text of a guard.
    choice,       // any of `parts`; ∅ if there is none
    optional,     // the one part or ε
    star,         // the one part, any number of times
    plus,         // the one part, at least once
  };

  Kind kind = Kind::sequence;
  std::string name{};
  std::vector<Ebnf> parts{};
  // If this is x{min,max} written out, then x. Only a tool that takes counts is shown them.
  std::vector<Ebnf> counted{};
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  std::size_t offset = 0;  // where it is written
};

// The budget steps for copying the expression.
std::uint64_t steps_to_copy(const Ebnf& ebnf);

// One alternative of a rule.
struct EbnfAlternative {
  std::string lhs{};
  Ebnf body{};
  std::size_t line = 0;
  std::optional<std::string> prec{};  // a terminal, as after %prec
  std::string owner{};                // if `lhs` is a helper, the written rule that it is made for
  std::shared_ptr<const Source> source{};

  const std::string& written_name() const { return owner.empty() ? lhs : owner; }
};

// Fills `grammar`, `origins`, `helpers` and `as_written`. The given terminals keep their
// numbers, and others follow as they come. There is at least one alternative, and the first names
// the start. Helpers come last among the nonterminals and among the rules.
//
// An LR parser must decide to reduce wherever a helper ends, which can cause conflicts. So we make
// few helpers, and none that derives ε:
// - Groups and options are multiplied out: A: x y? z gives A -> x y z | x z.
// - Where that would give many rules, A_rest stands for the rest of the rule, and so ends with it.
// - x+ is A_list -> x | A_list x, named for the first rule that has it and shared by the others.
//   x* is (x+)?.
GrammarFile plain_grammar(const std::vector<EbnfAlternative>& alternatives,
                          const std::vector<std::string>& terminals, Budget& budget);

// A deterministic automaton over terminals. State 0 is the start, and every state but that one
// can reach an accepting one.
struct TerminalDfa {
  struct State {
    bool accepts = false;
    std::map<std::size_t, std::vector<std::string>> moves{};  // the terminals, by their target
  };

  std::vector<State> states{};
};

inline constexpr std::size_t steps_for_differences = 10'000'000;  // in a file

// The bodies of a nonterminal's rules.
using EbnfDefinitions = std::map<std::string, std::vector<Ebnf>>;

// The words of `kept` that `excepted` lacks. Gives nothing if either side names an undefined
// nonterminal, or one that is recursive other than at its end. It counts `steps` down, and gives
// nothing if they run out.
std::optional<TerminalDfa> difference_of(const Ebnf& kept, const Ebnf& excepted,
                                         const EbnfDefinitions& definitions, std::size_t& steps);

}  // namespace parsecheck
