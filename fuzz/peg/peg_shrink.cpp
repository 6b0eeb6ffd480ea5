#include <algorithm>
#include <set>

#include "formats/peg/peg.hpp"
#include "fuzz/peg/peg.hpp"

namespace parsecheck {
namespace {

// The letters come first, from a on.
std::size_t peg_rank_of(char32_t code) {
  return code >= 'a' && code <= 'z' ? code - 'a' : code + 26;
}

void shorten_peg_text(Edits<PegCase>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const std::u32string& text = edits.subject.inputs[0];
  for (const Slice slice : slices_of(text.size())) {
    edits.add([=](PegCase& it) { slice.erase_from(it.inputs[0]); });
  }
  for (std::size_t i = 0; i < text.size() && text.size() <= 16; ++i) {
    edits.add([=](PegCase& it) { it.inputs[0][i] = 'a'; });
  }
}

// A candidate that the tool does not take is skipped by the judge, and so never kept.
void simplify_peg_rules(Edits<PegCase>& edits) {
  for (auto& grammar : simpler_grammars(edits.subject.grammar, allowed_in_pegs(true))) {
    edits.add([simpler = std::move(grammar)](PegCase& it) { it.grammar = simpler; });
  }
}

// Applies `change` to each text of the case, in the grammar and among the inputs.
template <class Change>
void change_peg_texts(PegCase& subject, Change change) {
  std::ranges::for_each(subject.inputs, change);
  for (Expression& body : subject.grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (node->kind == Expression::Kind::text) {
        std::u32string text = peg_characters(node->text);
        change(text);
        *node = peg_literal(text);
      } else if (node->ranges.size() == 1 && node->ranges[0].first == node->ranges[0].last) {
        std::u32string member(1, node->ranges[0].first);
        change(member);
        if (!member.empty()) node->ranges = {{member[0], member[0]}};
      }
    }
  }
}

// The grammar and the text have to change together, or they no longer match.
void rename_peg_characters(Edits<PegCase>& edits) {
  std::set<char32_t> used;
  PegCase copy = edits.subject;
  change_peg_texts(copy, [&](std::u32string& text) { used.insert(text.begin(), text.end()); });
  for (const char32_t old : used) {
    edits.add([=](PegCase& it) {
      change_peg_texts(it, [=](std::u32string& text) { std::erase(text, old); });
    });
    for (const char32_t letter : {U'a', U'b', U'c'}) {
      edits.add([=](PegCase& it) {
        change_peg_texts(it, [=](std::u32string& text) {
          for (char32_t& code : text) code = code == old ? letter : code == letter ? old : code;
        });
      });
      edits.add([=](PegCase& it) {
        change_peg_texts(it,
                         [=](std::u32string& text) { std::ranges::replace(text, old, letter); });
      });
    }
  }
}

// A part that is dropped takes with it what it consumed, wherever in the text that was.
void drop_peg_part_and_text(Edits<PegCase>& edits) {
  const PegCase& subject = edits.subject;
  if (subject.inputs.size() != 1 || subject.inputs[0].size() <= 8) return;
  for (std::size_t rule = 0; rule < subject.grammar.bodies.size(); ++rule) {
    const std::vector<const Expression*> nodes = nodes_of(subject.grammar.bodies[rule]);
    for (std::size_t place = 0; place < nodes.size() && edits.candidates.size() < 200; ++place) {
      const std::u32string text = peg_characters(nodes[place]->text);
      const std::size_t found = subject.inputs[0].find(text);
      if (found == std::u32string::npos) continue;
      for (const Slice slice : slices_of(text.size(), 2)) {
        edits.add([=](PegCase& it) {
          std::u32string shorter = text;
          slice.erase_from(shorter);
          *nodes_of(it.grammar.bodies[rule])[place] = peg_literal(shorter);
          it.inputs[0].replace(found, text.size(), shorter);
        });
      }
    }
  }
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const PegCase&) {
  return editing_steps<PegCase>(
      {shorten_peg_text, simplify_peg_rules, drop_peg_part_and_text, rename_peg_characters});
}

std::vector<std::size_t> complexity(const PegCase& subject) {
  std::vector<std::size_t> list = complexity(subject.grammar);
  std::size_t length = 0;
  for (const std::u32string& text : subject.inputs) {
    length += text.size();
    for (const char32_t code : text) list.push_back(peg_rank_of(code));
  }
  // The sizes of the grammar and of the inputs count for more than how either is spelled.
  list.insert(list.begin() + 2, {subject.inputs.size(), length});
  return list;
}

PegCase with_fresh_inputs(PegCase candidate, const PegCase& parent) {
  if (candidate.grammar == parent.grammar || candidate.inputs.empty()) return candidate;
  Random random(peg_size(candidate.grammar));
  const char32_t highest = peg_shape(candidate.grammar).unicode ? 0x10FFFF : 127;
  const std::size_t longest = candidate.inputs[0].size() + 3;
  const auto texts = with_peg_texts(candidate.grammar, random, highest, longest).inputs;
  candidate.inputs.insert(candidate.inputs.end(), texts.begin(), texts.end());
  return candidate;
}

}  // namespace parsecheck
