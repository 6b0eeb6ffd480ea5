#pragma once

#include <map>
#include <vector>

#include "fuzz/enumerator.hpp"
#include "fuzz/nodes.hpp"
#include "fuzz/random.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/program.hpp"

// Makes and shrinks programs. Every program made here is well formed.
namespace parsecheck {

// Replaces each sequence of one command by that command.
void unwrap_sequences(Phrase& phrase);

// Keeps the inputs on which the interpreter soon ends or traps. If there is none, the first input
// stays, so that the case is counted as skipped.
ProgramCase with_ending_inputs(Phrase program, std::vector<InOut> inputs);
// The same, with inputs drawn by `test_number`.
ProgramCase with_campaign_inputs(Phrase program, Random& random);

// A number that is small, or close to where arithmetic overflows.
std::int64_t test_number(Random& random);

// The program nearly always has an input on which it ends. It uses few names, so that inner
// declarations often hide outer ones.
ProgramCase random_program_case(Random& random, std::uint32_t scale);
ProgramCase mutated_program_case(const ProgramCase& subject, Random& random);
// The host with a phrase of the donor, whose names are changed to ones that are in scope.
ProgramCase crossed_case(const ProgramCase& host, const ProgramCase& donor, Random& random);

// Every program with one in/out variable, by its number of phrases, over a small vocabulary: local
// variables, procedures, the number 1, - and /, <, and, or and not. Names are all different. So
// that most runs end, the body of a loop is an assignment, and a call that may be recursive
// stands under a condition.
class ProgramEnumerator : public Enumerator {
 public:
  void advance() override;
  Case current() const override;
  std::size_t size() const override { return size_ + 2; }

 private:
  enum class Sort : std::uint8_t { block, procedure, command, single, assignment, number, test };
  // The phrases of one sort and size, with this many variables and procedures in scope. The
  // enumerator counts the phrases of each goal, and so can build the one of any rank directly.
  struct Goal {
    Sort sort = Sort::block;
    std::size_t size = 0;
    std::size_t variables = 0;
    std::size_t procedures = 0;
    std::uint64_t complete = 0;  // a bit for each procedure that may be called anywhere
    std::size_t own = 0;         // the number of the procedure to declare
    auto operator<=>(const Goal&) const = default;
  };
  // The phrases that consist of `head` and one more part for each goal.
  struct Family {
    Phrase head{};
    std::vector<Goal> parts{};
    std::uint64_t count = 1;
  };
  struct Listing {
    std::vector<Family> families{};
    std::uint64_t count = 0;
  };

  const Listing& listing(const Goal& goal) const;
  void list_blocks(const Goal& goal, Listing& found) const;
  void list_commands(const Goal& goal, Listing& found) const;
  void list_terms(const Goal& goal, Listing& found) const;
  // Adds the family once for each way to share `size` among its parts from `next` on.
  void add(Family family, std::size_t size, Listing& found, std::size_t next = 0) const;
  Phrase unranked(const Goal& goal, std::uint64_t rank) const;

  std::size_t size_ = 2;  // of the main block
  std::uint64_t rank_ = 0;
  mutable std::map<Goal, Listing> listings_;
};

std::vector<ShrinkStep> shrink_steps(const ProgramCase&);
std::vector<std::size_t> complexity(const ProgramCase& subject);
ProgramCase with_fresh_inputs(ProgramCase candidate, const ProgramCase& parent);

}  // namespace parsecheck
