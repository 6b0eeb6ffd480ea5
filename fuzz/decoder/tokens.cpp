// Makes a vocabulary for a grammar. Sentences are cut at random bytes, so tokens span the ends of
// texts, rounds and rules, and start or end inside characters. Each piece that may come next is
// joined by near misses. A prefix is the start of a sentence, so no parser is needed to find one.

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_map>

#include "formats/text/unicode.hpp"
#include "fuzz/decoder/decoder.hpp"

namespace parsecheck {
namespace {

std::string character_bytes(char32_t code) { return character_text(code).text; }

char32_t random_set_member(const Expression& set, bool only_ascii, Random& random) {
  std::vector<char32_t> members = edge_characters(set);
  std::erase_if(members,
                [&](char32_t code) { return !set_has(set, code) || (only_ascii && code > 0x7F); });
  if (members.empty()) return last_code_point + 1;
  const char32_t edge = random.pick(members);
  const auto [low, high] = std::minmax<char32_t>({edge, random.pick(members)});
  const char32_t other = random.percent(50) ? random.between(low, high) : random.between(' ', '~');
  return random.percent(60) && set_has(set, other) ? other : edge;
}

bool calls_a_rule(const Expression& node) {
  return node.kind == Expression::Kind::symbol || std::ranges::any_of(node.parts, calls_a_rule);
}

// Makes random derivations go deeper and take more rounds. It adds no word.
void favour_long_words(Expression& node, Random& random) {
  for (Expression& part : node.parts) favour_long_words(part, random);
  if (node.kind == Expression::Kind::repeat && random.percent(30)) {
    node.min = std::min(node.max, node.min + random.below(12));
  } else if (node.kind == Expression::Kind::choice) {
    const Expression option = random.pick(node.parts);
    if (size_of(option) < 20 && calls_a_rule(option))
      node.parts.insert(node.parts.end(), 12, option);
  }
}

// The tokens from `from` up to `to`.
TokenIds run_of_tokens(const TokenIds& tokens, std::size_t from, std::size_t to) {
  return {tokens.data() + from, tokens.data() + std::min(to, tokens.size())};
}

// The first `length` tokens, and perhaps some of the next to be rolled back.
TokenPrefix prefix_of_tokens(const TokenIds& tokens, std::size_t length, bool rolls_back,
                             Random& random) {
  const std::size_t undone = rolls_back && random.percent(30) ? random.between(1, 3) : 0;
  return {run_of_tokens(tokens, 0, length), run_of_tokens(tokens, length, length + undone)};
}

void sort_prefixes(std::vector<TokenPrefix>& prefixes) {
  std::ranges::sort(prefixes, {}, [](const TokenPrefix& it) {
    return std::tuple<std::size_t, const TokenPrefix&>(it.tokens.size(), it);
  });
  prefixes.erase(std::ranges::unique(prefixes).begin(), prefixes.end());
}

class TokenMaker {
 public:
  TokenMaker(DecoderCase& subject, const TokenStyle& style, Random& random)
      : subject_(subject), style_(style), random_(random) {
    for (const std::string& token : subject.vocabulary) ids_.emplace(token, ids_.size());
    for (const Expression& body : subject.grammar.bodies) {
      for (const Expression* node : nodes_of(body)) learn_characters(*node);
    }
    std::ranges::sort(characters_);
    characters_.erase(std::ranges::unique(characters_).begin(), characters_.end());
    random.shuffle(characters_);
  }

  void add_characters(std::size_t most) {
    for (std::size_t i = 0; i < std::min(most, characters_.size()); ++i) {
      const std::string bytes = character_bytes(characters_[i]);
      add(bytes);
      add(bytes.substr(0, random_.between(1, 3)));
      if (random_.percent(20)) add(bytes.substr(random_.below(bytes.size())));
      if (random_.percent(20)) add(bytes + any_character());
    }
    // Too long a form, a surrogate, past the last code point, and bytes out of place.
    constexpr std::array never_valid{
        "\xC0\x80",     "\xC1\xA1", "\xE0\x81\xA1",     "\xE0\x9F",
        "\xED\xA0\x80", "\xED\xBF", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
        "\xF5",         "\xFF",     "\xC2\xC2",         "\x80"};
    for (std::size_t i = 0; i < most / 6; ++i) add(random_.pick(never_valid));
  }

