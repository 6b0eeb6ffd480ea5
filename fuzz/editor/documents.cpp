#include <algorithm>
#include <array>

#include "fuzz/editor/editor.hpp"
#include "fuzz/expression/grammar.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"
#include "reference/editor/lexemes.hpp"

namespace parsecheck {
namespace {

// A document in the making.
class Typist {
 public:
  Typist(std::u32string text, Random& random)
      : document_{text}, text_(std::move(text)), random_(random) {}

  const std::u32string& text() const { return text_; }

  // A short insertion may be typed letter by letter. Returns the edit that takes it all back.
  TextEdit make(const TextEdit& edit) {
    TextEdit undo{edit.from, edit.from + edit.insert.size(),
                  text_.substr(edit.from, edit.to - edit.from)};
    const bool is_typed = edit.insert.size() <= 4 && random_.percent(30);
    const std::size_t at_once =
        is_typed ? std::min<std::size_t>(1, edit.insert.size()) : edit.insert.size();
    document_.edits.push_back({edit.from, edit.to, edit.insert.substr(0, at_once)});
    for (std::size_t i = at_once; i < edit.insert.size(); ++i) {
      document_.edits.push_back({edit.from + i, edit.from + i, edit.insert.substr(i, 1)});
    }
    edit.apply(text_);
    return undo;
  }

  // A file may well be broken when it is opened, so the first edit is often made beforehand.
  Document finished() && {
    if (document_.edits.size() > 1 && random_.percent(40)) {
      document_.edits[0].apply(document_.text);
      document_.edits.erase(document_.edits.begin());
    }
    return std::move(document_);
  }

 private:
  Document document_;
  std::u32string text_;
  Random& random_;
};

// One of the places from 0 to `size`. People often edit at either end.
std::size_t place_to_edit(std::size_t size, Random& random) {
  const std::size_t near = std::min<std::size_t>(size, random.percent(60) ? 0 : random.below(4));
  if (random.percent(40)) return random.percent(50) ? near : size - near;
  return random.below(size + 1);
}

class DocumentMaker {
 public:
  DocumentMaker(const EditorCase& subject, const Grammar& plain, Random& random)
      : subject_(subject), plain_(plain), random_(random) {}

  Document unedited(std::size_t length) {
    std::u32string text = spelled(sentence(length)) + gap();
    while (random_.percent(35)) any_edit(text).apply(text);
    return {text};
  }

  Document edited(std::size_t length) {
    Typist typist(spelled(sentence(length)) + gap(), random_);
    for (std::uint32_t left = random_.between(2, 4); left > 0; --left) {
      if (random_.percent(40)) {
        typist.make(edit_to_a_sentence(typist.text()));
        continue;
      }
      const TextEdit undo = typist.make(any_edit(typist.text()));
      if (random_.percent(25)) typist.make(typist.make(any_edit(typist.text())));
      typist.make(undo);
    }
    return std::move(typist).finished();
  }

 private:
  // Its length comes from recursion, or from lists with many rounds.
  Word sentence(std::size_t length) {
    for (int tries = 0; tries < 8; ++tries) {
      ExpressionGrammar stretched = subject_.grammar;
      bool has_long_list = false;
      for (Expression& body : stretched.bodies) {
        for (Expression* node : nodes_of(body)) {
          if (node->max != Expression::unbounded || random_.percent(40)) continue;
          node->min += random_.below(length / 2 + 1);
          has_long_list = true;
        }
      }
      const auto leaves = random_derivation(stretched, length, random_);
      if (!leaves || (!has_long_list && length > 8)) continue;
      Word word;
      for (const Expression* leaf : *leaves) {
        word.push_back(static_cast<Symbol>(leaf->number - stretched.bodies.size()));
      }
      return word;
    }
    const bool is_bushy = length < 200 && random_.percent(60);
    return (is_bushy ? sentences_.bushy(random_, length) : sentences_.deep(random_, length))
        .value_or(Word{});
  }

  // Tools keep lengths, lines and lookahead in small fields, so a few pieces pass 8 or 16 bits.
  std::u32string spelled(const Spelling& spelling) {
    std::u32string inner = spelling.tail;
    if (!spelling.end.empty()) inner = random_.percent(50) ? U"ab " : U"a \n\n#{é丰😀";
    if (!spelling.end.empty()) std::erase(inner, spelling.end[0]);
    std::size_t length = random_.below(4);
    if (!inner.empty() && long_pieces_ > 0 && random_.percent(10)) {
      constexpr std::array lengths{30U, 30U, 30U, 60U, 60U, 130U, 270U, 270U};
      length = random_.below(200) == 0 ? 66'000 : random_.pick(lengths);
      --long_pieces_;
    }
    std::u32string text = spelling.start;
    for (; length > 0 && !inner.empty(); --length) text += random_.pick(inner);
    return text + spelling.end;
  }

