// Finds the rule to name in a finding, from the shrunk text alone.
//
// In a rejected sentence, shrinking has made every part as plain as the failure allows. So the
// parts that are still not plain are the cause, and the smallest rule around them is blamed.
//
// An accepted non-sentence is first repaired with one edit, and the rule that holds the edit is
// blamed. Of several repairs the nearest is taken: +0 becomes -0 and blames the number, while a
// form feed before 0 becomes another blank and blames the white space.

#include "fuzz/recognizer/blame.hpp"

#include <algorithm>
#include <set>

#include "formats/text/ascii.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// A lexer fails at the start of a token, so the wrong character may be this far on.
constexpr std::size_t places_in_a_token = 24;
constexpr std::size_t most_tried_tokens = 40;

// The characters that a parser most likely takes this one for.
std::vector<std::string> look_alikes(std::string_view character) {
  const bool is_blank = space_length(character) > 0;
  const char32_t code = take_code_point(character);
  if (code == any_junk) return {};
  std::vector<char32_t> codes{code + 1, code - 1, code + 2, code - 2};
  if (code >= 'A' && code <= 'z') codes.push_back(code ^ ' ');
  if (is_blank || code < ' ' || code == 0x7F || code == 0xFEFF) codes.push_back(' ');
  if (code > 0x7F && !is_blank) codes.insert(codes.end(), {0xE9, '0', 'a'});
  std::vector<std::string> texts;
  for (const char32_t each : codes) {
    if (each <= last_code_point) append_utf8(texts.emplace_back(), each);
  }
  return texts;
}

class Repairer {
 public:
  Repairer(const Phrasebook& book, const std::string& text, const TextReading& reading)
      : book_(book), text_(text), reading_(reading), cuts_(character_cuts(text)) {
    first_ = std::ranges::lower_bound(cuts_, reading.error_at) - cuts_.begin();
    const bool is_token = reading.unexpected != book.specification.rules().stray;
    end_ = is_token ? reading.error_end : cuts_[std::min(first_ + 1, cuts_.size() - 1)];
    for (const Symbol terminal : reading.expected) {
      if (book.plainest(terminal)) expected_.push_back(*book.plainest(terminal));
    }
    std::ranges::sort(expected_, {}, plainness_of);
    expected_.resize(std::min(expected_.size(), most_tried_tokens));
  }

  std::optional<TextRepair> with_one_edit() {
    const std::size_t at = reading_.error_at;
    const auto is_inserted = [&](const std::string& token) { return tries(at, at, token, false); };
    const auto is_swapped = [&](const std::string& token) { return tries(at, end_, token, true); };
    const bool is_found =
        swaps_a_character() || shortens_a_run() || (end_ > at && tries(at, end_, "", false)) ||
        std::ranges::any_of(expected_, is_inserted) ||
        (end_ > at && std::ranges::any_of(expected_, is_swapped)) || edits_a_character();
    return is_found ? repair_ : std::nullopt;
  }

  // Keeps only the text before the error, and ends it as some shortest sentence ends.
  std::optional<TextRepair> with_new_ending() {
    std::set<std::pair<std::size_t, std::string>> endings;
    for (const Symbol symbol : book_.grammar.nonterminals()) {
      if (!book_.context(symbol)) continue;
      for (const RuleId rule : book_.rules_of(symbol)) {
        const Word& rhs = book_.grammar.rules[rule].rhs;
        for (std::size_t at = 0; at < rhs.size(); ++at) {
          const std::string& own = *book_.plainest(rhs[at]);
          const auto starts_it = [&](const std::string& token) { return own.starts_with(token); };
          if (std::ranges::none_of(expected_, starts_it)) continue;
          const std::string ending = book_.context(rule, at, at).after;
          endings.emplace(ending.size(), ending);
        }
      }
    }
    for (const auto& [size, ending] : endings | std::views::take(most_tried_tokens)) {
      if (!tries(reading_.error_at, text_.size(), ending, false)) continue;
      repair_->end = repair_->begin;
      return repair_;
    }
    return std::nullopt;
  }