  void add_sentence(const std::string& sentence) {
    const std::uint32_t widest =
        std::max(random_.between(1, 5), std::uint32_t(sentence.size() / 40));
    const bool cuts_characters = style_.claims.partial_characters && random_.percent(70);
    TokenIds tokens;
    std::vector<std::size_t> cuts{0};
    while (cuts.back() < sentence.size()) {
      std::size_t end = std::min(sentence.size(), cuts.back() + random_.between(1, widest));
      if (!cuts_characters) end = character_end(sentence, end);
      tokens.push_back(id_of(sentence.substr(cuts.back(), end - cuts.back())));
      cuts.push_back(end);
    }
    const std::size_t all = tokens.size();
    for (const std::size_t length : {all, all - std::min<std::size_t>(all, random_.between(1, 3)),
                                     std::size_t{random_.below(all + 1)}}) {
      subject_.inputs.push_back(prefix_of_tokens(tokens, length, style_.claims.rollback, random_));
      add_continuations(sentence.substr(cuts[length]));
    }
  }

 private:
  static std::size_t character_end(const std::string& text, std::size_t at) {
    while (at < text.size() && is_continuation_byte(text[at])) ++at;
    return at;
  }

  void learn_characters(const Expression& node) {
    if (node.kind == Expression::Kind::set) {
      std::ranges::copy(edge_characters(node), std::back_inserter(characters_));
    }
    for (std::string_view rest = node.text; !rest.empty();) {
      const char32_t code = take_code_point(rest);
      characters_.push_back(code);
      if (code > 0x7F) characters_.push_back(code ^ 1);
    }
  }

  std::string any_character() { return character_bytes(random_.pick(characters_)); }

  void add_continuations(const std::string& rest) {
    add(rest.substr(0, random_.percent(80) ? 12 : 300));
    add(rest.substr(0, random_.between(1, 6)));
    const std::string whole = rest.substr(0, character_end(rest, random_.below(5)));
    add(whole);
    add(whole + any_character());
    add((whole + any_character()).substr(0, whole.size() + random_.between(1, 2)));
    if (rest.size() <= 12) add(rest + any_character());
    if (!whole.empty()) add(whole + whole.back());
    if (!whole.empty() && random_.percent(30)) {
      std::string changed = whole;
      random_.pick(changed) ^= static_cast<char>(1 << random_.below(8));
      add(changed);
    }
  }

  void add(const std::string& token) {
    if (style_.allows(token)) id_of(token);
  }

  std::uint32_t id_of(const std::string& token) {
    const auto [entry, is_new] = ids_.emplace(token, ids_.size());
    if (is_new) subject_.vocabulary.push_back(token);
    return entry->second;
  }

