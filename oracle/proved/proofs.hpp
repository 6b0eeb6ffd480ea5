#pragma once

#include <fmt/core.h>
#include <array>

#include "model/budget.hpp"
#include "model/case.hpp"
#include "oracle/difference.hpp"
#include "oracle/examination.hpp"
#include "oracle/proved/prover.hpp"

namespace parsecheck {

inline constexpr std::uint64_t steps_per_answer = 2'000'000;

// Some of a case's inputs, each with its index in the case.
template <class Input>
struct Inputs {
  std::vector<Input> values{};
  std::vector<std::size_t> places{};

  void add(Input value, std::size_t place) {
    values.push_back(std::move(value));
    places.push_back(place);
  }
};

// Compares our engines with the proved program. Every comparison is counted under its topic and
// engine, even one that could not be made.
class Comparisons {
 public:
  explicit Comparisons(Examination& examination) : examination_(examination) {}

  // `differs(budget)` compares two answers, with the proved one as the expected one.
  template <class Differs>
  void make(std::string_view topic, std::string_view engine, const Differs& differs,
            std::optional<std::size_t> input = {}) {
    std::optional<Difference> difference =
        within(engine == "reference" ? steps_for_reference : steps_per_answer, differs);
    if (!difference) return leave_out(topic, engine, "out of budget");
    ++examination_.counts[std::string(engine)][std::string(topic)];
    made_any_ = true;
    if (!*difference) return;
    examination_.record(
        Mismatch{.expected = (*difference)->expected,
                 .got = fmt::format("from our {} engine, {}", engine, (*difference)->got),
                 .signature = fmt::format("{} {}", engine, topic)},
        input);
  }

  void leave_out(std::string_view topic, std::string_view engine, std::string_view reason) {
    ++examination_.counts["not compared"][fmt::format("{} {} ({})", engine, topic, reason)];
  }

  // `differs(i, budget)` is about inputs.values[i].
  template <class Input, class Differs>
  void make_each(std::string_view topic, std::string_view engine, const Inputs<Input>& inputs,
                 const Differs& differs) {
    const std::size_t count = inputs.values.size();
    const std::size_t stride = engine == "reference" ? 1 + (count - 1) / inputs_for_reference : 1;
    std::size_t letters = 0;  // varies the sample from case to case
    for (const Input& input : inputs.values) letters += input.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (i % stride != letters % stride) {
        leave_out(topic, engine, "not sampled");
      } else {
        make(topic, engine, [&](Budget& budget) { return differs(i, budget); }, inputs.places[i]);
      }
    }
  }

  template <class Input>
  Inputs<Input> up_to(std::size_t longest, const std::vector<Input>& all) {
    Inputs<Input> chosen;
    for (std::size_t place = 0; place < all.size(); ++place) {
      if (all[place].size() > longest) {
        ++examination_.counts["not compared"]["inputs (too long to recompute)"];
      } else {
        chosen.add(all[place], place);
      }
    }
    return chosen;
  }

  void skip(std::string reason) { examination_.record(Skip{std::move(reason)}); }

  void finish() {
    if (!made_any_ && !examination_.skipped) skip("nothing could be compared");
  }

 private:
  // The reference is slow on purpose, so it gets only a few of a case's inputs, and fewer steps.
  static constexpr std::size_t inputs_for_reference = 3;
  static constexpr std::uint64_t steps_for_reference = 150'000;

  Examination& examination_;
  bool made_any_ = false;
};

template <class Engine>
auto both_engines(const Engine& optimized, const Engine& reference) {
  return std::array{std::pair{"optimized", &optimized}, std::pair{"reference", &reference}};
}

inline Difference unless_accepted(bool accepted, std::string claim) {
  if (accepted) return std::nullopt;
  return Mismatch{.expected = std::move(claim), .got = "what the proved checker rejects"};
}

// What the proved program says of a finding's expected answer.
struct Confirmation {
  enum class Status : std::uint8_t { confirmed, refuted, not_covered };

  Status status = Status::not_covered;
  std::string statement = "no theorem is about such an answer";  // or what is proved

  static Confirmation settled(bool agrees, std::string statement) {
    return {agrees ? Status::confirmed : Status::refuted, std::move(statement)};
  }
  static Confirmation uncovered(std::string reason) { return {.statement = std::move(reason)}; }

  std::string_view status_name() const {
    return std::array{"confirmed", "refuted", "not covered"}.at(static_cast<std::size_t>(status));
  }
};

// How the proved program is asked about one kind of case.
struct Proofs {
  // Compares both of our engines with it, and has it check the optimized engine's certificates.
  void (*judge)(const Case& subject, Prover& prover, Comparisons& comparisons) = nullptr;
  // Asks it whether a finding's expected answer is right. `k` is the lookahead of the tool's sets.
  Confirmation (*confirm)(const Case& subject, const Mismatch& mismatch, std::size_t k,
                          Prover& prover) = nullptr;
  // The checks whose findings `confirm` understands. Other checks use the same wording with other
  // meanings.
  std::vector<std::string_view> checks{};
};

}  // namespace parsecheck
