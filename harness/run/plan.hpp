#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <tuple>

#include "fuzz/case_source.hpp"
#include "harness/examiners/examiner.hpp"
#include "harness/findings/finding.hpp"

namespace parsecheck {

// Shard I of N has the cases whose index is I - 1 modulo N. A position counts within the shard.
struct Shard {
  std::uint64_t number = 1;
  std::uint64_t count = 1;

  static std::optional<Shard> from(const std::string& text);  // "I/N"
  bool operator==(const Shard&) const = default;
  std::string suffix() const;  // of the names of its files: "-2-of-4", or nothing for a whole run
  std::uint64_t index_at(std::uint64_t position) const { return position * count + number - 1; }
  std::uint64_t share_of(std::uint64_t total) const {
    return total / count + (number <= total % count ? 1 : 0);
  }
};

struct RunOptions {
  std::optional<Seconds> time{};
  std::optional<std::uint64_t> cases{};  // for all shards together
  std::optional<std::uint64_t> max_findings{};
  std::uint64_t seed = 0;
  std::uint64_t jobs = 1;
  Shard shard{};
  Search search = Search::random;
  std::string out = "parsecheck-out";
  std::vector<std::string> checks{};  // the patterns of --check
  std::optional<std::string> baseline{};
  std::string grammar{};  // a digest of the grammar given with --grammar
  bool is_seed_given = true;
  bool may_resume = false;
  // The user chose the inputs, so a pass does not need both an accepted and a rejected one.
  bool is_one_sided = false;

  // With a number of cases, nothing that a run does may depend on the clock.
  bool is_repeatable() const { return cases.has_value(); }
  bool is_in_order() const { return is_repeatable() || search == Search::exhaustive; }
  bool is_same_search(const RunOptions& other) const {
    return std::tie(seed, search, shard, cases, checks, grammar) ==
           std::tie(other.seed, other.search, other.shard, other.cases, other.checks,
                    other.grammar);
  }
};

// What a run examines. Each worker makes an examiner and a source of its own.
struct Target {
  using MakeExaminer = std::function<std::unique_ptr<Examiner>(const Deadline&)>;

  Accused accused;
  MakeExaminer examiner;
  std::function<std::unique_ptr<CaseSource>(std::uint64_t seed)> cases;

  std::string setup{};                     // the commands that start the tool and the earlier build
  std::vector<std::string> unsupported{};  // what the tool asks not to be sent
  std::optional<Accused> against{};        // an earlier build
  MakeExaminer earlier_examiner{};
  bool keeps_evidence = false;  // cases that the tool gets right are saved
  bool was_right = false;       // a baseline got each of the cases right
  // Makes a case that was read from a baseline one of this run.
  std::function<Case(const Case&)> adopted = [](const Case& saved) { return saved; };
  std::string family{};  // the kind of tool, as "hello" names it
};

}  // namespace parsecheck
