#include "oracle/parser/expected.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

std::string show_token_names(const std::set<std::string>& names) {
  std::vector<std::string> shown(names.upper_bound(""), names.end());
  if (names.contains("")) shown.emplace_back("the end");
  return clipped(printable(fmt::format("{{{}}}", fmt::join(shown, ", "))), 300);
}

// A long set is clipped, so the difference is spelled out.
std::string show_names_beyond(const std::set<std::string>& names,
                              const std::set<std::string>& other, std::string_view verb) {
  std::set<std::string> beyond;
  std::ranges::set_difference(names, other, std::inserter(beyond, beyond.end()));
  return beyond.empty() ? "" : fmt::format("; it {} {}", verb, show_token_names(beyond));
}

}  // namespace

ExpectedTokens expected_tokens(const Grammar& grammar, const WordParser& parse, const Word& word,
                               const ParseResult& rejection, Budget& budget) {
  ExpectedTokens right{word};
  right.prefix.resize(rejection.error_at);
  for (const Symbol terminal : rejection.expected) right.names.insert(grammar.names[terminal]);
  if (right.prefix != word && parse(right.prefix, 0, budget).accept) right.names.insert("");
  return right;
}

Outcome judge_expected(const Grammar& grammar, const ExpectedTokens& right,
                       const JsonField& result) {
  std::set<std::string> got;
  for (const JsonField& name : result["expected"].items()) got.insert(name.text());
  if (got == right.names) return Agree{};
  const std::string place = right.prefix.empty()
                                ? "at the start"
                                : "after " + clipped(show_word(grammar, right.prefix), 100);
  return Mismatch{.expected = fmt::format("{} {}", show_token_names(right.names), place),
                  .got = show_token_names(got) + show_names_beyond(right.names, got, "lacks") +
                         show_names_beyond(got, right.names, "adds"),
                  .kind = Defect::wrong_expected};
}

}  // namespace parsecheck
