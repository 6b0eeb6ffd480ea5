#pragma once

#include <string>
#include <vector>

#include "fuzz/expression/expression.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/regex.hpp"

// Shrinking steps for any kind of case that has patterns, and texts as its `inputs`. The kind
// declares `pattern_nodes(Typed&)`, which gives the nodes of all its patterns.
namespace parsecheck {

std::vector<ExpressionEdit> pattern_simplifications(const Regex& node);
// The same words written with other operators: x{1,2} as xx?, and x|xy as xy?.
std::vector<Regex> equivalent_patterns(const Regex& node);
// The bytes that the sets list. A set of more than half of all bytes lists those that it lacks.
std::string listed_bytes(const std::vector<Regex*>& nodes);
void exchange_bytes(const std::vector<Regex*>& nodes, std::vector<std::string>& inputs, char one,
                    char other);

// The number of nodes plus `extras`, then the size of counts and sets, then the length of the
// inputs, then how far the bytes are from a, b, c…
std::vector<std::size_t> pattern_complexity(const std::vector<Regex*>& nodes,
                                            const std::vector<std::string>& inputs,
                                            std::size_t extras);

template <class Typed>
void simplify_patterns(Edits<Typed>& edits) {
  Typed subject = edits.subject;
  const std::vector<Regex*> nodes = pattern_nodes(subject);
  // In a large pattern, the later nodes are only sampled.
  for (std::size_t i = 0; i < nodes.size(); i += 1 + i / 64) {
    for (const ExpressionEdit& edit : pattern_simplifications(*nodes[i])) {
      edits.add([=](Typed& it) { edit(*pattern_nodes(it)[i]); });
    }
  }
}

template <class Typed>
std::vector<Case> with_equivalent_patterns(Typed subject) {
  std::vector<Case> cases;
  for (std::size_t i = 0; i < pattern_nodes(subject).size(); ++i) {
    for (const Regex& equivalent : equivalent_patterns(*pattern_nodes(subject)[i])) {
      Typed copy = subject;
      *pattern_nodes(copy)[i] = equivalent;
      cases.emplace_back(std::move(copy));
    }
  }
  return cases;
}

template <class Typed>
void simplify_input_text(Edits<Typed>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const std::string& text = edits.subject.inputs[0];
  for (const Slice slice : slices_of(text.size())) {
    edits.add([=](Typed& it) { slice.erase_from(it.inputs[0]); });
  }
  for (std::size_t i = 0; i < text.size() && text.size() <= 16; ++i) {
    for (const char plain : {'a', 'b'}) edits.add([=](Typed& it) { it.inputs[0][i] = plain; });
  }
}

template <class Typed>
void rename_bytes(Edits<Typed>& edits) {
  Typed subject = edits.subject;
  for (const char byte : listed_bytes(pattern_nodes(subject)).substr(0, 12)) {
    for (const char plain : {'a', 'b', 'c'}) {
      edits.add([=](Typed& it) { exchange_bytes(pattern_nodes(it), it.inputs, byte, plain); });
    }
  }
}

}  // namespace parsecheck
