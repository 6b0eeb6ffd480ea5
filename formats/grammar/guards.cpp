#include <algorithm>

#include "formats/grammar/grammar_file.hpp"

namespace parsecheck {

void note_guards(GrammarFile& file, std::string feature) {
  file.in_guards.insert(feature);
  file.unmodelled.push_back(std::move(feature));
}

std::vector<std::string> unmodelled_in(const GrammarFile& file, std::span<const Tree> trees) {
  std::vector<std::string> features = file.unmodelled;
  if (file.in_guards.empty()) return features;
  const auto is_guarded = [&](RuleId rule) { return bool(file.origins[rule].guard); };
  for (const Tree& tree : trees) {
    if (std::ranges::any_of(tree.rules, is_guarded)) return features;
  }
  std::erase_if(features, [&](const std::string& each) { return file.in_guards.contains(each); });
  return features;
}

void forget_unmodelled(GrammarFile& file) {
  file.unmodelled.clear();
  file.in_guards.clear();
  for (RuleOrigin& origin : file.origins) origin.guard = {};
}

}  // namespace parsecheck
