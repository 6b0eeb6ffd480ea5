#pragma once

#include <map>

#include "fuzz/enumerator.hpp"
#include "model/program.hpp"

namespace parsecheck {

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

}  // namespace parsecheck
