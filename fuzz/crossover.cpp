#include "fuzz/crossover.hpp"

#include "fuzz/parser/edit.hpp"
#include "fuzz/parser/generate.hpp"
#include "fuzz/parser/mutate.hpp"
#include "fuzz/regex/edit.hpp"
#include "fuzz/regex/generate.hpp"
#include "fuzz/regex/texts.hpp"

namespace parsecheck {
namespace {

// What the reference can still judge quickly.
constexpr std::size_t max_grammar_size = 40;
constexpr std::size_t max_scanner_rules = 7;

}  // namespace

GrammarCase crossed_case(const GrammarCase& host, const GrammarCase& donor, Random& random) {
  if (host.grammar.rules.empty() || donor.grammar.rules.empty()) return host;
  Grammar grammar = reduced(crossed(host.grammar, donor.grammar, random));
  if (size_of(grammar) > max_grammar_size) return host;
  return with_campaign_inputs(std::move(grammar), random);
}

RegexCase crossed_case(const RegexCase& host, const RegexCase& donor, Random& random) {
  Regex pattern = host.pattern;
  Regex given = donor.pattern;
  const std::vector<Regex*> places = nodes_of(pattern);
  const std::vector<Regex*> grafts = nodes_of(given);
  *random.pick(places) = *random.pick(grafts);
  return is_within_reach(pattern) ? with_campaign_inputs(std::move(pattern), random) : host;
}

ScannerCase crossed_case(const ScannerCase& host, const ScannerCase& donor, Random& random) {
  if (donor.scanner.rules.empty()) return host;
  Scanner scanner = host.scanner;
  auto& rules = scanner.rules;
  const ScannerRule& given = random.pick(donor.scanner.rules);
  if (rules.size() >= max_scanner_rules) rules.erase(rules.begin() + random.below(rules.size()));
  // The donor's start conditions mean nothing here.
  rules.insert(rules.begin() + random.below(rules.size() + 1),
               {given.pattern, given.trailing, given.line_start});
  std::vector<std::string> texts = test_texts(scanner, random, 6, 16);
  return {std::move(scanner), std::move(texts)};
}

}  // namespace parsecheck
