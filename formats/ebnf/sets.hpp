#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/ebnf/rules.hpp"
#include "formats/regex/code_points.hpp"

namespace parsecheck {

// The set in the W3C's notation, without white space. A long one is cut short.
std::string name_of_set(const CodePoints& characters);

// The nonterminals that stand for sets of characters.
class EbnfSets {
 public:
  // The symbol for any one of the terminals, each of which is given with its characters. Equal sets
  // share one symbol.
  Ebnf symbol_for(const std::map<CodePoints, std::string>& terminals);

  const std::map<std::string, CodePoints>& characters() const { return characters_; }
  // A choice of the set's terminals.
  Ebnf members_of(const std::string& name) const;

  // Adds the rules of the sets that the alternatives use. An alternative that is just a set takes
  // over that set's rules.
  void add_rules(std::vector<EbnfAlternative>& alternatives, Budget& budget);

 private:
  using Terminals = std::map<CodePoints, std::string>;

  void find_uses(const Ebnf& ebnf, std::vector<std::string>& names) const;
  void share_parts(const std::vector<std::string>& used);
  Ebnf body_of(const std::string& name) const;

  std::map<Terminals, std::string> names_;
  std::map<std::string, const Terminals*> members_;
  std::map<std::string, CodePoints> characters_;
  std::map<std::string, Ebnf> parts_;  // for a terminal, the shared part that holds it
};

}  // namespace parsecheck
