#pragma once

#include <string>
#include <vector>

#include "formats/answers/parse_text.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

enum class ParseMethod : std::uint8_t {
  automatic,
  earley,
  glr,
  cyk,
  ll,
  strong_ll,
  recursive_descent,
  lr0,
  slr,
  lalr,
  lr,
  item_pda,
  shift_reduce_pda,
};

// In the order of the enum.
std::vector<std::string> parse_method_names();

struct ParseRequest {
  ParseMethod method = ParseMethod::automatic;
  std::size_t k = 1;
  bool by_reference = false;
  std::size_t max_trees = 1;
  bool wants_trace = false;
  bool wants_forest = false;
  Conflicts conflicts = Conflicts::both_ways;
};

struct ParseAnswer {
  ParseResult result{};
  std::function<void(const LineSink&)> trace{};  // must not outlive the grammar or the word
  SharedForest forest{};
};

// Every method gives the same result: the default parser fills in what a method does not find, such
// as the error position. Throws InputError if the method cannot give that result.
ParseAnswer parse_by_method(const Grammar& grammar, const Word& word, const ParseRequest& request,
                            Budget& budget);

}  // namespace parsecheck
