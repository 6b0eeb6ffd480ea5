#include "formats/json/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <optional>

#include "formats/grammar/notation.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// The library's message without its error number, its position and its copy of the input.
std::string cause_of(const Json::exception& error) {
  std::string cause = error.what();
  cause.erase(0, cause.find("] ") + 2);
  cause = cause.substr(0, cause.find("; last read"));
  if (const std::size_t dash = cause.find(" - "); dash != std::string::npos)
    cause.erase(0, dash + 3);
  return "not valid JSON: " + cause.substr(0, 100);
}

// The library knows neither # comments nor no-break spaces. They become blanks, so offsets stay.
std::string without_comments(std::string text) {
  bool line_is_blank = true;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (in_string) {
      if (byte == '\\') ++at;
      in_string = byte != '"';
    } else if (byte == '\n') {
      line_is_blank = true;
    } else {
      const std::string_view rest = std::string_view(text).substr(at);
      const std::size_t comment = line_is_blank ? comment_length(rest) : 0;
      if (comment == unclosed_comment) break;
      const std::size_t blanks = comment > 0 ? comment : space_length(rest);
      std::fill_n(&text[at], blanks, ' ');
      line_is_blank = line_is_blank && blanks > 0;
      in_string = byte == '"';
    }
  }
  return text;
}

// Runs the library's parser over a text without building values, to check the limits and to find
// where a value starts. The library does not report offsets, so this class is also the stream that
// the parser reads, and takes them from its own read position.
class Walk final : public nlohmann::json_sax<Json>, std::streambuf {
 public:
  Walk(const Source& source, std::string& text) : source_(source), text_(text) {
    setg(text.data(), text.data(), text.data() + text.size());
  }

  // Stops at a syntax error, or at the value with this path, in which members count from 1.
  // Returns the offset of the last value that it met.
  std::size_t run(std::optional<std::vector<std::size_t>> wanted = {}) {
    wanted_ = std::move(wanted);
    std::istream stream(this);
    Json::sax_parse(stream, this);
    return value_start_;
  }

  bool null() override { return value(); }
  bool boolean(bool) override { return value(); }
  bool number_integer(number_integer_t) override { return value(); }
  bool number_unsigned(number_unsigned_t) override { return value(); }
  bool number_float(number_float_t, const string_t&) override { return value(); }
  bool string(string_t&) override { return value(); }
  bool binary(binary_t&) override { return value(); }
  bool start_object(std::size_t) override { return open(); }
  bool start_array(std::size_t) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool parse_error(std::size_t, const std::string&, const Json::exception&) override {
    return false;
  }

  bool key(string_t&) override {
    note_progress();
    const std::size_t keys = path_.back() + 1;
    if (keys > max_json_keys) {
      throw source_.error_at(read_to_,
                             fmt::format("more than {} keys in an object", max_json_keys));
    }
    key_comparisons_ += keys;
    if (key_comparisons_ > std::uint64_t{max_json_keys} * max_json_keys) {
      throw source_.error_at(read_to_, "too many objects with thousands of keys");
    }
    return true;
  }

 private:
  void note_progress() { read_to_ = static_cast<std::size_t>(gptr() - eback()); }

  bool value() {
    value_start_ = text_.find_first_not_of(" \n,:", read_to_);
    note_progress();
    if (!path_.empty()) ++path_.back();
    if (values_++ > max_json_values) {
      throw source_.error_at(value_start_, fmt::format("more than {} values", max_json_values));
    }
    return path_ != wanted_;
  }

  bool open() {
    if (!value()) return false;
    path_.push_back(0);
    if (path_.size() <= max_json_depth) return true;
    throw source_.error_at(value_start_,
                           fmt::format("nested deeper than {} levels", max_json_depth));
  }

  bool close() {
    note_progress();
    path_.pop_back();
    return true;
  }

  const Source& source_;
  std::string_view text_;
  std::optional<std::vector<std::size_t>> wanted_;
  std::vector<std::size_t> path_;  // how many members each open array or object has so far
  std::size_t read_to_ = 0;
  std::size_t value_start_ = 0;
  std::size_t values_ = 0;
  std::uint64_t key_comparisons_ = 0;  // the library compares each key with the earlier ones
};

}  // namespace

Json parse_json(const Source& source) {
  // The library would take a zero byte for the end of the text.
  if (const std::size_t zero = source.text.find('\0'); zero != std::string::npos) {
    throw source.error_at(zero, "not valid JSON: a zero byte");
  }
  const bool may_pass_a_limit = source.text.size() > std::min(max_json_depth, max_json_keys);
  // Most texts are an adapter's replies, which are small and plain, and need only this one pass.
  if (!may_pass_a_limit) {
    if (Json json = Json::parse(source.text, nullptr, false); !json.is_discarded()) return json;
  }
  std::string text = without_comments(source.text);
  if (may_pass_a_limit) Walk(source, text).run();
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    throw source.error_at(std::max<std::size_t>(error.byte, 1) - 1, cause_of(error));
  } catch (const Json::exception& error) {
    throw InputError(source.name + ": " + cause_of(error));
  }
}

std::size_t json_offset(const Source& source, std::vector<std::size_t> path) {
  std::string text = without_comments(source.text);
  for (std::size_t& index : path) ++index;
  return Walk(source, text).run(std::move(path));
}

Json object_with_room(std::size_t members) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(members);
  return object;
}

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string to_document(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace parsecheck
