#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "model/budget.hpp"
#include "model/regex.hpp"

namespace parsecheck::reference {

// Which spans of one text a regex matches. Answers are kept by the regex's address, so the text
// and every regex asked about must outlive this.
class Spans {
 public:
  using Offsets = std::set<std::size_t>;

  Spans(std::string_view text, Budget& budget) : text_(text), budget_(budget) {}

  // Every `end` such that the regex matches [start, end).
  const Offsets& ends(const Regex& regex, std::size_t start);

 private:
  Offsets by_definition(const Regex& regex, std::size_t start);
  Offsets after(const Regex& regex, const Offsets& starts);
  Offsets after_repeat(const Regex& repeat, std::size_t start);

  std::string_view text_;
  Budget& budget_;
  std::map<const Regex*, std::map<std::size_t, Offsets>> known_;
};

// Whether the whole text is in the language.
bool matches(const Regex& regex, std::string_view text, Budget& budget);

// The longest of the matches that start first.
std::optional<Span> search(const Regex& regex, std::string_view text, Budget& budget);

}  // namespace parsecheck::reference
