// The plainest texts and the shortest contexts are least fixed points: each pass over the rules
// keeps what is plainer than before, until a pass changes nothing. That works because a text gets
// no plainer when one of its parts gets less plain.

#include "fuzz/recognizer/phrasebook.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Spellings = std::vector<std::string>;

constexpr std::size_t longest_phrase = 4'000;
constexpr std::size_t most_spellings = 200;

std::size_t rank_of_byte(unsigned char byte) {
  const std::size_t sort = byte >= '0' && byte <= '9'   ? 0
                           : byte >= 'a' && byte <= 'z' ? 1
                           : byte >= ' ' && byte <= '~' ? 2
                                                        : 3;
  return 256 * sort + byte;
}

// The order of `plainness_of`.
bool is_plainer_text(std::string_view left, std::string_view right) {
  const auto length_of = [](std::string_view text) {
    return std::pair(character_count(text), text.size());
  };
  const auto order = length_of(left) <=> length_of(right);
  return order != 0
             ? order < 0
             : std::ranges::lexicographical_compare(left, right, {}, rank_of_byte, rank_of_byte);
}

// Plainest first. Too many are thinned out evenly.
Spellings tidied_spellings(Spellings all) {
  std::erase_if(all, [](const std::string& text) { return text.size() > longest_phrase; });
  std::ranges::sort(all, is_plainer_text);
  all.erase(std::ranges::unique(all).begin(), all.end());
  if (all.size() <= most_spellings) return all;
  Spellings some;
  for (std::size_t i = 0; i < most_spellings; ++i) {
    some.push_back(all[i * (all.size() - 1) / (most_spellings - 1)]);
  }
  return some;
}

Spellings ends_of_runs(const ByteSet& bytes) {
  const auto has = [&](int byte) { return byte >= 0 && byte < 256 && bytes.contains(byte); };
  Spellings ends;
  for (int byte = 0; byte < 256; ++byte) {
    const bool is_inside = has(byte - 1) && has(byte + 1) && byte != '0' && byte != 'a';
    if (has(byte) && !is_inside) ends.emplace_back(1, static_cast<char>(byte));
  }
  return ends;
}

Spellings edge_spellings(const Regex& regex);

// Varies one part at a time, and then all at once, which gives the last character of a range.
Spellings edges_of_sequence(const std::vector<Regex>& parts) {
  Spellings all{""};
  std::string first;
  std::string last;
  for (const Regex& part : parts) {
    const Spellings own = edge_spellings(part);
    if (own.empty()) return {};
    for (std::string& text : all) text += own.front();
    for (const std::string& text : own | std::views::drop(1)) all.push_back(first + text);
    first += own.front();
    last += own.back();
  }
  all.push_back(last);
  return all;
}

Spellings edges_of_repeat(const Regex& repeat) {
  const Spellings own = edge_spellings(repeat.parts[0]);
  Spellings all(repeat.min == 0 ? 1 : 0);
  const auto add = [&](const std::string& text, std::size_t count) {
    if (count > repeat.max || count * text.size() > longest_phrase) return;
    std::string& whole = all.emplace_back();
    while (count-- > 0 && !text.empty()) whole += text;
  };
  if (own.empty()) return all;
  for (const std::string& text : own) add(text, std::max<std::size_t>(repeat.min, 1));
  add(own.front(), std::max<std::size_t>(repeat.min, 1) + 1);
  add(own.front(), repeat.max);
  return all;
}

// Texts with both ends of each range, each alternative, and the least and greatest of each count.
Spellings edge_spellings(const Regex& regex) {
  Spellings all;
  if (regex.kind == Regex::Kind::bytes) {
    all = ends_of_runs(regex.bytes);
  } else if (regex.kind == Regex::Kind::repeat) {
    all = edges_of_repeat(regex);
  } else if (regex.kind == Regex::Kind::choice) {
    for (const Regex& part : regex.parts) {
      std::ranges::move(edge_spellings(part), std::back_inserter(all));
    }
  } else {
    all = edges_of_sequence(regex.parts);
  }
  return tidied_spellings(std::move(all));
}

}  // namespace

std::vector<std::size_t> plainness_of(std::string_view text) {
  std::vector<std::size_t> measure{character_count(text), text.size()};
  measure.reserve(text.size() + 2);
  for (const char byte : text) measure.push_back(rank_of_byte(byte));
  return measure;
}

std::vector<std::size_t> character_cuts(std::string_view text) {
  std::vector<std::size_t> cuts{0};
  while (cuts.back() < text.size()) {
    cuts.push_back(cuts.back() +
                   std::max<std::size_t>(character_length(text.substr(cuts.back())), 1));
  }
  return cuts;
}

Phrasebook::Phrasebook(const Specification& own, TextWriter& writer, TextLevel own_level,
                       std::vector<WrittenRuleName> own_names, TokenTexts own_foreign, bool blanks)
    : specification(own),
      grammar(own.grammar()),
      level(own_level),
      names(std::move(own_names)),
      foreign(std::move(own_foreign)),
      writer_(writer),
      with_foreign_(own.language(), {with_texts(own.rules().lexicon, foreign)}),
      gap_(blanks && own.tokens_of(" ") == Word{} ? " " : ""),
      spellings_(grammar.symbol_count()),
      patterns_(grammar.terminal_count),
      rules_of_(grammar.symbol_count()),
      plainest_(grammar.symbol_count()),
      contexts_(grammar.symbol_count()) {
  find_spellings();
  find_plainest();
  find_contexts();
}

