// A set is one nonterminal with a rule for each of its terminals, so the rules that use it are not
// multiplied. A specification such as XML's has dozens of sets that each hold nearly everything.
// There, the terminals that no set tells apart are grouped into parts, and a set has a rule for
// each of its parts. The parts do not overlap, so each character still has one tree.

#include "formats/ebnf/sets.hpp"

#include <fmt/core.h>

#include <cctype>
#include <set>

namespace parsecheck {
namespace {

constexpr std::size_t most_unshared_set_rules = 1'000;
constexpr std::size_t longest_set_name = 48;

// Looks through groups of one part.
const Ebnf& sole_part(const Ebnf& ebnf) {
  const bool is_group = ebnf.kind == Ebnf::Kind::sequence || ebnf.kind == Ebnf::Kind::choice;
  return is_group && ebnf.name.empty() && ebnf.parts.size() == 1 ? sole_part(ebnf.parts.front())
                                                                 : ebnf;
}

}  // namespace

std::string name_of_set(const CodePoints& characters) {
  const CodePoints others = normalized(complement(characters));
  const bool is_negated = !others.empty() && others.back().second < last_code_point &&
                          others.size() <= characters.size() && characters.front().first == 0;
  std::string name = is_negated ? "[^" : "[";
  bool follows_code = false;
  const auto append = [&](char32_t code) {
    const auto byte = static_cast<char>(code);
    // A digit after #x1 would be read as a part of that number.
    const bool is_plain = code > ' ' && code < 0x7F &&
                          std::string_view("#-[]^|").find(byte) == std::string_view::npos &&
                          !(follows_code && std::isxdigit(byte) != 0);
    name += is_plain ? std::string{byte} : fmt::format("#x{:X}", std::uint32_t{code});
    follows_code = !is_plain;
  };
  for (const auto& [first, last] : is_negated ? others : characters) {
    if (name.size() > longest_set_name) return name + "…]";
    append(first);
    if (last > first + 1) {
      name += '-';
      follows_code = false;
    }
    if (last > first) append(last);
  }
  return name + ']';
}

Ebnf EbnfSets::symbol_for(const std::map<CodePoints, std::string>& terminals) {
  if (terminals.empty()) return {Ebnf::Kind::choice};
  if (terminals.size() == 1) return {Ebnf::Kind::terminal, terminals.begin()->second};
  const auto [entry, is_new] = names_.try_emplace(terminals);
  if (is_new) {
    CodePoints all;
    for (const auto& [some, name] : terminals) all.insert(all.end(), some.begin(), some.end());
    all = normalized(std::move(all));
    entry->second = name_of_set(all);
    if (members_.contains(entry->second)) entry->second += std::to_string(names_.size());
    members_[entry->second] = &entry->first;
    characters_[entry->second] = std::move(all);
  }
  return {Ebnf::Kind::nonterminal, entry->second};
}

Ebnf EbnfSets::members_of(const std::string& name) const {
  Ebnf choice{Ebnf::Kind::choice};
  for (const auto& member : *members_.at(name)) {
    choice.parts.push_back({Ebnf::Kind::terminal, member.second});
  }
  return choice;
}

void EbnfSets::find_uses(const Ebnf& ebnf, std::vector<std::string>& names) const {
  if (ebnf.kind == Ebnf::Kind::nonterminal && members_.contains(ebnf.name)) {
    names.push_back(ebnf.name);
  }
  for (const Ebnf& part : ebnf.parts) find_uses(part, names);
  if (!ebnf.parts.empty()) return;
  for (const Ebnf& part : ebnf.counted) find_uses(part, names);
}

void EbnfSets::share_parts(const std::vector<std::string>& used) {
  std::map<Terminals::value_type, std::vector<const Terminals*>> holders;
  std::size_t rules = 0;
  for (const std::string& name : std::set(used.begin(), used.end())) {
    rules += members_.at(name)->size();
    for (const auto& member : *members_.at(name)) holders[member].push_back(members_.at(name));
  }
  if (rules <= most_unshared_set_rules) return;
  std::map<std::vector<const Terminals*>, Terminals> alike;
  for (const auto& [member, sets] : holders) alike[sets].insert(member);
  // In the order of the characters, so that the names do not depend on addresses.
  for (const auto& [member, sets] : holders) {
    if (parts_.contains(member.second)) continue;
    const Ebnf part = symbol_for(alike.at(sets));
    for (const auto& other : alike.at(sets)) parts_[other.second] = part;
  }
}

Ebnf EbnfSets::body_of(const std::string& name) const {
  Ebnf choice = members_of(name);
  if (parts_.empty() || parts_.at(choice.parts.front().name).name == name) return choice;
  std::set<std::string> seen;
  for (Ebnf& member : choice.parts) member = parts_.at(member.name);
  std::erase_if(choice.parts, [&](const Ebnf& part) { return !seen.insert(part.name).second; });
  return choice;
}

void EbnfSets::add_rules(std::vector<EbnfAlternative>& alternatives, Budget& budget) {
  std::vector<std::string> used;
  for (const EbnfAlternative& alternative : alternatives) find_uses(alternative.body, used);
  share_parts(used);
  std::set<std::string> written;
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    used.clear();
    const Ebnf& sole = sole_part(alternatives[i].body);
    if (sole.kind == Ebnf::Kind::nonterminal && !written.contains(alternatives[i].lhs))
      find_uses(sole, used);
    const std::size_t offset = alternatives[i].body.offset;
    if (!used.empty()) alternatives[i].body = body_of(used.front());
    alternatives[i].body.offset = offset;
    budget.spend(steps_to_copy(alternatives[i].body));
    used.clear();
    find_uses(alternatives[i].body, used);
    for (const std::string& name : used) {
      if (!written.insert(name).second) continue;
      const EbnfAlternative& user = alternatives[i];
      alternatives.push_back({name, body_of(name), user.line, {}, user.written_name()});
      alternatives.back().body.offset = offset;
    }
  }
}

}  // namespace parsecheck
