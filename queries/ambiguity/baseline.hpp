#pragma once

#include <set>
#include <string>

#include "formats/answers/ambiguity.hpp"
#include "queries/queries.hpp"

namespace parsecheck::queries {

// What `ambiguity --out` has saved about an earlier version of a grammar.
class AmbiguityBaseline {
 public:
  explicit AmbiguityBaseline(const std::string& folder);

  // Marks the causes that the earlier version had too.
  void mark_known(const AsWritten& written, AmbiguityAnswer& answer) const;
  // How many causes of conflicts are undecided now, and were neither so nor ambiguous before.
  std::size_t newly_open(const AsWritten& written, const AmbiguityReport& report) const;

 private:
  Grammar grammar_;
  std::set<std::string> causes_;
  std::set<std::string> conflicts_;
};

// Saves a baseline, and the result of a run with a finding for each place, which `report` reads.
// `doubt` says why the answer is undecided, if it is.
void save_ambiguities(const AmbiguityQuery& query, const AsWritten& written,
                      const AmbiguityAnswer& answer, const std::string& doubt);

}  // namespace parsecheck::queries
