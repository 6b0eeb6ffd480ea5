#include "fuzz/case_source.hpp"

#include <algorithm>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

class CampaignCases : public CaseSource {
 public:
  CampaignCases(const std::vector<Check>& checks, Search search, std::uint64_t seed)
      : search_(search), seed_(seed) {
    for (const Check& check : checks) {
      const CaseKind* kind = &kind_of(check.case_type);
      if (std::ranges::count(lanes_, kind, &Lane::kind) == 0) lanes_.push_back({kind});
    }
  }

  std::string_view strategy(std::uint64_t index) const override {
    return lanes_[index % lanes_.size()].kind->name;
  }

  Case at(std::uint64_t index) override {
    Lane& lane = lanes_[index % lanes_.size()];
    const std::uint64_t rank = index / lanes_.size();
    if (search_ != Search::exhaustive) return random_case(*lane.kind, seed_, rank);
    if (!lane.enumerator || lane.rank > rank) lane = {lane.kind, lane.kind->enumerate()};
    for (; lane.rank < rank; ++lane.rank) lane.enumerator->advance();
    return lane.enumerator->current();
  }

 private:
  struct Lane {
    const CaseKind* kind = nullptr;
    std::unique_ptr<Enumerator> enumerator{};
    std::uint64_t rank = 0;
  };

  std::vector<Lane> lanes_;
  Search search_;
  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<CaseSource> campaign_cases(const std::vector<Check>& checks, Search search,
                                           std::uint64_t seed) {
  return std::make_unique<CampaignCases>(checks, search, seed);
}

}  // namespace parsecheck
