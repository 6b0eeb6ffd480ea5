#include "oracle/outcome.hpp"

#include <algorithm>
#include <array>

namespace parsecheck {
namespace {

struct DefectWords {
  std::string_view name;
  std::string_view symptom;
};

// In the order of the enumeration.
constexpr auto defect_words = std::to_array<DefectWords>({
    {"accepts-non-sentence", "accepts a word that is not in the language"},
    {"rejects-sentence", "rejects a word that is in the language"},
    {"wrong-tree", "gives a wrong parse tree"},
    {"lost-tree", "leaves out a parse tree"},
    {"repeated-tree", "gives one parse tree twice"},
    {"spurious-conflict", "reports a conflict that the grammar does not have"},
    {"missed-conflict", "does not report a conflict"},
    {"wrong-error-position", "reports an error at the wrong place"},
    {"wrong-set", "computes a wrong First or Follow set"},
    {"wrong-table", "builds a wrong table"},
    {"wrong-match", "gives a wrong match"},
    {"wrong-tokens", "gives wrong tokens"},
    {"allows-wrong-token", "allows a token that cannot come next"},
    {"masks-right-token", "masks a token that can come next"},
    {"wrong-end", "is wrong about whether the text may end"},
    {"refuses-supported", "refuses valid input"},
    {"crash", "crashes"},
    {"hang", "hangs"},
    {"disagreement", "disagrees with the reference"},
    {"ambiguity", "has a sentence with two parse trees"},
});

const DefectWords& words_for(Defect defect) {
  return defect_words.at(static_cast<std::size_t>(defect));
}

}  // namespace

std::string_view name_of(Defect defect) { return words_for(defect).name; }

std::string_view symptom_of(Defect defect) { return words_for(defect).symptom; }

std::optional<Defect> defect_named(std::string_view name) {
  const auto* found = std::ranges::find(defect_words, name, &DefectWords::name);
  if (found == defect_words.end()) return std::nullopt;
  return static_cast<Defect>(found - defect_words.begin());
}

}  // namespace parsecheck
