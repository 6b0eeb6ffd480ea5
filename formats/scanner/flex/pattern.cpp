#include "formats/scanner/flex/pattern.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "formats/regex/builder.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

class FlexPatternReader {
 public:
  FlexPatternReader(const Source& source, const PatternCursor& start, FlexContext& context)
      : source_(source),
        context_(context),
        builder_(source, context.size),
        texts_{{start}},
        flags_{{.caseless = context.caseless}} {}

  ScannerRule read() {
    const std::size_t start = cursor().at();
    while (texts_.size() > 1 || !(cursor().done() || (at_end() && !flags_.back().free_spacing))) {
      if (cursor().done()) {
        leave_definition();
      } else if (!skip_comment_or_space()) {
        read_piece();
      }
    }
    if (at_start_) throw source_.error_at(start, "this rule has no pattern");
    (in_trailing_ ? rule_.trailing.emplace() : rule_.pattern) = builder_.finish(cursor().at());
    return std::move(rule_);
  }

  PatternCursor& cursor() { return texts_.back().cursor; }

 private:
  // The rule's own text, or that of a definition which it uses.
  struct Text {
    PatternCursor cursor;
    std::string_view name{};
    bool grouped = false;
  };
  struct Flags {
    bool caseless = false;
    bool dot_all = false;
    bool free_spacing = false;
  };

  // Whether a blank or a line end comes next, once the definitions are written out.
  bool at_end() const {
    for (std::size_t i = texts_.size(); i-- > 0;) {
      const PatternCursor& next = texts_[i].cursor;
      if (!next.done()) return next.sees_any("\n") || blank_length(next.rest()) > 0;
      if (texts_[i].grouped) return false;
    }
    return true;
  }

  bool skip_comment_or_space() {
    const std::size_t at = cursor().at();
    const bool free_spacing = flags_.back().free_spacing;
    const auto skip_past = [&](std::string_view closer) {
      const std::size_t end = cursor().rest().find(closer);
      if (end == std::string_view::npos) throw source_.error_at(at, "this comment is never closed");
      cursor().skip(end + closer.size());
    };
    if (cursor().take("(?#")) {
      skip_past(")");
    } else if (free_spacing && cursor().take("/*")) {
      skip_past("*/");
    } else if (free_spacing && !cursor().take("\n")) {
      cursor().skip(blank_length(cursor().rest()));
    }
    return cursor().at() != at;
  }

  void read_piece() {
    const std::size_t at = cursor().at();
    if (const auto name = definition_use(cursor().rest()); !name.empty()) {
      enter_definition(name, at);
      return;
    }
    if (at_start_ && !rule_.line_start && cursor().take("^")) {
      rule_.line_start = true;
      return;
    }
    at_start_ = false;
    if (at_end()) throw source_.error_at(at, "a blank in a definition must be quoted");
    if (cursor().sees_any("*+?{")) {
      const auto [min, max] = cursor().repeat();
      builder_.repeat(min, max, at);
    } else if (cursor().take("(")) {
      open(cursor().take("?") ? read_flags() : flags_.back(), at);
    } else if (cursor().take(")")) {
      close(at);
    } else if (cursor().take("|")) {
      builder_.alternative(at);
    } else if (cursor().take("/")) {
      start_trailing(at);
    } else if (cursor().take("$")) {
      const bool line_end = !builder_.in_group() && at_end();
      if (line_end) start_trailing(at);
      builder_.add(ByteSet::of(line_end ? '\n' : '$'), at);
    } else if (cursor().take("\"")) {
      read_string(at);
    } else if (cursor().take(".")) {
      builder_.add(flags_.back().dot_all ? ~ByteSet{} : all_but_newline, at);
    } else {
      builder_.add(cursor().sees_any("[") ? read_brackets() : read_character(), at);
    }
  }

  ByteSet read_character() {
    const ByteSet bytes = cursor().character();
    return flags_.back().caseless ? with_both_cases(bytes) : bytes;
  }

  void read_string(std::size_t at) {
    builder_.open(at);
    while (!cursor().take("\"")) {
      if (cursor().done() || cursor().sees_any("\n")) {
        throw source_.error_at(at, "this quote is never closed");
      }
      builder_.add(read_character(), at);
    }
    builder_.close(at);
  }