 private:
  // The characters from the error on that may be the wrong one.
  std::size_t last_suspect() const {
    const std::size_t count = book_.level == TextLevel::lexer        ? places_in_a_token
                              : book_.level == TextLevel::characters ? 1
                                                                     : 0;
    return std::min(first_ + count, cuts_.size() - 1);
  }

  bool swaps(std::size_t i, bool is_swap) {
    const auto alike = look_alikes(text_.substr(cuts_[i], cuts_[i + 1] - cuts_[i]));
    return std::ranges::any_of(alike, [&](const std::string& other) {
      return tries(cuts_[i], cuts_[i + 1], other, is_swap, false);
    });
  }

  bool swaps_a_character() {
    for (std::size_t i = first_; i < last_suspect(); ++i) {
      if (swaps(i, true)) return true;
    }
    // The error may show one character late, as after a leading zero.
    const bool follows_one = first_ > 0 && first_ < last_suspect();
    return follows_one && text_[cuts_[first_]] != any_junk && swaps(first_ - 1, false);
  }

  // If any of three characters may go, there is one too many of them. The middle one is inside the
  // rule that counts them, while the last is past its end.
  bool shortens_a_run() {
    const auto drops = [&](std::size_t i) { return tries(cuts_[i], cuts_[i + 1], "", false); };
    return first_ >= 2 && first_ < last_suspect() && drops(first_) && drops(first_ - 2) &&
           drops(first_ - 1);
  }

  bool edits_a_character() {
    if (book_.level == TextLevel::tokens) return false;
    for (std::size_t i = first_ - (first_ > 0 ? 1 : 0); i < last_suspect(); ++i) {
      if (tries(cuts_[i], cuts_[i + 1], "", false, false) ||
          tries(cuts_[i + 1], cuts_[i + 1], "0", false, false)) {
        return true;
      }
    }
    return false;
  }

  bool tries(std::size_t from, std::size_t to, const std::string& part, bool is_swap,
             bool is_token = true) {
    const std::string gap = is_token && !part.empty() ? book_.gap() : "";
    std::string sentence = text_.substr(0, from) + gap + part + gap + text_.substr(to);
    if (!book_.specification.contains(sentence)) return false;
    repair_ = {std::move(sentence), from, from + part.size() + 2 * gap.size(), to - from, is_swap};
    return true;
  }

  const Phrasebook& book_;
  const std::string& text_;
  const TextReading& reading_;
  std::vector<std::size_t> cuts_;
  std::size_t first_ = 0;  // the character at the error
  std::size_t end_ = 0;    // of the wrong token or character
  std::vector<std::string> expected_;
  std::optional<TextRepair> repair_;
};

// A rule for one character says little about the place if several rules use it, or if its name is
// in capitals, like DIGIT.
bool is_shared_class(const Phrasebook& book, const TextPart& part, std::string_view sentence) {
  if (book.level != TextLevel::characters || character_count(part.in(sentence)) != 1) return false;
  std::set<std::string> users;
  for (const Rule& rule : book.grammar.rules) {
    if (book.names[rule.lhs].name == book.names[part.symbol].name) {
      if (rule.rhs.size() != 1) return false;
    } else if (std::ranges::count(rule.rhs, part.symbol) > 0) {
      users.insert(book.names[rule.lhs].name);
    }
  }
  return users.size() > 1 || std::ranges::none_of(book.names[part.symbol].name, ascii::is_lower);
}

// The nearest part, from this one up, that the user would know by name.
WrittenRuleName named_around(const Phrasebook& book, const std::vector<TextPart>& parts,
                             std::size_t index, std::string_view sentence) {
  for (; index > 0; index = parts[index].parent) {
    const Symbol symbol = parts[index].symbol;
    const bool is_named =
        book.grammar.is_terminal(symbol)
            ? book.level == TextLevel::lexer && book.spellings(symbol).size() > 1
            : !book.names[symbol].is_helper && !is_shared_class(book, parts[index], sentence);
    if (is_named) break;
  }
  return book.names[parts[index].symbol];
}

