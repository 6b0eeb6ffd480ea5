// Random texts find what needs two places of a grammar at once. A sentence is grown from a random
// symbol inside its shortest context, so that a rule far from the start is tried as often as any.

#include <algorithm>

#include "formats/text/unicode.hpp"
#include "fuzz/recognizer/drift.hpp"
#include "fuzz/regex/regex.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t deepest_growth = 200;
constexpr std::size_t longest_deep_text = 2'000;
constexpr std::size_t longest_whole_seed = 300;

}  // namespace

RandomTexts::RandomTexts(const Phrasebook& book, const DriftList& list,
                         const std::vector<std::string>& seeds, std::size_t depth)
    : book_(book), list_(list), depth_(depth) {
  for (const Symbol symbol : book.grammar.nonterminals()) {
    if (book.context(symbol)) symbols_.push_back(symbol);
  }
  for (const std::string& seed : seeds) seeds_.push_back({seed, book.specification.parts_of(seed)});
}

RandomTexts::Outline RandomTexts::grown(Random& random) const {
  if (symbols_.empty()) return {};
  const Symbol symbol = random.percent(40) ? book_.grammar.start : random.pick(symbols_);
  const Phrasebook::Context& context = book_.context(symbol).value();
  Outline outline{context.before};
  std::size_t spare = random.between(1, std::uint32_t{4} << random.below(5));
  grow(symbol, 0, 0, spare, outline, random);
  outline.text = book_.joined(outline.text, context.after);
  return outline;
}

void RandomTexts::grow(Symbol symbol, std::size_t parent, std::size_t depth, std::size_t& spare,
                       Outline& outline, Random& random) const {
  const std::size_t own = outline.parts.size();
  const std::vector<RuleId>& rules = book_.rules_of(symbol);
  outline.parts.push_back({symbol, outline.text.size(), 0, parent});
  if (!rules.empty() && spare > 0 && depth < deepest_growth) {
    // The last rule of a set has its highest characters, and that of a list goes on.
    const Word& rhs =
        book_.grammar.rules[random.percent(15) ? rules.back() : random.pick(rules)].rhs;
    if (rhs.size() > 1) --spare;
    // The first symbols must leave something for the last.
    for (std::size_t left = rhs.size(); left > 0; --left) {
      const std::size_t kept = left > 1 && random.percent(50) ? random.below(spare + 1) : 0;
      spare -= kept;
      grow(rhs[rhs.size() - left], own, depth + 1, spare, outline, random);
      spare += kept;
    }
  } else if (const std::string text = spelled(symbol, random); !text.empty()) {
    const bool varies = !book_.skipped().empty() && random.percent(30);
    if (varies && random.percent(60)) outline.text += random.pick(book_.skipped());
    if (!varies && !outline.text.empty()) outline.text += book_.gap();
    outline.parts[own].begin = outline.text.size();
    outline.text += text;
  }
  outline.parts[own].end = outline.text.size();
}

std::string RandomTexts::spelled(Symbol symbol, Random& random) const {
  if (book_.spellings(symbol).empty()) return book_.plainest(symbol).value();
  const bool is_free = book_.grammar.is_terminal(symbol) && !book_.patterns(symbol).empty() &&
                       !book_.specification.rules().samples.contains(symbol);
  if (is_free && random.percent(40)) return sample_of(*random.pick(book_.patterns(symbol)), random);
  return random.pick(book_.spellings(symbol));
}

