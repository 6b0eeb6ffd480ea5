// Runs the two engines that no command gives a large text, and prints a sum of all that they find.
//
//     parsecheck-match groups PATTERN FILE    searches each line for a pattern of PCRE
//     parsecheck-match peg GRAMMAR FILE       matches the file, with the span of every rule

#include <fmt/core.h>

#include <fstream>
#include <numeric>

#include "formats/peg/peg.hpp"
#include "optimized/dialect/machine.hpp"
#include "optimized/peg/packrat.hpp"
#include "oracle/dialect/dialect.hpp"

namespace parsecheck {
namespace {

void widen(std::string_view bytes, std::u32string& text) {
  text.resize(bytes.size());
  std::ranges::transform(bytes, text.begin(), [](unsigned char byte) { return byte; });
}

std::uint64_t sum_of_groups(const std::string& pattern, const std::string& path, Budget& budget) {
  const dialect::Pattern read =
      dialect::read({"pattern", pattern}, *dialect::dialect_named("pcre"), 0);
  std::u32string bytes(256, 0);
  std::iota(bytes.begin(), bytes.end(), 0);
  dialect::Problem problem = dialect::posed(read, {bytes}).problem;
  optimized::RegexMachine machine(problem.tree, problem, budget);
  std::uint64_t sum = 0;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    widen(line, problem.text);
    const auto match = machine.search(dialect::Goal::first);
    if (!match) continue;
    for (const auto& group : match->groups) sum += group ? group->start + group->end : 0;
  }
  return sum;
}

std::uint64_t sum_of_spans(const std::string& grammar, const std::string& path, Budget& budget) {
  std::u32string text;
  widen(read_bytes(path).text, text);
  std::uint64_t sum = 0;
  const PegMatch match = optimized::match_peg(read_peg(read_text(grammar)), text, budget);
  for (const RuleSpan& span : match.spans) sum += span.start + span.end;
  return sum;
}

}  // namespace
}  // namespace parsecheck

int main(int count, char** words) try {
  using namespace parsecheck;
  if (count != 4) throw InputError("usage: parsecheck-match groups|peg PATTERN|GRAMMAR FILE");
  Budget budget(UINT64_MAX);
  const auto sum_of = std::string_view(words[1]) == "peg" ? sum_of_spans : sum_of_groups;
  fmt::print("{}\n", sum_of(words[2], words[3], budget));
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
