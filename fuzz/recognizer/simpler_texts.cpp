// Proposes simpler texts along the grammar: a part moves into its shortest context, or gives way to
// the plainest text of its symbol. A non-sentence has no tree, so it borrows the parts of its
// repair. Dropping runs of characters does the rest.

#include <algorithm>

#include "fuzz/recognizer/blame.hpp"
#include "fuzz/shrink_step.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_simplified_parts = 400;
// Up to this many characters, every run of them is dropped in turn.
constexpr std::size_t short_text = 16;

class TextSimplifier {
 public:
  TextSimplifier(const Phrasebook& book, const std::string& text) : book_(book), text_(text) {}

  std::vector<std::function<std::string()>> proposals{};

  void replace(std::size_t from, std::size_t to, std::string_view part) {
    proposals.emplace_back([&text = text_, from, to, part] {
      return text.substr(0, from).append(part).append(text, to);
    });
  }

  // For a sentence, the repair is an edit that changes nothing.
  void simplify_parts(const TextRepair& repair) {
    std::vector<TextPart> parts = book_.specification.parts_of(repair.sentence);
    std::ranges::stable_sort(parts, std::greater{},
                             [](const TextPart& part) { return part.end - part.begin; });
    parts.resize(std::min(parts.size(), most_simplified_parts));
    const bool is_edited = repair.sentence != text_;
    const auto moved = [&](std::size_t at) {
      return std::max(at, repair.end) - repair.end + repair.begin + repair.removed;
    };
    for (const TextPart& part : parts | std::views::reverse) {
      const auto& context = book_.context(part.symbol);
      if (!context || (is_edited && (part.begin > repair.end || part.end < repair.begin))) continue;
      const std::size_t from = is_edited ? std::min(part.begin, repair.begin) : part.begin;
      const std::string_view own = std::string_view(text_).substr(from, moved(part.end) - from);
      proposals.emplace_back([&book = book_, &context, own] { return book.around(*context, own); });
    }
    for (const TextPart& part : parts) {
      const auto& plainest = book_.plainest(part.symbol);
      if (!plainest || *plainest == part.in(repair.sentence)) continue;
      if (part.end <= repair.begin) {
        replace(part.begin, part.end, *plainest);
      } else if (part.begin >= repair.end) {
        replace(moved(part.begin), moved(part.end), *plainest);
      }
    }
  }

  void simplify_characters() {
    const std::vector<std::size_t> cuts = character_cuts(text_);
    const std::size_t count = cuts.size() - 1;
    for (std::size_t width = count <= short_text ? count : 0; width > 0; --width) {
      for (std::size_t from = 0; from + width <= count; ++from) {
        replace(cuts[from], cuts[from + width], "");
      }
    }
    if (count > short_text) {
      for (const Slice slice : slices_of(count, 64)) replace(cuts[slice.from], cuts[slice.to], "");
      // An item and its separator may stand anywhere.
      for (std::size_t i = 0; i + 2 <= std::min(count, most_simplified_parts); ++i) {
        replace(cuts[i], cuts[i + 2], "");
      }
    }
    for (std::size_t i = 0; i < std::min(count, 4 * short_text); ++i) {
      for (const char* plain : {"0", "a"}) replace(cuts[i], cuts[i + 1], plain);
    }
  }

 private:
  const Phrasebook& book_;
  const std::string& text_;
};

}  // namespace

std::vector<std::function<std::string()>> simpler_texts(const Phrasebook& book,
                                                        const std::string& text) {
  TextSimplifier simplifier(book, text);
  const TextReading reading = book.specification.read(text);
  if (reading.is_sentence == true) {
    simplifier.simplify_parts({text});
  } else {
    const std::string_view junk(&any_junk, 1);
    simplifier.replace(0, text.size(), junk);
    if (const auto repair = repair_of(book, text, reading)) simplifier.simplify_parts(*repair);
    simplifier.replace(reading.error_at, text.size(), junk);
    simplifier.replace(reading.error_at, reading.error_end, junk);
  }
  simplifier.simplify_characters();
  return std::move(simplifier.proposals);
}

}  // namespace parsecheck
