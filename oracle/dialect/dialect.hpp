#pragma once

#include "formats/dialect/dialect.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/regex/claims.hpp"
#include "oracle/traits.hpp"

namespace parsecheck::dialect {

// The characters that simple case folding makes equal to this one, itself among them.
std::u32string case_mates(char32_t character);

// What the matchers are given. If the dialect does not settle what a character of the text means
// to the pattern, `doubt` says so, and the problem has the most usual meaning.
struct Posed {
  Problem problem;
  std::string_view doubt{};
};
Posed posed(const Pattern& pattern, Input input);

// The parts of an answer that the dialect leaves open for this pattern, whatever the text.
struct Latitude {
  std::string_view doubt{};  // why anything is open
  bool everything = false;
  bool end = false;
  std::vector<bool> groups{};  // group 1 is at index 0
};
Latitude latitude_of(const Pattern& pattern);

using Engine = std::optional<Match> (*)(const Problem&, Goal, Budget&);
std::optional<Match> by_reference(const Problem& problem, Goal goal, Budget& budget);
std::optional<Match> by_machine(const Problem& problem, Goal goal, Budget& budget);

struct Truth {
  std::optional<Match> search;
  bool full;

  bool operator==(const Truth&) const = default;
};
// The answers for all the inputs at once, by the machine. There is none for an input on which the
// dialect may leave something open, or on which a tool may backtrack for long.
using Screen = std::vector<std::optional<Truth>> (*)(const DialectCase&, Goal);
std::vector<std::optional<Truth>> quick_truths(const DialectCase& subject, Goal goal);

// What a regex engine with a dialect promises in its reply to "hello".
struct DialectClaims {
  RegexClaims plain{};
  const Dialect* dialect = nullptr;
  std::uint32_t features = 0;

  static DialectClaims from(const JsonField& hello);

  bool has(std::uint32_t feature) const { return (features & feature) != 0; }
  // The flags that every pattern has.
  std::uint32_t mode() const { return has(feature::unicode) ? flag::unicode : 0; }
  Goal goal() const;
  // The claims about patterns over bytes, which the tool is sent in its dialect too.
  RegexClaims for_bytes() const;
  // May the tool be sent this at all?
  bool takes(const Pattern& pattern) const;
  bool takes(const Input& input) const;
};

void judge_tool(const DialectCase& subject, Adapter& adapter, const DialectClaims& claims,
                Rigor rigor, Examination& examination);
// The "right" of a request to reproduce a finding.
Json right_answer(const DialectCase& subject, const DialectClaims& claims);

Description describe(const DialectCase& subject);

std::vector<Check> dialect_checks();
// The engine gives the reference's answer: to the dialect's own search, or to the other two.
Outcome first_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget);
Outcome longest_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget);
Outcome whole_matches_agree(const DialectCase& subject, const Engine& engine, Budget& budget);
// Each answer of the screen is the reference's, and the dialect settles it.
Outcome quick_truths_hold(const DialectCase& subject, const Screen& screen, Budget& budget);

}  // namespace parsecheck::dialect
