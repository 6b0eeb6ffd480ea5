#pragma once

#include <memory>
#include <string>

#include "model/budget.hpp"
#include "model/lexicon.hpp"

namespace parsecheck::optimized {

struct Spelling {
  std::optional<std::string> text{};  // the lexicon reads it as exactly the word
  std::size_t stuck_at = 0;           // if none was found: the token that could not be written
};

// Turns words into texts, with short and plain tokens, and between them a blank or whatever else
// the lexicon skips. It remembers spellings, so keep one for many words.
class Speller {
 public:
  // The lexicon must outlive it.
  Speller(const Lexicon& lexicon, Budget& budget);
  ~Speller();

  Spelling spell(const Word& word, Budget& budget);

  // Whether a text was found that gives this terminal in some mode. If not, `spell` fails for every
  // word that contains it.
  bool can_spell(Symbol terminal, Budget& budget);

 private:
  class Search;

  std::unique_ptr<Search> search_;
};

}  // namespace parsecheck::optimized
