// Reads the vocabulary of a language model. Only a vocabulary in which each token stands for fixed
// bytes has masks in our sense, so the others are refused.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <nlohmann/json.hpp>

#include "formats/decoder/decoder.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t most_token_numbers = 4'000'000;

InputError unread_vocabulary(const Source& source, std::string_view what) {
  return InputError(fmt::format(
      "{}: {} is not supported. Give a JSON list of byte strings, a .tiktoken file, or a "
      "tokenizer.json whose tokens are bytes or SentencePiece's pieces",
      source.name, what));
}

std::string& token_numbered(std::uint64_t number, TokenList& vocabulary, const Source& source) {
  if (number >= most_token_numbers) {
    throw InputError(fmt::format("{}: the token number {} is past the limit of {}", source.name,
                                 number, counted(most_token_numbers, "token")));
  }
  if (number >= vocabulary.size()) vocabulary.resize(number + 1);
  return vocabulary[number];
}

std::optional<std::string> from_base64(std::string_view text) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  if (text.size() % 4 != 0) return std::nullopt;
  std::string bytes;
  std::size_t bits = 0;
  unsigned count = 0;
  for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
    const std::size_t value = digits.find(digit);
    if (value == std::string_view::npos) return std::nullopt;
    bits = bits << 6 | value;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes += static_cast<char>(bits >> count);
  }
  return bytes;
}

// A line of a .tiktoken file has a token in base64, a blank and its number.
std::optional<std::pair<std::string, std::uint64_t>> tiktoken_entry(std::string_view line) {
  const std::size_t blank = line.find(' ');
  if (blank == std::string_view::npos) return std::nullopt;
  std::optional<std::string> bytes = from_base64(line.substr(0, blank));
  std::uint64_t number = 0;
  const auto [end, failure] = std::from_chars(line.begin() + blank + 1, line.end(), number);
  if (!bytes || failure != std::errc{} || end != line.end()) return std::nullopt;
  return std::pair(std::move(*bytes), number);
}

TokenList tiktoken_vocabulary(const Source& source) {
  const std::string_view text = source.text;
  TokenList vocabulary;
  for (std::size_t at = 0; at < text.size(); at = line_end(text, at) + 1) {
    const std::string_view line = trimmed(text.substr(at, line_end(text, at) - at));
    if (line.empty()) continue;
    auto entry = tiktoken_entry(line);
    if (!entry) throw source.error_at(at, "expected a token in base64, a blank and a number");
    std::string& token = token_numbered(entry->second, vocabulary, source);
    if (!token.empty()) throw source.error_at(at, "another token has this number");
    token = std::move(entry->first);
  }
  return vocabulary;
}

// The tokenizer.json of Hugging Face's library. Its objects are too large for our usual Json.
class TokenizerFile {
 public:
  explicit TokenizerFile(const Source& source) : source_(source) {
    for (char32_t byte = 0, moved = 0x100; byte < 0x100; ++byte) {
      const bool is_visible = (byte > ' ' && byte < 0x7F) || (byte > 0xA0 && byte != 0xAD);
      byte_shown_as_[is_visible ? byte : moved++] = static_cast<char>(byte);
    }
  }

  TokenList read() && try {
    const Value file = Value::parse(source_.text);
    if (!file.contains("model")) {
      throw unread_vocabulary(source_, file.contains("config") && file.contains("vocab")
                                           ? "Mistral's tekken.json"
                                           : "an object without \"model\", such as a vocab.json,");
    }
    const Value& model = file.at("model");
    check_model(model);
    learn_spelling(file, model);
    std::uint64_t place = 0;
    for (const auto& [key, entry] : model.at("vocab").items()) {
      const bool is_listed = entry.is_array();  // Unigram lists its pieces with their scores
      const std::string piece = is_listed ? entry.at(0).get<std::string>() : key;
      const bool is_unknown =
          is_listed ? member(model, "unk_id") == place : member(model, "unk_token") == piece;
      token(is_listed ? place++ : entry.get<std::uint64_t>()) = is_unknown ? "" : bytes_of(piece);
    }
    for (const Value& added : member(file, "added_tokens")) {
      const std::string content = added.at("content");
      token(added.at("id")) = member(added, "special") == true ? "" : bytes_of(content);
    }
    return std::move(vocabulary_);
  } catch (const Value::parse_error& error) {
    throw source_.error_at(std::min(error.byte - 1, source_.text.size()), "this is not JSON");
  } catch (const Value::exception& error) {
    throw InputError(fmt::format("{}: this is no tokenizer.json: {}", source_.name, error.what()));
  }

 private:
  using Value = nlohmann::json;

