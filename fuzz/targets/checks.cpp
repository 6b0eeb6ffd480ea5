// Runs the checks that $PARSECHECK_CHECK names, or all. Under a campaign it traces its work (see
// harness/guided/fuzzer.hpp); on its own it aborts at a mismatch, as libFuzzer expects.

#include <fmt/core.h>

#include <cstdlib>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>
#include <unordered_map>

#include "fuzz/targets/breeder.hpp"
#include "fuzz/targets/targets.hpp"
#include "harness/examiners/checks.hpp"
#include "harness/guided/fuzzer.hpp"
#include "oracle/guard.hpp"

namespace parsecheck {
namespace {

// The case that was bred last, and its text. There is none while libFuzzer reads the corpus.
std::optional<Case> bred_case;
std::string bred_text;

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

Breeder& breeder() {
  static Breeder one(chosen_checks());
  return one;
}

bool is_avoided(const Case& subject) {
  static const std::vector<std::string> digests = words_in("PARSECHECK_AVOID");
  return !digests.empty() &&
         std::ranges::count(digests, fmt::format("{:016x}", digest(subject))) > 0;
}

bool is_traced() {
  static const bool is_set = !words_in("PARSECHECK_TRACE").empty();
  return is_set;
}

// False if no campaign is listening.
bool trace(const std::string& line) {
  static const Descriptor campaign(is_traced() ? Fuzzer::trace_descriptor : -1);
  return is_traced() && campaign.write_all(line + '\n');
}

// False if a check has used up its budget. The mutants of such a case would be slow and undecided.
bool judge(const Case& subject) {
  bool is_judged = true;
  for (const Check& check : chosen_checks()) {
    if (check.case_type != subject.type()) continue;
    const Outcome outcome = run_limited([&] { return check.run(subject); }, Fuzzer::patience);
    const auto* mismatch = std::get_if<Mismatch>(&outcome);
    if (!trace(encode_outcome(outcome)) && mismatch != nullptr) {
      fmt::print(stderr, "{}\n{}", check.name, show_fields(Finding{subject, *mismatch}.fields()));
      std::abort();
    }
    const auto* skip = std::get_if<Skip>(&outcome);
    if (skip != nullptr && skip->reason == "out of budget") is_judged = false;
  }
  return is_judged;
}

}  // namespace

bool run_checks(const std::string& input) {
  const bool is_last_bred = bred_case && input == bred_text;
  const std::optional<Case> subject = is_last_bred ? bred_case : chosen_case(input);
  if (!subject || is_avoided(*subject)) return false;
  trace(fmt::format(R"({{"case":{},"bred":{}}})",
                    is_last_bred ? input : to_line(case_to_json(*subject)), bred_case.has_value()));
  // Under a campaign the guarded heap gets a tenth of the time, and always the first case.
  static Seconds guarded_time;
  static Seconds quick_time;
  const bool is_guarded = !is_traced() || 9 * guarded_time <= quick_time;
  const auto start = Clock::now();
  use_quick_heap(!is_guarded);
  const bool is_judged = judge(*subject);
  use_quick_heap(true);
  const Seconds time = Clock::now() - start;
  (is_guarded ? guarded_time : quick_time) += time;
  breeder().note_cost(*subject, time);
  return is_judged;
}

std::string mutated_input(const std::string& input, Random& random) {
  // Reading a case can take longer than judging it, and the same parents come again and again.
  constexpr std::size_t most_parents = 20'000;
  static std::unordered_map<std::string, std::optional<Case>> parents;
  if (parents.size() > most_parents) parents.clear();
  const auto [parent, is_new] = parents.try_emplace(input);
  if (is_new) parent->second = chosen_case(input);
  if (parent->second) breeder().offer(*parent->second);
  bred_case = breeder().next(random);
  return bred_text = to_line(case_to_json(*bred_case));
}

}  // namespace parsecheck
