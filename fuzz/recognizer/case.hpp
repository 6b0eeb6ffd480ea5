#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fuzz/recognizer/phrasebook.hpp"
#include "model/case.hpp"

namespace parsecheck {

// A batch of texts for one parser. The grammar is fixed, so only the texts ever shrink.
struct RecognizerCase {
  struct Input {
    std::string text{};
    Expectation saved = Expectation::unknown;  // in a batch that was read from a file
  };
  struct Saved;

  std::vector<Input> inputs{};
  // A case that was read from a file has none. It is judged by what the file says, and cannot
  // shrink.
  const Phrasebook* book = nullptr;
  std::shared_ptr<const Saved> saved{};  // the file's grammar and word, if it has one text

  std::vector<std::string> texts() const;
  std::vector<Expectation> expectations(Rigor rigor) const;
  std::strong_ordering operator<=>(const RecognizerCase& other) const;
};

}  // namespace parsecheck
