#include <algorithm>

#include "oracle/editor/editor.hpp"
#include "reference/editor/lexemes.hpp"

namespace parsecheck {
namespace {

// A document's first text with all that its edits insert, for the document where that is longest.
std::u32string all_typed(const std::vector<Document>& documents) {
  std::u32string most;
  for (const Document& document : documents) {
    std::u32string typed = document.text;
    for (const TextEdit& edit : document.edits) typed += edit.insert;
    if (typed.size() > most.size()) most = std::move(typed);
  }
  return most;
}

}  // namespace

// Shrinking leaves only what a defect needs. The first such thing stands for its cause, because
// the rest of its smallest case is mostly an accident.
Description describe(const EditorCase& subject) {
  const std::u32string typed = all_typed(subject.inputs);
  Description description{.is_small = multiplied_size(subject.grammar) <= 64 &&
                                      subject.inputs.size() <= 1 && typed.size() <= 24};
  const auto outline = [&](bool is_there, std::string_view name) {
    if (!is_there) return;
    description.shapes.insert({name});
    if (description.outline.empty()) description.outline.insert({name});
  };
  const auto is_long = [](const Spelling& it) {
    return it.start.size() + it.tail.size() + it.end.size() > 1;
  };
  const std::vector<bool> nullable = nullable_rules(subject.grammar);
  outline(std::ranges::any_of(typed, [](char32_t it) { return it > 127; }),
          "character beyond ASCII");
  outline(std::ranges::any_of(subject.spellings, is_long), "token of several characters");
  outline(subject.spellings.size() > subject.terminal_count(), "skipped text");
  outline(std::count(nullable.begin(), nullable.end(), true) > 0, "empty node");
  if (description.outline.empty()) description.outline.insert({"text"});
  if (typed.size() > 24) description.sizes.insert({"long text"});
  return description;
}

// Tools reuse nothing in a short text, so every wrong reparse needs a long one, of whatever tokens.
// What tells two such defects apart is whether the old tree came from error recovery.
Traits cause_of(const EditorCase& subject, Defect defect) {
  if (defect != Defect::wrong_reparse || subject.inputs.size() != 1)
    return describe(subject).cause();
  std::vector<std::u32string> earlier = subject.inputs[0].versions();
  earlier.pop_back();
  const auto are_sentences = within(100'000'000, [&](Budget& budget) {
    const std::optional<Grammar> plain = deterministic_rules(subject.grammar, budget);
    return plain && std::ranges::all_of(earlier, [&](const std::u32string& text) {
             const std::optional<Word> word = reference::word_in(subject, text);
             return word &&
                    optimized_grammar_engine().parser(*plain, budget)(*word, 0, budget).accept;
           });
  });
  return {{are_sentences.value_or(false) ? "after a sentence" : "after a broken text"}};
}

Description describe(const EditedPegCase& subject) {
  Description description = describe(PegCase{subject.grammar, {all_typed(subject.inputs)}});
  description.is_small &= subject.inputs.size() <= 1;
  // How left recursion is arranged in the smallest case of a stale memo is an accident.
  if (description.shapes.contains({"left recursion"})) description.outline = {{"left recursion"}};
  return description;
}

}  // namespace parsecheck