  std::u32string gap() {
    const std::size_t kinds = subject_.spellings.size() - subject_.terminal_count();
    std::u32string text;
    while (kinds > 0 && random_.percent(gap_percent_)) {
      text += spelled(subject_.spellings[subject_.terminal_count() + random_.below(kinds)]);
    }
    return text;
  }

  std::u32string spelled(const Word& word) {
    std::u32string text;
    for (const Symbol token : word) {
      text += gap();
      text += spelled(subject_.spellings[token]);
    }
    return text;
  }

  // Replaces a few whole tokens, or some characters wherever they are.
  TextEdit any_edit(const std::u32string& text) {
    Word word(plain_.terminal_count == 0 || random_.percent(30) ? 0 : random_.between(1, 3));
    for (Symbol& token : word) token = random_.below(plain_.terminal_count);
    TextEdit edit{.insert = spelled(word)};
    const bool is_whole = random_.percent(70);
    std::vector<std::size_t> cuts;
    for (const Lexeme& it :
         reference::lexemes(is_whole ? subject_.spellings : std::vector<Spelling>{}, text)) {
      cuts.push_back(it.start);
    }
    cuts.push_back(text.size());
    const std::size_t first = place_to_edit(cuts.size() - 1, random_);
    const std::size_t reach = random_.percent(10) ? cuts.size() : 3;
    const std::size_t count = word.empty() || random_.percent(40) ? 1 + random_.below(reach) : 0;
    edit.from = cuts[first];
    edit.to = cuts[std::min(first + count, cuts.size() - 1)];
    if (!is_whole && random_.percent(50)) {
      edit.insert =
          random_.percent(50) ? U"?" : spelled(random_.pick(subject_.spellings)).substr(0, 1);
    }
    return edit;
  }

  // Where none is found, the edit changes nothing.
  TextEdit edit_to_a_sentence(const std::u32string& text) {
    for (int tries = 0; tries < 12; ++tries) {
      TextEdit edit = any_edit(text);
      std::u32string next = text;
      edit.apply(next);
      const std::optional<Word> word = reference::word_in(subject_, next);
      if (word && next != text && parse_(*word, 0, budget_).accept) return edit;
    }
    const std::size_t place = random_.below(text.size() + 1);
    return {place, place};
  }

  const EditorCase& subject_;
  const Grammar& plain_;
  Random& random_;
  Budget budget_{UINT64_MAX};  // the grammar is LALR(1)
  Sentences sentences_{plain_};
  WordParser parse_ = optimized_grammar_engine().parser(plain_, budget_);
  std::uint32_t gap_percent_ = 15 * random_.between(1, 4);
  std::uint32_t long_pieces_ = random_.below(4);
};

}  // namespace

std::vector<Document> documents_for(const EditorCase& subject, std::size_t count,
                                    std::size_t length, bool edits, Random& random) {
  const auto plain = within(steps_to_classify, [&](Budget& budget) {
                       return deterministic_rules(subject.grammar, budget);
                     }).value_or(std::nullopt);
  std::vector<Document> documents;
  if (!plain || subject.spellings.empty()) return documents;
  DocumentMaker maker(subject, *plain, random);
  for (std::size_t i = 1; i <= count; ++i) {
    const std::size_t own = 1 + length * i / count;
    documents.push_back(edits ? maker.edited(own) : maker.unedited(own));
  }
  std::ranges::stable_sort(documents, {}, [](const Document& it) { return it.text.size(); });
  return documents;
}

std::vector<Document> documents_from(const std::vector<std::u32string>& texts, Random& random) {
  std::vector<Document> documents;
  for (const std::u32string& text : texts) {
    Typist typist(text, random);
    for (std::uint32_t left = random.between(1, 3); left > 0; --left) {
      const std::size_t size = typist.text().size();
      const std::size_t from = random.below(size + 1);
      const std::u32string& donor = random.pick(texts);
      const std::size_t to = std::min(size, from + random.below(3));
      const std::size_t taken = random.below(donor.size() + 1);
      const TextEdit undo =
          typist.make({from, to, donor.substr(taken, random.between(from == to ? 1 : 0, 2))});
      if (random.percent(50)) typist.make(undo);
    }
    documents.push_back(std::move(typist).finished());
  }
  return documents;
}

}  // namespace parsecheck
