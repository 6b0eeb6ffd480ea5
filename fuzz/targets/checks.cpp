// Runs the checks that $PARSECHECK_CHECK names, or all. Under a campaign it traces its work (see
// harness/guided/fuzzer.hpp); on its own it aborts at a mismatch, as libFuzzer expects.

#include <fmt/core.h>

#include <cstdlib>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>

#include "fuzz/kind.hpp"
#include "fuzz/targets/targets.hpp"
#include "harness/examiners/checks.hpp"
#include "harness/guided/fuzzer.hpp"
#include "oracle/guard.hpp"

namespace parsecheck {
namespace {

bool has_bred = false;  // false while libFuzzer is still reading the corpus

std::vector<std::string> words_in(const char* variable) {
  const char* value = std::getenv(variable);
  std::istringstream words(value == nullptr ? "" : value);
  return {std::istream_iterator<std::string>(words), {}};
}

const std::vector<Check>& chosen_checks() {
  static const std::vector<Check> checks = checks_matching(words_in("PARSECHECK_CHECK"));
  return checks;
}

std::optional<Case> chosen_case(const std::string& input) {
  const std::vector<Check>& checks = chosen_checks();
  std::optional<Case> subject = stored_case(input);
  if (subject && std::ranges::count(checks, subject->type(), &Check::case_type) > 0) {
    return subject;
  }
  return std::nullopt;
}

bool is_avoided(const Case& subject) {
  static const std::vector<std::string> digests = words_in("PARSECHECK_AVOID");
  return !digests.empty() &&
         std::ranges::count(digests, fmt::format("{:016x}", digest(subject))) > 0;
}

// False if no campaign is listening.
bool trace(const std::string& line) {
  static const bool is_traced = !words_in("PARSECHECK_TRACE").empty();
  static const Descriptor campaign(is_traced ? Fuzzer::trace_descriptor : -1);
  return is_traced && campaign.write_all(line + '\n');
}

}  // namespace

bool run_checks(const std::string& input) {
  const std::optional<Case> subject = chosen_case(input);
  if (!subject || is_avoided(*subject)) return false;
  trace(to_line({{"case", case_to_json(*subject)}, {"bred", has_bred}}));
  bool is_judged = true;
  for (const Check& check : chosen_checks()) {
    if (check.case_type != subject->type()) continue;
    const Outcome outcome = run_limited([&] { return check.run(*subject); }, Fuzzer::patience);
    const auto* mismatch = std::get_if<Mismatch>(&outcome);
    if (!trace(encode_outcome(outcome)) && mismatch != nullptr) {
      fmt::print(stderr, "{}\n{}", check.name, show_fields(Finding{*subject, *mismatch}.fields()));
      std::abort();
    }
    // A case that uses up a budget is not kept, because its mutants would be slow and undecided
    // too.
    const auto* skip = std::get_if<Skip>(&outcome);
    if (skip != nullptr && skip->reason == "out of budget") is_judged = false;
  }
  return is_judged;
}

std::string mutated_input(const std::string& input, Random& random) {
  has_bred = true;
  const std::optional<Case> parent = chosen_case(input);
  if (parent && random.percent(90)) {
    return to_line(case_to_json(kind_of(*parent).mutate(*parent, random)));
  }
  const CaseKind& kind = kind_of(random.pick(chosen_checks()).case_type);
  return to_line(case_to_json(kind.generate(random, random.between(0, 100))));
}

std::string crossed_input(const std::string& host, const std::string& donor, Random& random) {
  const std::optional<Case> first = chosen_case(host);
  const std::optional<Case> second = chosen_case(donor);
  if (!first || !second || first->type() != second->type()) return "";
  const Case child = kind_of(*first).cross(*first, *second, random);
  return child == *first ? "" : to_line(case_to_json(child));
}

}  // namespace parsecheck