std::string RandomTexts::edited(const Outline& outline, Random& random) const {
  std::string text = outline.text;
  if (outline.parts.empty()) return with_character_edited(text, random.next(), random);
  const TextPart& part = random.pick(outline.parts);
  const TextPart& other = random.pick(outline.parts);
  const std::string own(part.in(text));
  const std::string others(other.in(text));
  const auto instead = [&](const std::string& replacement) {
    return text.replace(part.begin, own.size(), book_.gap() + replacement + book_.gap());
  };
  switch (random.below(book_.level == TextLevel::tokens ? 6 : 12)) {
    case 0:
      return instead("");
    case 1:
      return instead(book_.joined(own, own));
    case 2:
      if (part.end <= other.begin) text.replace(other.begin, others.size(), own);
      return instead(others);
    case 3:
      return text.substr(0, part.end);
    case 4:
      return list_.strays().empty() ? text : instead(random.pick(list_.strays()));
    case 5:
      return instead(book_.joined(own, others));
    case 6:
      return with_character_edited(text, random.percent(50) ? 0 : text.size(), random);
    default:
      text = with_character_edited(text, part.begin + random.below(own.size() + 1), random);
      return random.percent(90) ? text : with_character_edited(text, random.next(), random);
  }
}

std::string RandomTexts::with_character_edited(std::string text, std::size_t at,
                                               Random& random) const {
  if (list_.strays().empty()) return text;
  at %= text.size() + 1;
  while (at > 0 && is_continuation_byte(text[at])) --at;
  if (at == text.size() || random.percent(35)) return text.insert(at, random.pick(list_.strays()));
  std::string_view rest = std::string_view(text).substr(at);
  const char32_t code = take_code_point(rest);
  std::string edit;
  switch (random.below(7)) {
    case 0:
      break;
    case 1:
      append_utf8(edit, code);
      append_utf8(edit, code);
      break;
    case 2:
      if (!rest.empty()) append_utf8(edit, take_code_point(rest));
      append_utf8(edit, code);
      break;
    case 3:
      append_utf8(edit, code > 0 && random.percent(50) ? code - 1 : code + 1);
      break;
    case 4:
      append_utf8(edit, code ^ ' ');  // the other letter case
      break;
    default:
      edit = random.pick(list_.strays());
  }
  return text.substr(0, at) + edit.append(rest);
}

// If a part lies inside another of its symbol, the text between the two can be written many times.
std::string RandomTexts::deep(Random& random) const {
  Outline outline;
  for (int attempt = 0; attempt < 20; ++attempt) {
    outline = grown(random);
    if (outline.parts.empty()) break;
    const TextPart& inner = random.pick(outline.parts);
    const TextPart* outer = &outline.parts[inner.parent];
    while (outer->symbol != inner.symbol && outer != outline.parts.data()) {
      outer = &outline.parts[outer->parent];
    }
    const std::string& text = outline.text;
    const std::string left = text.substr(outer->begin, inner.begin - outer->begin);
    const std::string right = text.substr(inner.end, outer->end - inner.end);
    if (outer->symbol != inner.symbol || (left.empty() && right.empty())) continue;
    const std::size_t most = std::min(depth_, longest_deep_text / (left.size() + right.size()));
    std::string middle(inner.in(text));
    for (std::size_t count = most >> random.below(4); count > 0; --count) {
      middle = book_.joined(book_.joined(left, middle), right);
    }
    const std::string whole = text.substr(0, outer->begin) + middle + text.substr(outer->end);
    return random.percent(75) ? whole : with_character_edited(whole, random.next(), random);
  }
  return outline.text;
}

// A small text is judged sooner, so a long seed mostly gives one of its parts.
std::string RandomTexts::from_seed(Random& random) const {
  const Outline& seed = random.pick(seeds_);
  if (seed.parts.empty() || random.percent(seed.text.size() > longest_whole_seed ? 2 : 50)) {
    return edited(seed, random);
  }
  const TextPart* part = &random.pick(seed.parts);
  for (std::size_t up = random.below(12); up > 0; --up) {
    const TextPart& parent = seed.parts[part->parent];
    if (parent.end - parent.begin <= longest_whole_seed) part = &parent;
  }
  const auto& context = book_.context(part->symbol);
  if (!context) return edited(seed, random);
  const std::string text = book_.around(*context, part->in(seed.text));
  return edited({text, book_.specification.parts_of(text)}, random);
}

}  // namespace parsecheck