  ByteSet read_brackets() {
    ByteSet bytes = cursor().bracket(flags_.back().caseless);
    while (true) {
      while (skip_comment_or_space()) continue;
      const bool subtract = cursor().take("{-}");
      if (!subtract && !cursor().take("{+}")) return bytes;
      while (skip_comment_or_space()) continue;
      if (!cursor().sees_any("[")) throw cursor().error("expected a [ here");
      const ByteSet other = cursor().bracket(flags_.back().caseless);
      bytes = subtract ? bytes & ~other : bytes | other;
    }
  }

  Flags read_flags() {
    Flags flags = flags_.back();
    for (bool on = true; !cursor().take(":");) {
      if (cursor().take("-")) {
        on = false;
      } else if (cursor().take("i")) {
        flags.caseless = on;
      } else if (cursor().take("s")) {
        flags.dot_all = on;
      } else if (cursor().take("x")) {
        flags.free_spacing = on;
      } else {
        throw cursor().error("expected one of the flags i, s and x, or a colon");
      }
    }
    return flags;
  }

  void open(Flags flags, std::size_t at) {
    builder_.open(at);
    flags_.push_back(flags);
  }

  void close(std::size_t at) {
    builder_.close(at);
    flags_.pop_back();
  }

  void start_trailing(std::size_t at) {
    if (builder_.in_group()) throw source_.error_at(at, "trailing context cannot be in a group");
    if (std::exchange(in_trailing_, true)) {
      throw source_.error_at(at, "this rule has trailing context already");
    }
    rule_.pattern = builder_.finish(at);
  }

  void enter_definition(std::string_view name, std::size_t at) {
    const auto found = context_.definitions.find(name);
    const auto refusal = [&](const std::string& cause) {
      return source_.error_at(at, "{" + clipped(name, 60) + "} " + cause);
    };
    if (found == context_.definitions.end()) throw refusal("is not defined");
    if (std::ranges::find(texts_, name, &Text::name) != texts_.end()) {
      throw refusal("is defined by itself");
    }
    if (texts_.size() > max_pattern_depth) {
      throw refusal("is nested deeper than the limit of " + grouped(max_pattern_depth));
    }
    cursor().skip(name.size() + 2);
    const PatternCursor body(source_, found->second, PatternCursor::Dialect::flex);
    if ((context_.written_out += body.rest().size()) > max_flex_bytes) {
      throw refusal("makes the file, written out, larger than the limit of " +
                    counted(max_flex_bytes, "byte"));
    }
    // flex puts a definition in parentheses, except in these three cases.
    const bool bare = body.rest().starts_with('^') || body.rest().ends_with('$') ||
                      (in_trailing_ && !flags_.back().free_spacing && at_end());
    if (!bare) open(flags_.back(), at);
    at_start_ &= bare;
    texts_.push_back({body, name, !bare});
  }

  void leave_definition() {
    if (texts_.back().grouped) close(cursor().at());
    texts_.pop_back();
  }

  const Source& source_;
  FlexContext& context_;
  PatternBuilder builder_;
  std::vector<Text> texts_;
  std::vector<Flags> flags_;  // one for each open group
  ScannerRule rule_;
  bool at_start_ = true;
  bool in_trailing_ = false;
};

}  // namespace

std::size_t blank_length(std::string_view text) {
  if (text.starts_with(' ') || text.starts_with('\t')) return 1;
  return text.starts_with("\u00A0") ? 2 : 0;
}

std::string_view flex_name(std::string_view text) {
  std::size_t size = 0;
  for (const char byte : text) {
    if (size == 0 ? !ascii::starts_name(byte) : !ascii::is_name_part(byte) && byte != '-') break;
    ++size;
  }
  return text.substr(0, size);
}

std::string_view definition_use(std::string_view text) {
  if (!text.starts_with('{')) return {};
  const std::string_view name = flex_name(text.substr(1));
  return text.substr(1 + name.size()).starts_with('}') ? name : std::string_view();
}

ScannerRule read_flex_pattern(const Source& source, PatternCursor& cursor, FlexContext& context) {
  FlexPatternReader reader(source, cursor, context);
  ScannerRule rule = reader.read();
  cursor.skip(reader.cursor().at() - cursor.at());
  return rule;
}

}  // namespace parsecheck
