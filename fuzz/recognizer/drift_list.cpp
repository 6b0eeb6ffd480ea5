// Lists small edits of shortest sentences. A hand-written parser mostly drifts at one place of one
// rule: it misses the end of a range, miscounts, or leaves the place to a library that has a wider
// idea of blanks and digits. So each place of each rule is put into a shortest sentence, and gets
// first its own edges, then each edit of its parts, and last every stray character.

#include <algorithm>
#include <set>
#include <unordered_set>

#include "formats/text/ascii.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/recognizer/drift.hpp"

namespace parsecheck {
namespace {

using Context = Phrasebook::Context;

// Edits inside a token are made for this many of its spellings, and at this many of its places.
constexpr std::size_t spellings_edited = 40;
constexpr std::size_t places_edited = 40;

// What the usual functions for trimming, splitting and reading numbers let through.
constexpr std::string_view likely_strays[] = {
    " ", "\t", "\n", "\f", {"\0", 1}, "\x7F", "\u00A0", "\uFEFF", "\xFF",
    "+", "-",  "_",  ".",  "0",       "9",    "\u0660", "a"};

std::string utf8_of_code(char32_t code) {
  std::string text;
  append_utf8(text, code);
  return text;
}

std::vector<std::string> stray_characters() {
  std::vector<std::string> strays;
  for (char32_t code = 0; code < 0x80; ++code) strays.push_back(utf8_of_code(code));
  const std::initializer_list<char32_t> others[] = {
      // Blanks, line ends and the byte order mark.
      {0x85, 0xA0, 0x1680, 0x180E, 0x2003, 0x200B, 0x2028, 0x2029, 0x202F, 0x3000, 0xFEFF},
      // Digits of other scripts.
      {0xB2, 0x660, 0x661, 0x967, 0xFF10, 0xFF11, 0x1D7CF},
      // Letters. The other case of the first four is in ASCII.
      {0x130, 0x131, 0x17F, 0x212A, 0xE9, 0x4E2D, 0x10400},
      // The ends of each length of UTF-8. Surrogates and 0x110000 give broken UTF-8.
      {0x80, 0x7FF, 0x800, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0xFFFD, 0xFFFF, 0x10000, 0x10FFFF,
       0x110000}};
  for (const auto& codes : others) {
    for (const char32_t code : codes) strays.push_back(utf8_of_code(code));
  }
  // Stray bytes, characters that are cut short, and characters that are written too long.
  strays.insert(strays.end(),
                {"\x80", "\xA0", "\xFF", "\xC3", "\xE4\xB8", "\xC0\x80", "\xE0\x80\xAF", "\r\n"});
  return strays;
}

std::string with_case_swapped(std::string text) {
  for (char& byte : text) {
    if (ascii::is_lower(static_cast<char>(byte | ' '))) byte ^= ' ';
  }
  return text;
}

}  // namespace

class DriftList::Builder {
 public:
  Builder(const Phrasebook& book, DriftList& list) : book_(book), list_(list) {}

  void build() {
    for (Symbol symbol = 0; symbol < book_.grammar.symbol_count(); ++symbol) {
      if (!book_.context(symbol)) continue;
      symbol_ = symbol;
      if (!book_.grammar.is_terminal(symbol) || book_.level == TextLevel::lexer) {
        edit_inside(*book_.context(symbol), book_.spellings(symbol));
      }
      for (const RuleId rule : book_.rules_of(symbol)) edit_rule(rule);
    }
    symbol_ = book_.grammar.start;
    if (const auto& sentence = book_.plainest(symbol_)) {
      add_edges({}, book_.spellings(symbol_));
      for (const Context& context : {Context{"", *sentence}, Context{*sentence, ""}}) {
        add_edges(context, book_.skipped());
        edit_inside(context, book_.skipped());
      }
    }
    list_in_order(edges_);
    list_.edges_ = list_.listed_.size();
    list_in_order(edits_);
    std::ranges::stable_sort(list_.sites_, {}, [](const Site& site) {
      return site.context.before.size() + site.context.after.size();
    });
  }

 private:
  void list_in_order(std::vector<DriftText>& texts) {
    std::ranges::stable_sort(texts, {}, [](const DriftText& each) { return each.text.size(); });
    for (DriftText& each : texts) {
      if (texts_.insert(each.text).second) list_.listed_.push_back(std::move(each));
    }
  }

  void edit_rule(RuleId rule) {
    const Word& rhs = book_.grammar.rules[rule].rhs;
    edges_.push_back({book_.sentence_with(rule).value(), "nothing changed", symbol_});
    for (std::size_t at = 0; at <= rhs.size(); ++at) {
      add_site(with_gaps(book_.context(rule, at, at)), false);
      if (at == rhs.size()) break;
      const Context context = book_.context(rule, at, at + 1);
      const std::string& own = book_.plainest(rhs[at]).value();
      const auto add = [&](const Context& around, std::string_view text, const char* edit) {
        edits_.push_back({book_.around(around, text), edit, symbol_});
      };
      if (rhs.size() == 1 || placed_.insert({rhs[at], symbol_}).second) {
        add_edges(context, book_.spellings(rhs[at]));
      }
      if (own.empty()) continue;
      add(context, "", "dropped");
      add(context, book_.joined(own, own), "doubled");
      add({context.before}, "", "cut off");
      add(context, with_case_swapped(own), "the other letter case");
      if (at + 1 < rhs.size()) {
        add(book_.context(rule, at, at + 2), book_.joined(*book_.plainest(rhs[at + 1]), own),
            "swapped");
      }
      add_site(with_gaps(context), true);
    }
  }

