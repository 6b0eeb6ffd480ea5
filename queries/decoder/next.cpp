#include "queries/decoder/next.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ranges>

#include "formats/decoder/decoder.hpp"
#include "formats/regex/pattern.hpp"
#include "oracle/decoder/decoder.hpp"

namespace parsecheck::queries {

Exit print_next_tokens(const NextQuery& query, const Settings& settings) try {
  const ExpressionGrammar grammar = read_decoder_grammar(query.grammar_path, query.start);
  const TokenList vocabulary = read_vocabulary(read_bytes(query.vocabulary_path));
  const DecoderEngine& engine =
      settings.by_reference ? reference_decoder_engine() : optimized_decoder_engine();
  const auto mask_after = [&](const std::string& text, const TokenList& tokens) {
    Budget budget(settings.steps(200'000'000));
    return engine.masks(grammar, tokens, {text}, budget)[0];
  };
  const std::string& prefix = query.prefix;
  const std::optional<TokenMask> mask = mask_after(prefix, vocabulary);
  if (!mask) {
    const auto goes_on = [&](std::size_t at) {
      return mask_after(prefix.substr(0, at + 1), {}).has_value();
    };
    const auto places = std::views::iota(std::size_t{0}, prefix.size());
    const auto at =
        static_cast<std::size_t>(std::ranges::partition_point(places, goes_on) - places.begin());
    if (!query.lists_tokens)
      print_json({{"allowed", Json::array()}, {"end", false}, {"error_at", at}});
    fmt::print(stderr, "no sentence starts with {}\n", show_text(prefix.substr(0, at + 1)));
    return Exit::finding;
  }
  if (!query.lists_tokens) {
    print_json({{"allowed", mask->allowed}, {"end", mask->end}});
    return Exit::holds;
  }
  for (const std::uint32_t token : mask->allowed) {
    write(fmt::format("{} {}\n", token, show_text(vocabulary[token])));
  }
  if (mask->end) write("the end\n");
  return Exit::holds;
} catch (const OutOfBudget&) {
  return print_past_budget("finding the mask", {"allowed", "end"}, !query.lists_tokens);
}

}  // namespace parsecheck::queries
