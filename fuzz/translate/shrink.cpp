#include "fuzz/translate/translate.hpp"

#include <bit>
#include <set>

#include "formats/translate/phrases.hpp"

namespace parsecheck {
namespace {

std::size_t number_weight(std::int64_t number) {
  const auto magnitude = static_cast<std::uint64_t>(number < 0 ? ~number : number);
  return (magnitude < 16 ? magnitude : 12 + std::bit_width(magnitude)) + (number < 0 ? 2 : 0);
}

std::vector<std::int64_t> smaller_numbers(std::int64_t number) {
  if (number == 0) return {};
  return {0, 1, number / 2, number < 0 ? number + 1 : number - 1};
}

// Gives the phrases that may replace `phrase`, which is a part of `program`.
using Replacements = std::vector<Phrase> (*)(const Phrase& phrase, const Phrase& program);

std::vector<Phrase> with_fewer_parts(const Phrase& phrase, const Phrase&) {
  using enum Phrase::Kind;
  std::vector<Phrase> found;
  if (phrase.kind == block || phrase.kind == sequence) {
    for (const Slice slice : slices_of(phrase.parts.size() - (phrase.kind == block ? 1 : 0))) {
      slice.erase_from(found.emplace_back(phrase).parts);
    }
  }
  if (phrase.kind == branch && phrase.parts.size() == 3)
    found.emplace_back(phrase).parts.pop_back();
  return found;
}

std::vector<Phrase> leaves_and_parts(const Phrase& phrase, const Phrase&) {
  using enum Phrase::Kind;
  const PhraseSort sort = sort_of(phrase);
  std::vector<Phrase> found;
  if (sort == PhraseSort::command) found = {{sequence}};
  if (sort == PhraseSort::number) found = {{number}, {number, {}, "", 1}};
  if (sort == PhraseSort::condition) found = {{truth}, {truth, {}, "", 1}};
  for (const Phrase& part : phrase.parts) {
    if (sort_of(part) == sort) found.push_back(part);
    if (sort == PhraseSort::block && part.kind == procedure) found.push_back(part.parts[0]);
  }
  if (phrase.kind == loop) found.emplace_back(phrase).kind = branch;
  for (const std::int64_t smaller : smaller_numbers(phrase.number)) {
    found.emplace_back(phrase).number = smaller;
  }
  return found;
}

// Replaces a name by an alphabetically earlier one, or a call by the procedure's command. Either
// may leave a declaration unused, which can then be dropped.
std::vector<Phrase> other_uses(const Phrase& phrase, const Phrase& program) {
  if (!has_name(phrase.kind) || sort_of(phrase) == PhraseSort::declaration) return {};
  std::vector<Phrase> found;
  std::set<std::string> tried;
  for (const Phrase* other : nodes_of(program)) {
    if (sort_of(*other) != PhraseSort::declaration) continue;
    if (other->name < phrase.name && tried.insert(other->name).second) {
      found.emplace_back(phrase).name = other->name;
    }
    if (other->name == phrase.name && other->kind == Phrase::Kind::procedure) {
      found.push_back(other->parts[0].parts.back());
    }
  }
  return found;
}

template <Replacements replacements>
void replace_phrases(Edits<ProgramCase>& edits) {
  const Phrase& program = edits.subject.program;
  const std::vector<const Phrase*> phrases = nodes_of(program);
  for (std::size_t index = 0; index < phrases.size(); ++index) {
    for (Phrase& replacement : replacements(*phrases[index], program)) {
      edits.add([index, replacement = std::move(replacement)](ProgramCase& it) {
        *nodes_of(it.program)[index] = replacement;
        unwrap_sequences(it.program);
      });
    }
  }
}

void simplify_in_out(Edits<ProgramCase>& edits) {
  const ProgramCase& subject = edits.subject;
  for (std::size_t index = 0; index + 1 < subject.program.parts.size(); ++index) {
    edits.add([one = Slice{index, index + 1}](ProgramCase& it) {
      one.erase_from(it.program.parts);
      for (InOut& input : it.inputs) one.erase_from(input);
    });
    if (subject.inputs.empty()) continue;
    for (const std::int64_t smaller : smaller_numbers(subject.inputs[0][index])) {
      edits.add([=](ProgramCase& it) { it.inputs[0][index] = smaller; });
    }
  }
}

// An edit that leaves an ill-formed program is undone, so the shrinker sees no progress in it.
void undo_if_ill_formed(ProgramCase& edited, const ProgramCase& original) {
  if (static_error(edited.program)) edited = original;
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const ProgramCase&) {
  return editing_steps<ProgramCase>(
      {replace_phrases<with_fewer_parts>, replace_phrases<leaves_and_parts>,
       replace_phrases<other_uses>, simplify_in_out},
      undo_if_ill_formed);
}

std::vector<std::size_t> complexity(const ProgramCase& subject) {
  const std::vector<const Phrase*> phrases = nodes_of(subject.program);
  std::size_t weight = 0;
  for (const Phrase* phrase : phrases) {
    weight += number_weight(phrase->number) + (phrase->kind == Phrase::Kind::loop ? 1 : 0);
    for (const unsigned char letter : phrase->name) weight += letter;
  }
  std::size_t input_weight = 0;
  for (const InOut& input : subject.inputs) {
    for (const std::int64_t value : input) input_weight += number_weight(value);
  }
  return {phrases.size(), subject.inputs.size(), weight, input_weight};
}

ProgramCase with_fresh_inputs(ProgramCase candidate, const ProgramCase&) {
  Random random(size_of(candidate.program));
  for (InOut& input : with_campaign_inputs(candidate.program, random).inputs) {
    candidate.inputs.push_back(std::move(input));
  }
  return candidate;
}

}  // namespace parsecheck
