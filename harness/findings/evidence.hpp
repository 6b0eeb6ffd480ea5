#pragma once

#include <filesystem>
#include <functional>
#include <set>

#include "harness/examiners/examiner.hpp"

// A run keeps cases that the tool got right. When it serves as a baseline, a later build that gets
// one of them wrong fails, however much the failure looks like a known one.
namespace parsecheck {

// One case that the tool got right.
struct Exhibit {
  std::string json;
  bool is_near = false;  // to a finding, which is where a new defect hides best

  // It keeps only the identity of the case, which may be much shorter than a finding's JSON.
  static Exhibit of(const Case& subject, bool is_near);
  Case subject() const;
};

// A run keeps its first cases, up to this many, beside the neighbours of its findings.
inline constexpr std::uint64_t sampled_cases = 1000;

// The case without the inputs that were skipped. Nothing if it was skipped or failed.
std::optional<Case> right_part(const Case& subject, const Examination& examination);
// The same, but a case that failed on some inputs is examined again without them.
std::optional<Case> right_part(const Case& subject, const Examination& examination,
                               Examiner& examiner);

// What the tool gets right of the case with other inputs, and of its mutants.
std::vector<Case> right_neighbours(const Case& subject, Examiner& examiner,
                                   const std::function<bool()>& should_stop);

class Evidence {
 public:
  // Does nothing if the case is there already, or if there is no room for it.
  void add(Exhibit added);
  std::size_t size() const { return near_.cases.size() + sample_.cases.size(); }

  // The neighbours of findings come first, and short cases before long ones.
  std::vector<Exhibit> in_order() const;

  // One line of JSON for each case.
  void write(const std::filesystem::path& file) const;
  void read(const std::filesystem::path& file);

 private:
  struct Store {
    std::set<std::pair<std::size_t, std::string>> cases{};  // each with its length
    std::size_t bytes = 0;
  };

  Store near_;
  Store sample_;
};

}  // namespace parsecheck
