#include <algorithm>
#include <parsecheck/gtest.hpp>

namespace parsecheck::tests {
namespace {

class PegInterpreter : public api::PegTool {
 public:
  explicit PegInterpreter(std::size_t most_rounds) : most_rounds_(most_rounds) {}

  Claims claims() const override { return {.supports = {"counts"}}; }
  Status build(const api::Peg& grammar) override {
    grammar_ = &grammar;
    return Status::ok;
  }
  Match match(std::string_view text) override {
    const std::size_t size = text.size();
    if (!take(grammar_->rules.at(grammar_->start), text)) return {};
    return {size - text.size()};
  }

 private:
  // Leaves `text` as it was unless the node matches.
  bool take(const api::PegExpression& node, std::string_view& text) const {
    using Kind = api::PegExpression::Kind;
    std::string_view rest = text;
    const auto takes = [&](const api::PegExpression& part) { return take(part, rest); };
    const auto holds = [&](auto range) {
      const auto code = static_cast<char32_t>(rest[0]);
      return range.first <= code && code <= range.second;
    };
    if (node.kind == Kind::and_predicate || node.kind == Kind::not_predicate) {
      return takes(node.parts[0]) == (node.kind == Kind::and_predicate);
    }
    if (node.kind == Kind::symbol) return take(grammar_->rules.at(node.text), text);
    if (node.kind == Kind::sequence && !std::ranges::all_of(node.parts, takes)) return false;
    if (node.kind == Kind::choice && !std::ranges::any_of(node.parts, takes)) return false;
    if (node.kind == Kind::repeat) {
      std::size_t rounds = 0;
      while (rounds != node.max && rounds < most_rounds_ && takes(node.parts[0])) ++rounds;
      if (rounds < node.min) return false;
    }
    if (node.kind == Kind::set) {
      if (rest.empty() || std::ranges::any_of(node.ranges, holds) == node.negated) return false;
      rest.remove_prefix(1);
    }
    if (!rest.starts_with(node.text)) return false;
    text = rest.substr(node.text.size());
    return true;
  }

  std::size_t most_rounds_;
  const api::Peg* grammar_ = nullptr;
};

TEST(LibraryPeg, ClearsARightToolAndCatchesAWrongOne) {
  EXPECT_TRUE(api::keeps_its_claims(PegInterpreter(SIZE_MAX), {.cases = 200}));
  PegInterpreter wrong(2);
  const api::Result result = api::Oracle(wrong).search();
  EXPECT_EQ(result.verdict, api::Verdict::fail);
  EXPECT_NE(result.report.find("expected  S consumes 3 characters"), std::string::npos)
      << result.report;
}

}  // namespace
}  // namespace parsecheck::tests