  DecoderCase& subject_;
  const TokenStyle& style_;
  Random& random_;
  std::map<std::string, std::uint32_t> ids_;
  std::vector<char32_t> characters_{'a', 'b', 'z'};
};

}  // namespace

Expression character_text(char32_t code) {
  Expression text{.kind = Expression::Kind::text};
  append_utf8(text.text, code);
  return text;
}

std::vector<char32_t> edge_characters(const Expression& set) {
  std::vector<char32_t> codes{1,      'a',    0x7F,   0x80,    0x7FF,          0x800,
                              0xD7FF, 0xE000, 0xFFFF, 0x10000, last_code_point};
  for (const auto [first, last] : set.ranges) {
    codes.insert(codes.end(), {first - 1, first, last, last + 1});
    // At these, an earlier byte of the encoding changes.
    for (const char32_t low : {0x3FU, 0xFFFU, 0x3FFFFU}) {
      if ((first | low) >= last || last <= 0x7F) continue;
      codes.insert(codes.end(), {first | low, (first | low) + 1, (last & ~low) - 1, last & ~low});
    }
  }
  std::erase_if(codes, [](char32_t code) {
    return code > last_code_point || (code >= 0xD800 && code <= 0xDFFF);
  });
  return codes;
}

std::vector<std::string> random_sentences(const ExpressionGrammar& grammar, std::size_t count,
                                          bool only_ascii, Random& random) {
  std::vector<std::string> sentences;
  // With recursion a long text may have so many parses that a correct engine is slow.
  const std::size_t long_length = has_recursion(grammar, false) ? 48 : 300;
  const bool may_go_deep = count > 2 && size_of(grammar.bodies[grammar.start]) < 100;
  for (std::size_t attempt = 0; attempt < 12 * count && sentences.size() < count; ++attempt) {
    const bool is_last_resort = attempt >= 6 * count && sentences.empty();
    const bool is_long = random.percent(30);
    ExpressionGrammar deeper;
    if (is_long && may_go_deep && random.percent(50)) deeper = grammar;
    for (Expression& body : deeper.bodies) favour_long_words(body, random);
    const std::size_t most = is_last_resort ? 5000 : is_long ? long_length : 20;
    const auto leaves = random_derivation(deeper.bodies.empty() ? grammar : deeper, most, random);
    if (!leaves) continue;
    std::string sentence;
    const bool is_spelled = std::ranges::all_of(*leaves, [&](const Expression* leaf) {
      sentence += leaf->text;
      if (leaf->kind != Expression::Kind::set) return true;
      const char32_t code = random_set_member(*leaf, only_ascii, random);
      if (code <= last_code_point) append_utf8(sentence, code);
      return code <= last_code_point;
    });
    if (is_spelled) sentences.push_back(std::move(sentence));
  }
  return sentences;
}

void add_prefixes(DecoderCase& subject, const TokenStyle& style, std::size_t sentences,
                  Random& random) {
  TokenMaker maker(subject, style, random);
  maker.add_characters(6 * sentences);
  subject.inputs.emplace_back();
  for (const std::string& sentence :
       random_sentences(subject.grammar, sentences, !style.claims.unicode, random)) {
    maker.add_sentence(sentence);
    if (random.percent(30)) maker.add_sentence(sentence);
  }
  sort_prefixes(subject.inputs);
}

void add_prefixes_of_own_tokens(DecoderCase& subject, const DecoderClaims& claims, Random& random) {
  constexpr std::size_t longest_token = 32;
  std::unordered_map<std::string_view, std::uint32_t> ids;
  for (std::uint32_t id = 0; id < subject.vocabulary.size(); ++id) {
    if (claims.takes(subject.vocabulary[id])) ids.emplace(subject.vocabulary[id], id);
  }
  for (const std::string& sentence :
       random_sentences(subject.grammar, 4, !claims.unicode, random)) {
    TokenIds tokens;
    for (std::string_view rest = sentence; !rest.empty();) {
      TokenIds fitting;
      for (std::size_t length = 1; length <= std::min(rest.size(), longest_token); ++length) {
        const auto found = ids.find(rest.substr(0, length));
        if (found != ids.end()) fitting.push_back(found->second);
      }
      if (fitting.empty()) break;
      tokens.push_back(random.percent(60) ? fitting.back() : random.pick(fitting));
      rest.remove_prefix(subject.vocabulary[tokens.back()].size());
    }
    for (const std::size_t length : {tokens.size(), std::size_t{random.below(tokens.size() + 1)},
                                     std::size_t{random.below(tokens.size() + 1)}}) {
      subject.inputs.push_back(prefix_of_tokens(tokens, length, claims.rollback, random));
    }
  }
  subject.inputs.emplace_back();
  sort_prefixes(subject.inputs);
}

std::vector<bool> tokens_in_use(const DecoderCase& subject) {
  std::vector<bool> used(subject.vocabulary.size());
  for (const auto& [tokens, undone] : subject.inputs) {
    for (const std::uint32_t token : tokens) used[token] = true;
    for (const std::uint32_t token : undone) used[token] = true;
  }
  return used;
}

void keep_tokens(DecoderCase& subject, const TokenIds& kept) {
  TokenIds places(subject.vocabulary.size());
  TokenList vocabulary;
  for (const std::uint32_t token : kept) {
    places[token] = static_cast<std::uint32_t>(vocabulary.size());
    vocabulary.push_back(std::move(subject.vocabulary[token]));
  }
  subject.vocabulary = std::move(vocabulary);
  for (auto& [tokens, undone] : subject.inputs) {
    for (std::uint32_t& token : tokens) token = places[token];
    for (std::uint32_t& token : undone) token = places[token];
  }
}

}  // namespace parsecheck
