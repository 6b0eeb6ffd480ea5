#include "fuzz/scanner/scanner.hpp"

namespace parsecheck {
namespace {

// Within these limits the reference judges a scanner quickly.
constexpr std::uint64_t max_rule_size = 14;
constexpr std::size_t max_rules = 7;

Regex overlapping(const Regex& earlier, const RegexStyle& style, Random& random) {
  switch (random.below(4)) {
    case 0:
      return literal(sample_of(earlier, random));
    case 1:
      return {.parts = {repeated(earlier, random.below(2), Regex::unbounded),
                        random_regex(style, 1, random)}};
    default:
      return mutated(earlier, style, random);
  }
}

void add_rule(Scanner& scanner, const RegexStyle& style, Random& random) {
  Regex pattern;
  do {
    pattern = !scanner.rules.empty() && random.percent(45)
                  ? overlapping(random.pick(scanner.rules).pattern, style, random)
                  : random_regex(style, random.between(1, 7), random);
  } while (unrolled_size(pattern) > max_rule_size);
  scanner.rules.insert(scanner.rules.begin() + random.below(scanner.rules.size() + 1),
                       {std::move(pattern)});
}

ScannerCase with_texts(Scanner scanner, Random& random) {
  std::vector<std::string> texts = test_texts(scanner, random, 6, random.percent(80) ? 16 : 60);
  // A scanner may keep one bit for each position. Testing that takes a text of over 64 bytes.
  if (random.percent(6)) {
    std::string text;
    while (text.size() < 140) text += random.pick(texts) + sample_of(any_of(~ByteSet{}), random);
    texts.push_back(std::move(text));
  }
  return {std::move(scanner), std::move(texts)};
}

}  // namespace

Scanner random_scanner(const RegexStyle& style, std::uint32_t rules, Random& random) {
  Scanner scanner;
  while (scanner.rules.size() < rules) add_rule(scanner, style, random);
  // Without a rule that matches any byte, most texts end in an error after a token or two.
  if (random.percent(50)) scanner.rules.push_back({any_of(~ByteSet{})});
  return scanner;
}

void add_contexts(Scanner& scanner, const RegexStyle& style, Random& random) {
  if (scanner.conditions.size() < 3 && random.percent(60)) {
    for (std::uint32_t left = random.between(1, 2); left > 0; --left) {
      scanner.conditions.push_back("C" + std::to_string(scanner.conditions.size()));
    }
  }
  const std::size_t conditions = scanner.conditions.size();
  const std::uint32_t trailing_percent = random.below(2) * 35;
  const std::uint32_t line_percent = random.below(2) * 30;
  for (ScannerRule& rule : scanner.rules) {
    if (random.percent(trailing_percent)) {
      rule.trailing = random_regex(style, random.between(1, 3), random);
    }
    rule.line_start = random.percent(line_percent);
    if (conditions == 1) continue;
    rule.conditions.clear();
    for (Condition condition = 0; condition < conditions; ++condition) {
      if (random.percent(70)) rule.conditions.push_back(condition);
    }
    if (rule.conditions.empty()) rule.conditions.push_back(0);
    if (random.percent(45)) rule.switch_to = random.below(conditions);
  }
}

ScannerCase random_scanner_case(Random& random, std::uint32_t scale) {
  const RegexStyle style = RegexStyle::drawn(random, false);
  Scanner scanner = random_scanner(style, random.between(1, 2 + scale / 30), random);
  if (random.percent(45)) add_contexts(scanner, style, random);
  return with_texts(std::move(scanner), random);
}

ScannerCase mutated_scanner_case(const ScannerCase& subject, Random& random) {
  const RegexStyle style = RegexStyle::drawn(random, false);
  Scanner scanner = subject.scanner;
  auto& rules = scanner.rules;
  const std::uint32_t edit = rules.empty() ? 0 : random.below(8);
  if (edit == 0 && rules.size() < max_rules) {
    add_rule(scanner, style, random);
  } else if (edit <= 1) {
    rules.erase(rules.begin() + random.below(rules.size()));
  } else if (edit == 2) {
    random.shuffle(rules);
  } else if (edit == 3) {
    add_contexts(scanner, style, random);
  } else if (edit <= 6) {
    Regex& pattern = random.pick(rules).pattern;
    Regex changed = mutated(pattern, style, random);
    if (unrolled_size(changed) <= max_rule_size) pattern = std::move(changed);
  }
  return with_texts(std::move(scanner), random);
}

ScannerCase crossed_case(const ScannerCase& host, const ScannerCase& donor, Random& random) {
  if (donor.scanner.rules.empty()) return host;
  Scanner scanner = host.scanner;
  auto& rules = scanner.rules;
  const ScannerRule& given = random.pick(donor.scanner.rules);
  if (rules.size() >= max_rules) rules.erase(rules.begin() + random.below(rules.size()));
  // The donor's start conditions mean nothing here.
  rules.insert(rules.begin() + random.below(rules.size() + 1),
               {given.pattern, given.trailing, given.line_start});
  std::vector<std::string> texts = test_texts(scanner, random, 6, 16);
  return {std::move(scanner), std::move(texts)};
}

// A token that is started and not finished makes a scanner back up, and more so when it is
// repeated.
std::vector<std::string> test_texts(const Scanner& scanner, Random& random, std::size_t count,
                                    std::size_t max_length) {
  Regex rules{.kind = Regex::Kind::choice};
  for (const ScannerRule& rule : scanner.rules) {
    Regex whole{.parts = {rule.pattern, rule.trailing.value_or(Regex{})}};
    if (rule.line_start) rules.parts.push_back({.parts = {letter('\n'), whole}});
    rules.parts.push_back(std::move(whole));
  }
  if (rules.parts.empty()) return {"", "a"};
  return gathered_texts(alphabet_of(rules), random, count, max_length, [&] {
    std::string text;
    for (std::uint32_t left = random.between(1, random.percent(70) ? 4 : 12); left > 0; --left) {
      std::string token = sample_of(rules, random, random.percent(80) ? 2 : 8);
      if (random.percent(20)) token.resize(random.below(token.size() + 1));
      for (std::uint32_t times = random.percent(85) ? 1 : 5; times > 0; --times) text += token;
    }
    return text;
  });
}

}  // namespace parsecheck
