#include "formats/grammar/documents.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "formats/abnf/abnf.hpp"
#include "formats/abnf/lines.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

struct CodeBlock {
  std::string_view label;  // what follows the fence, or the attributes of the <pre>
  std::size_t offset = 0;
  std::size_t end = 0;
};

std::vector<CodeBlock> fenced_blocks(std::string_view text) {
  std::vector<CodeBlock> blocks;
  std::string_view fence;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = line_end(text, begin);
    const std::string_view line = trimmed(text.substr(begin, end - begin));
    if (!fence.empty() && line.starts_with(fence)) {
      blocks.back().end = begin;
      fence = {};
    } else if (fence.empty() && (line.starts_with("```") || line.starts_with("~~~"))) {
      fence = line.substr(0, line.find_first_not_of(line.front()));
      blocks.push_back({trimmed(line.substr(fence.size())), end, text.size()});
    }
  }
  return blocks;
}

std::vector<CodeBlock> preformatted_blocks(std::string_view text) {
  std::vector<CodeBlock> blocks;
  for (std::size_t at = 0; (at = text.find("<pre", at)) != text.npos;) {
    const std::size_t open = text.find('>', at);
    const std::size_t close = text.find("</pre>", open);
    if (close == text.npos || close == open) break;
    blocks.push_back({text.substr(at + 4, open - at - 4), open + 1, close});
    at = close;
  }
  return blocks;
}

// Line ends inside a tag stay, so that the lines keep their numbers.
std::string without_markup(std::string_view html) {
  constexpr std::array<std::pair<std::string_view, char>, 7> entities{{{"&lt;", '<'},
                                                                       {"&gt;", '>'},
                                                                       {"&amp;", '&'},
                                                                       {"&quot;", '"'},
                                                                       {"&#39;", '\''},
                                                                       {"&apos;", '\''},
                                                                       {"&nbsp;", ' '}}};
  std::string text;
  for (bool in_tag = false; !html.empty();) {
    const auto entity = std::ranges::find_if(
        entities, [&](const auto& known) { return html.starts_with(known.first); });
    const char byte = html.front();
    in_tag |= byte == '<' && html.size() > 1 && (ascii::is_letter(html[1]) || html[1] == '/');
    if (!in_tag || byte == '\n') text += entity == entities.end() ? byte : entity->second;
    in_tag &= byte != '>';
    html.remove_prefix(entity == entities.end() ? 1 : entity->first.size());
  }
  return text;
}

std::string suffix_named_by(const CodeBlock& block) {
  const std::string label = ascii::lower_case(block.label);
  for (const char* format : {"abnf", "ebnf", "bnf"}) {
    if (label.find(format) != std::string::npos) return std::string(".") + format;
  }
  return "";
}

bool starts_with_rule(const Source& block) {
  const std::string_view text = trimmed(block.text);
  return text.substr(0, line_end(text, 0)).find("::=") != text.npos || looks_like_abnf(block);
}

}  // namespace

std::optional<EmbeddedGrammar> grammar_in_document(const Source& source) {
  const std::string name = ascii::lower_case(source.name);
  const bool is_html = name.ends_with(".html") || name.ends_with(".htm");
  if (!is_html && !name.ends_with(".md") && !name.ends_with(".markdown")) return std::nullopt;
  const std::string_view text = source.text;
  const std::vector<CodeBlock> blocks = is_html ? preformatted_blocks(text) : fenced_blocks(text);
  if (blocks.empty()) return std::nullopt;

  EmbeddedGrammar found{{source.name, ""}, ""};
  for (const CodeBlock& block : blocks) {
    if (found.suffix.empty()) found.suffix = suffix_named_by(block);
  }
  std::size_t copied = 0;
  for (const CodeBlock& block : blocks) {
    const std::string_view raw = text.substr(block.offset, block.end - block.offset);
    const Source code{"", is_html ? without_markup(raw) : std::string(raw)};
    // An RFC in HTML has its pages in blocks, prose and all.
    const bool is_wanted = !found.suffix.empty()
                               ? suffix_named_by(block) == found.suffix
                               : starts_with_rule(code) || has_rfc_layout(code.text);
    if (!is_wanted) continue;
    const std::string_view passed = text.substr(copied, block.offset - copied);
    found.source.text.append(std::ranges::count(passed, '\n'), '\n').append(code.text);
    copied = block.end;
  }
  if (copied > 0) return found;
  throw InputError(source.name +
                   ": no code block has rules. A block counts if it is labelled abnf, ebnf or bnf, "
                   "or else if it starts with a rule");
}

}  // namespace parsecheck