void Phrasebook::find_spellings() {
  const Lexicon& lexicon = specification.rules().lexicon;
  for (std::size_t rule = 0; rule < lexicon.actions.size() && level != TextLevel::tokens; ++rule) {
    const TokenAction& action = lexicon.actions[rule];
    if (action.more || !action.foreign_token.empty()) continue;
    const Word meant = action.terminal ? Word{*action.terminal} : Word{};
    const bool needs_a_mode = std::ranges::count(lexicon.scanner.rules[rule].conditions, 0) == 0;
    if (action.terminal) patterns_[*action.terminal].push_back(&lexicon.pattern(rule));
    for (std::string& text : edge_spellings(lexicon.pattern(rule))) {
      if (text.empty() || !(needs_a_mode || specification.tokens_of(text) == meant)) continue;
      (action.terminal ? spellings_[*action.terminal] : skipped_).push_back(std::move(text));
    }
  }
  skipped_ = tidied_spellings(std::move(skipped_));
  for (const Symbol terminal : grammar.terminals()) {
    Spellings& own = spellings_[terminal];
    if (own.empty()) {
      if (const auto text = writer_.text_of({terminal})) own.push_back(*text);
    }
    own = tidied_spellings(std::move(own));
  }
  for (const Symbol terminal : writer_.unwritable()) spellings_[terminal].clear();
  for (const auto& [symbol, samples] : specification.rules().samples) {
    std::ranges::sort(spellings_[symbol] = samples, is_plainer_text);
  }
}

std::optional<std::string> Phrasebook::plainest(const Word& form, std::size_t from,
                                                std::size_t to) const {
  std::string text;
  for (std::size_t at = from; at < to; ++at) {
    if (!plainest_[form[at]] || text.size() > longest_phrase) return std::nullopt;
    text = joined(text, *plainest_[form[at]]);
  }
  return text;
}

void Phrasebook::find_plainest() {
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    if (!spellings_[symbol].empty()) plainest_[symbol] = spellings_[symbol].front();
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Rule& rule : grammar.rules | std::views::reverse) {
      if (!spellings_[rule.lhs].empty()) continue;
      auto text = plainest(rule.rhs, 0, rule.rhs.size());
      auto& best = plainest_[rule.lhs];
      if (!text || (best && !is_plainer_text(*text, *best))) continue;
      best = std::move(text);
      changed = true;
    }
  }
  for (const RuleId id : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[id];
    if (spellings_[rule.lhs].empty() && plainest(rule.rhs, 0, rule.rhs.size())) {
      rules_of_[rule.lhs].push_back(id);
    }
  }
}

void Phrasebook::find_contexts() {
  if (!plainest_[grammar.start]) return;
  contexts_[grammar.start].emplace();
  const auto size_of = [](const Context& each) { return each.before.size() + each.after.size(); };
  for (std::set<Symbol> changed{grammar.start}; !changed.empty();) {
    for (const RuleId rule : rules_of_[changed.extract(changed.begin()).value()]) {
      const Word& rhs = grammar.rules[rule].rhs;
      for (std::size_t at = 0; at < rhs.size(); ++at) {
        Context found = context(rule, at, at + 1);
        auto& best = contexts_[rhs[at]];
        if (size_of(found) >= (best ? size_of(*best) : longest_phrase)) continue;
        best = std::move(found);
        changed.insert(rhs[at]);
      }
    }
  }
}

Phrasebook::Context Phrasebook::context(RuleId rule, std::size_t from, std::size_t to) const {
  const Word& rhs = grammar.rules[rule].rhs;
  const Context& outer = contexts_[grammar.rules[rule].lhs].value();
  return {joined(outer.before, plainest(rhs, 0, from).value()),
          joined(plainest(rhs, to, rhs.size()).value(), outer.after)};
}

std::string Phrasebook::joined(std::string_view left, std::string_view right) const {
  std::string text(left);
  if (!left.empty() && !right.empty()) text += gap_;
  return text += right;
}

std::optional<std::string> Phrasebook::sentence_with(RuleId rule) const {
  const Symbol symbol = grammar.rules[rule].lhs;
  if (!contexts_[symbol] || !std::ranges::binary_search(rules_of_[symbol], rule)) return {};
  return around(context(rule, 0, 0), "");
}

std::string Phrasebook::with_samples(std::string sentence) const {
  const Samples& samples = specification.rules().samples;
  if (samples.empty()) return sentence;
  const std::vector<TextPart> parts = specification.parts_of(sentence);
  std::vector<bool> is_sampled(parts.size());
  std::string text;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const TextPart& part = parts[i];
    is_sampled[i] = is_sampled[part.parent];
    if (is_sampled[i] || !samples.contains(part.symbol)) continue;
    is_sampled[i] = true;
    const Spellings& own = spellings_[part.symbol];
    if (std::ranges::count(own, part.in(sentence)) > 0) continue;
    text += sentence.substr(copied, std::max(part.begin, copied) - copied) + own[i % own.size()];
    copied = std::max(part.end, copied);
  }
  return text + sentence.substr(copied);
}

std::optional<std::string> Phrasebook::fitted(const std::string& text) const {
  if (level != TextLevel::tokens) return text;
  const std::optional<Word> word = with_foreign_.tokens_of(text);
  const auto written = word ? writer_.text_of(*word) : std::nullopt;
  // The samples of a token are other ways to write it.
  return written && !specification.rules().samples.empty() ? with_samples(*written) : written;
}

}  // namespace parsecheck