  void add_edges(const Context& context, const std::vector<std::string>& spellings) {
    for (const std::string& spelling : spellings) {
      edges_.push_back({book_.around(context, spelling), "another spelling", symbol_});
      if (book_.level == TextLevel::tokens) continue;
      const std::vector<std::size_t> cuts = character_cuts(spelling);
      for (std::size_t i = 0; i + 1 < std::min(cuts.size(), places_edited); ++i) {
        std::string_view rest = std::string_view(spelling).substr(cuts[i]);
        const char32_t code = take_code_point(rest);
        for (const char32_t past : {code - 1, code + 1}) {
          if (past > last_code_point + 1) continue;
          const std::string text = spelling.substr(0, cuts[i]) + utf8_of_code(past).append(rest);
          (cuts.size() == 2 ? edges_ : edits_)
              .push_back({book_.around(context, text), "one past a character", symbol_});
        }
      }
    }
  }

  // The characters of a token or a sample are no symbols of the grammar, so they are edited here.
  void edit_inside(const Context& bare, const std::vector<std::string>& spellings) {
    if (book_.level == TextLevel::tokens) return;
    const Context context = with_gaps(bare);
    for (const std::string& text : spellings | std::views::take(spellings_edited)) {
      const std::vector<std::size_t> cuts = character_cuts(text);
      for (std::size_t i = 0; i < std::min(cuts.size(), places_edited); ++i) {
        const std::string before = context.before + text.substr(0, cuts[i]);
        add_site({before, text.substr(cuts[i]) + context.after}, false);
        if (cuts[i] == text.size()) break;
        const std::string own = text.substr(cuts[i], cuts[i + 1] - cuts[i]);
        const std::string after = text.substr(cuts[i + 1]) + context.after;
        const auto add = [&](const std::string& part, const char* edit) {
          edits_.push_back({std::string(before).append(part).append(after), edit, symbol_});
        };
        add("", "a character dropped");
        add(own + own, "a character doubled");
        add(with_case_swapped(own), "the other letter case");
        add_site({before, after}, true);
      }
    }
  }

  Context with_gaps(Context context) const {
    if (!context.before.empty()) context.before += book_.gap();
    if (!context.after.empty()) context.after.insert(0, book_.gap());
    return context;
  }

  void add_site(Context context, bool replaces) {
    if (!contexts_.emplace(context.before, context.after).second) return;
    list_.sites_.push_back({std::move(context), symbol_, replaces});
  }

  const Phrasebook& book_;
  DriftList& list_;
  Symbol symbol_ = 0;  // that is being edited
  std::vector<DriftText> edges_;
  std::vector<DriftText> edits_;
  std::unordered_set<std::string> texts_;
  std::set<std::pair<std::string, std::string>> contexts_;
  std::set<std::pair<Symbol, Symbol>> placed_;  // a symbol, and one in whose rules it had its edges
};

DriftList::DriftList(const Phrasebook& book) {
  for (const auto& [terminal, text] : book.foreign) strays_.push_back(text);
  if (book.level != TextLevel::tokens) {
    std::ranges::move(stray_characters(), std::back_inserter(strays_));
  }
  const auto add = [&](const std::string& text) {
    if (book.level == TextLevel::tokens || character_count(text) > 1) strays_.push_back(text);
  };
  for (const Symbol terminal : book.grammar.terminals()) {
    if (book.plainest(terminal) && !book.foreign.contains(terminal)) add(*book.plainest(terminal));
  }
  std::ranges::for_each(book.skipped() | std::views::take(spellings_edited), add);
  const auto is_likely = [&](const std::string& stray) {
    const auto foreign = book.foreign | std::views::values;
    return std::ranges::count(likely_strays, stray) + std::ranges::count(foreign, stray) > 0;
  };
  likely_ = strays_.size() - std::ranges::stable_partition(strays_, is_likely).size();
  Builder(book, *this).build();
}

DriftText DriftList::at(std::size_t index) const {
  if (index < listed_.size()) return listed_[index];
  index -= listed_.size();
  const bool is_likely = index < sites_.size() * likely_;
  if (!is_likely) index -= sites_.size() * likely_;
  const std::size_t count = is_likely ? likely_ : strays_.size() - likely_;
  const Site& site = sites_[index / count];
  const std::string& stray = strays_[(is_likely ? 0 : likely_) + index % count];
  return {site.context.before + stray + site.context.after,
          site.replaces ? "a stray instead" : "a stray added", site.symbol};
}

}  // namespace parsecheck
