#include "fuzz/scanner/scanner.hpp"

namespace parsecheck {
namespace {

Regex one_or_more(Regex part) { return repeated(std::move(part), 1, Regex::unbounded); }

ScannerCase with_many_texts(Scanner scanner, Random& random) {
  std::vector<std::string> texts = test_texts(scanner, random, 32, random.percent(80) ? 20 : 80);
  return {std::move(scanner), std::move(texts)};
}

ScannerCase overlapping(const ScannerClaims&, Random& random) {
  const RegexStyle style = RegexStyle::drawn(random, false);
  return with_many_texts(random_scanner(style, random.between(1, 6), random), random);
}

ScannerCase with_contexts(const ScannerClaims& claims, Random& random) {
  const RegexStyle style = RegexStyle::drawn(random, false);
  Scanner scanner = random_scanner(style, random.between(1, 5), random);
  add_contexts(scanner, style, random);
  if (!claims.conditions) scanner.conditions.resize(1);
  for (ScannerRule& rule : scanner.rules) {
    if (!claims.line_starts) rule.line_start = false;
    if (!claims.conditions) rule = {rule.pattern, rule.trailing, rule.line_start};
    if (!claims.takes(rule)) rule.trailing.reset();
  }
  return with_many_texts(std::move(scanner), random);
}

// Short tokens, and long ones that begin alike and fail only at their last byte.
ScannerCase backing_up(const ScannerClaims&, Random& random) {
  const RegexStyle style = RegexStyle::drawn(random, false);
  const std::string letters = style.letters + 'z';
  const std::string unit = random_word(style.letters, random.between(1, 3), random);
  Scanner scanner = random_scanner(style, random.below(3), random);
  scanner.rules.push_back({literal(unit.substr(0, random.between(1, unit.size())))});
  for (std::uint32_t left = random.between(1, 3); left > 0; --left) {
    const std::uint32_t turns = random.between(1, 5);
    const Regex body =
        repeated(literal(unit), turns, random.percent(50) ? turns : Regex::unbounded);
    scanner.rules.push_back({{.parts = {body, literal(random_word(letters, left, random))}}});
  }
  random.shuffle(scanner.rules);
  ScannerCase subject = with_many_texts(std::move(scanner), random);
  std::string run;
  for (int turns = 1; turns <= 40; ++turns) {
    run += unit;
    if (turns <= 6 || turns == 40) subject.inputs.push_back(run + random_word(letters, 2, random));
  }
  return subject;
}

// Every keyword occurs in some input, so a wrong number for any rule is noticed.
ScannerCase keywords(std::size_t count, Random& random) {
  const std::string_view letters = count > 20 || random.percent(50) ? "abcdef" : "ab";
  Scanner scanner;
  std::vector<std::string> lines(1 + count / 8);
  for (std::size_t each = 0; each < count; ++each) {
    const std::string word = random_word(letters, random.between(count > 20 ? 3 : 1, 5), random);
    scanner.rules.push_back({literal(word)});
    lines[each / 8] += word + ' ';
  }
  const std::size_t place = random.percent(75) ? count : random.below(count);
  scanner.rules.insert(scanner.rules.begin() + static_cast<std::ptrdiff_t>(place),
                       {one_or_more(any_of(ByteSet::range('a', random.percent(50) ? 'z' : 'b')))});
  scanner.rules.push_back({one_or_more(letter(' '))});
  ScannerCase subject = with_many_texts(std::move(scanner), random);
  subject.inputs.insert(subject.inputs.end(), lines.begin(), lines.end());
  return subject;
}

ScannerCase few_keywords(const ScannerClaims&, Random& random) {
  return keywords(random.between(2, 10), random);
}

// At or just above 64, 128 or 256, where a bit set or a number in one byte overflows.
std::uint32_t boundary(Random& random) { return (64U << random.below(3)) + random.below(4); }

ScannerCase many_rules(const ScannerClaims&, Random& random) {
  return keywords(boundary(random), random);
}

// A chain of states, or the 2^n states that remember the last n bytes.
ScannerCase many_states(const ScannerClaims&, Random& random) {
  const Regex either = any_of(ByteSet::range('a', 'b'));
  const std::uint32_t distance = random.between(5, 7);
  const Regex large = random.percent(50) ? literal(random_word("ab", boundary(random), random))
                                         : Regex{.parts = {one_or_more(either), letter('a'),
                                                           repeated(either, distance, distance)}};
  Scanner scanner{{{large}, {either}}};
  random.shuffle(scanner.rules);
  std::vector<std::string> texts = test_texts(scanner, random, 16, 600);
  return {std::move(scanner), std::move(texts)};
}

// Buffers usually have 2^n bytes. These tokens end near the end of a buffer, or do not fit in one.
ScannerCase long_tokens(const ScannerClaims&, Random& random) {
  const Regex body = one_or_more(any_of(ByteSet::range('a', 'b')));
  ScannerCase subject{{{{body}, {letter(' ')}, {{.parts = {body, literal("cd")}}}}}};
  for (const std::string_view ending : {"", " a", "cd", "c"}) {
    const std::size_t length = (1024U << random.below(6)) + random.below(6) - 3;
    const std::string before(random.below(3), ' ');
    subject.inputs.push_back(before + random_word("ab", length, random) + std::string(ending));
  }
  return subject;
}

Strategy tiny(const ScannerClaims& claims) {
  const auto scanners = std::make_shared<FilteredEnumerator<ScannerEnumerator>>();
  return {"tiny", 6, [claims, scanners](Turn& turn) {
            const auto is_taken = [&](const ScannerEnumerator& at) {
              return claims.takes(at.scanner());
            };
            return scanners->at(turn.rank, is_taken).current();
          }};
}

}  // namespace

std::vector<Strategy> strategies_for(const ScannerClaims& claims, std::uint64_t /*seed*/) {
  const auto by = [&](ScannerCase (*make)(const ScannerClaims&, Random&)) {
    return [claims, make](Turn& turn) {
      ScannerCase subject = make(claims, turn.random);
      for (int tries = 0; tries < 30 && !claims.takes(subject.scanner); ++tries) {
        subject = make(claims, turn.random);
      }
      return Case(std::move(subject));
    };
  };
  const bool has_contexts = claims.trailing_context || claims.line_starts || claims.conditions;
  return {tiny(claims),
          {"overlapping rules", 10, by(overlapping)},
          {"contexts and conditions", has_contexts ? 10U : 0U, by(with_contexts)},
          {"backing up", 5, by(backing_up)},
          {"keywords", 2, by(few_keywords)},
          {"many rules", 1, by(many_rules)},
          {"many states", 1, by(many_states)},
          {"long tokens", 1, by(long_tokens)}};
}

}  // namespace parsecheck
