#pragma once

#include <string>
#include <vector>

#include "fuzz/recognizer/phrasebook.hpp"

// Makes the texts on which a parser is likely to drift from its specification. How a text was made
// never says whether it is a sentence.
namespace parsecheck {

struct DriftText {
  std::string text{};
  const char* edit = "";  // what was done to a shortest sentence
  Symbol symbol = 0;      // and inside which symbol
};

// A fixed list, with the most telling texts first. The phrasebook must outlive it.
class DriftList {
 public:
  explicit DriftList(const Phrasebook& book);

  std::size_t size() const { return listed_.size() + sites_.size() * strays_.size(); }
  // The first so many hold each rule, the ends of each range, and one past each end.
  std::size_t edges() const { return edges_; }
  DriftText at(std::size_t index) const;

  // What is put into a text where it may not belong.
  const std::vector<std::string>& strays() const { return strays_; }

 private:
  struct Site {
    Phrasebook::Context context;
    Symbol symbol = 0;
    bool replaces = false;
  };
  class Builder;

  std::vector<DriftText> listed_;
  std::size_t edges_ = 0;
  std::vector<Site> sites_;  // each gets each of the strays
  std::vector<std::string> strays_;
  std::size_t likely_ = 0;  // so many of the strays go to every site before the others do
};

// Endless random texts. The references must outlive it.
class RandomTexts {
 public:
  // `seeds` are the user's own texts. No part is nested in itself more than `depth` times.
  RandomTexts(const Phrasebook& book, const DriftList& list, const std::vector<std::string>& seeds,
              std::size_t depth);

  std::string sentence(Random& random) const { return grown(random).text; }
  std::string near_miss(Random& random) const { return edited(grown(random), random); }
  // A sentence with one part that is nested or repeated many times, or a near miss of that.
  std::string deep(Random& random) const;
  // A near miss of one of the seeds, or of a part of it.
  std::string from_seed(Random& random) const;

 private:
  struct Outline {
    std::string text{};
    std::vector<TextPart> parts{};
  };

  Outline grown(Random& random) const;
  void grow(Symbol symbol, std::size_t parent, std::size_t depth, std::size_t& spare,
            Outline& outline, Random& random) const;
  std::string spelled(Symbol symbol, Random& random) const;
  std::string edited(const Outline& outline, Random& random) const;
  std::string with_character_edited(std::string text, std::size_t at, Random& random) const;

  const Phrasebook& book_;
  const DriftList& list_;
  std::size_t depth_;
  std::vector<Symbol> symbols_;  // those that some sentence uses
  std::vector<Outline> seeds_;
};

}  // namespace parsecheck