const WrittenRuleName skipped_text{"the text between tokens"};

WrittenRuleName blamed_for_sentence(const Phrasebook& book, const std::string& text) {
  const std::vector<TextPart> parts = book.specification.parts_of(text);
  if (parts.empty()) return book.names[book.grammar.start];
  const auto without_gaps = [&](std::string_view part) {
    std::string bare(part);
    if (!book.gap().empty()) std::erase(bare, ' ');
    return bare;
  };
  std::string tokens;
  std::vector<std::vector<std::size_t>> odd_children(parts.size());
  std::vector<bool> is_sampled(parts.size());
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const TextPart& part = parts[i];
    if (book.grammar.is_terminal(part.symbol)) tokens += part.in(text);
    is_sampled[i] = is_sampled[part.parent] || !book.spellings(parts[part.parent].symbol).empty();
    const std::string plainest = book.plainest(part.symbol).value_or("");
    if (!is_sampled[i] && without_gaps(part.in(text)) != without_gaps(plainest)) {
      odd_children[part.parent].push_back(i);
    }
  }
  if (without_gaps(tokens) != without_gaps(text)) return skipped_text;
  std::size_t index = 0;
  while (odd_children[index].size() == 1) index = odd_children[index][0];
  // Of the rules that hold the same text, the innermost says most.
  for (std::size_t i = index + 1; i < parts.size() && odd_children[index].empty(); ++i) {
    const bool is_all = parts[i].begin == parts[index].begin && parts[i].end == parts[index].end;
    if (parts[i].parent == index && is_all && !is_sampled[i] && !text.empty()) index = i;
  }
  return named_around(book, parts, index, text);
}

WrittenRuleName blamed_for_repair(const Phrasebook& book, const TextRepair& repair) {
  const std::vector<TextPart> parts = book.specification.parts_of(repair.sentence);
  if (parts.empty()) return book.names[book.grammar.start];
  std::size_t begin = repair.begin;
  std::size_t end = repair.end;
  if (!book.gap().empty() && end - begin > 2 && repair.sentence[begin] == ' ') ++begin, --end;
  std::size_t index = 0;
  bool is_in_a_token = false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const TextPart& part = parts[i];
    if (part.begin > begin || part.end < end) continue;
    is_in_a_token = is_in_a_token || book.grammar.is_terminal(part.symbol);
    // A part that was missing is not to blame, but the rule that needs it.
    const bool holds_more =
        begin == end ? part.begin < begin && end < part.end : part.end - part.begin > end - begin;
    if (repair.is_swap || holds_more) index = i;
  }
  if (repair.is_swap && !is_in_a_token) return skipped_text;
  return named_around(book, parts, index, repair.sentence);
}

}  // namespace

std::optional<TextRepair> repair_of(const Phrasebook& book, const std::string& text,
                                    const TextReading& reading) {
  return Repairer(book, text, reading).with_one_edit();
}

WrittenRuleName blamed_rule(const Phrasebook& book, const std::string& text) {
  const TextReading reading = book.specification.read(text);
  if (reading.is_sentence == true) return blamed_for_sentence(book, text);
  Repairer repairer(book, text, reading);
  std::optional<TextRepair> repair = repairer.with_one_edit();
  if (!repair) repair = repairer.with_new_ending();
  return repair ? blamed_for_repair(book, *repair) : book.names[book.grammar.start];
}

std::string offender_in(const Phrasebook& book, const std::string& text,
                        const TextReading& reading) {
  if (!reading.unexpected) return "";
  const std::string rest = text.substr(reading.error_at);
  if (book.level == TextLevel::characters ||
      reading.unexpected == book.specification.rules().stray) {
    return rest.substr(0, std::max<std::size_t>(character_length(rest), 1));
  }
  return book.grammar.names[*reading.unexpected];
}

}  // namespace parsecheck
