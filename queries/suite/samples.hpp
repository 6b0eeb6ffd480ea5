#pragma once

#include <string>

#include "formats/grammar/grammar_file.hpp"
#include "fuzz/recognizer/phrasebook.hpp"

namespace parsecheck {

// The file of --samples: for the name of a rule or a token, the texts to use.
class SampleFile {
 public:
  // Without a path there are no samples.
  explicit SampleFile(const std::optional<std::string>& path);

  // Extends the grammar and the lexer so that each rule that is given in prose derives its samples.
  // This may add symbols.
  void spell_prose(GrammarFile& file, Lexicon& lexicon) const;
  // Throws InputError for a name that the grammar lacks.
  Samples for_grammar(const Grammar& grammar) const;
  // Throws InputError for a text that its rule does not derive.
  void check(const Phrasebook& book) const;

 private:
  InputError error(const std::string& name, const std::string& cause) const;

  Source source_;
  std::map<std::string, std::vector<std::string>> texts_;
};

}  // namespace parsecheck