  static const Value& member(const Value& object, const char* key) {
    static const Value missing;
    return object.contains(key) ? object.at(key) : missing;
  }

  std::string& token(std::uint64_t number) { return token_numbered(number, vocabulary_, source_); }

  void check_model(const Value& model) const {
    const std::string type = model.value("type", model.contains("merges") ? "BPE" : "untyped");
    if (type != "BPE" && type != "Unigram") {
      throw unread_vocabulary(source_, "a " + clipped(type, 40) + " tokenizer");
    }
    for (const char* mark : {"end_of_word_suffix", "continuing_subword_prefix"}) {
      const Value& text = member(model, mark);
      if (text.is_null() || text.get_ref<const std::string&>().empty()) continue;
      throw unread_vocabulary(source_, fmt::format("a tokenizer with {}", mark));
    }
  }

  // The decoder says how pieces turn into bytes. Without one, the pre-tokenizer does.
  void learn_spelling(const Value& file, const Value& model) {
    const bool has_decoder = !member(file, "decoder").is_null();
    std::vector steps{&member(file, has_decoder ? "decoder" : "pre_tokenizer")};
    has_byte_pieces_ = member(model, "byte_fallback") == true;
    for (std::size_t i = 0; i < steps.size() && !steps[i]->is_null(); ++i) {
      const Value& step = *steps[i];
      const std::string type = step.at("type");
      if (type == "Sequence") {
        for (const Value& inner : step.at(has_decoder ? "decoders" : "pretokenizers")) {
          steps.push_back(&inner);
        }
      } else if (type == "ByteLevel") {
        is_byte_level_ = true;
      } else if (type == "ByteFallback") {
        has_byte_pieces_ = true;
      } else if (type == "Metaspace") {
        blank_ = step.value("replacement", "▁");
      } else if (type == "Replace" && member(step, "content") == " ") {
        blank_ = step.at("pattern").at("String");
      } else if (has_decoder && type != "Fuse" && type != "Strip") {
        throw unread_vocabulary(source_, "a tokenizer with the decoder " + clipped(type, 40));
      }
    }
    if (!has_decoder && has_byte_pieces_ && blank_.empty()) blank_ = "▁";
    if (!is_byte_level_ && !has_byte_pieces_ && blank_.empty()) {
      throw unread_vocabulary(source_,
                              "a tokenizer that names no ByteLevel, ByteFallback or "
                              "Metaspace step");
    }
  }

  std::string bytes_of(std::string piece) const {
    if (is_byte_level_) return unmapped(piece).value_or(piece);
    if (has_byte_pieces_ && piece.size() == 6 && piece.starts_with("<0x") && piece[5] == '>') {
      std::uint8_t byte = 0;
      if (std::from_chars(&piece[3], &piece[5], byte, 16).ptr == &piece[5]) {
        return {static_cast<char>(byte)};
      }
    }
    for (std::size_t at = 0;
         !blank_.empty() && (at = piece.find(blank_, at)) != std::string::npos;) {
      piece.replace(at++, blank_.size(), " ");
    }
    return piece;
  }

  // GPT-2 shows each byte as a visible character. A piece with any other stands for itself.
  std::optional<std::string> unmapped(std::string_view piece) const {
    std::string bytes;
    while (!piece.empty()) {
      const auto byte = byte_shown_as_.find(take_code_point(piece));
      if (byte == byte_shown_as_.end()) return std::nullopt;
      bytes += byte->second;
    }
    return bytes;
  }

  const Source& source_;
  std::map<char32_t, char> byte_shown_as_;
  bool is_byte_level_ = false;
  bool has_byte_pieces_ = false;  // such as <0x0A>
  std::string blank_;             // what stands for a blank
  TokenList vocabulary_;
};

}  // namespace

TokenList read_vocabulary(const Source& source) {
  const std::string name = ascii::lower_case(source.name);
  const std::string_view text = trimmed(without_mark(source.text));
  if (name.ends_with(".tiktoken") || tiktoken_entry(trimmed(text.substr(0, line_end(text, 0))))) {
    return tiktoken_vocabulary(source);
  }
  if (text.starts_with("GGUF")) throw unread_vocabulary(source, "a GGUF file");
  if (name.ends_with(".model")) throw unread_vocabulary(source, "a SentencePiece model");
  if (text.starts_with("[PAD]")) throw unread_vocabulary(source, "WordPiece's vocab.txt");
  if (text.starts_with('{')) return TokenizerFile(source).read();
  const Source decoded = as_text(source);
  if (!trimmed(decoded.text).starts_with('[')) throw unread_vocabulary(source, "this kind of file");
  const Json document = parse_json(decoded);
  return listed_vocabulary(JsonField(document, decoded));
}

}  // namespace parsecheck
