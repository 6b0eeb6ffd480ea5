#pragma once

#include "formats/regex/pattern.hpp"
#include "oracle/regex/engine.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {

inline Regex pattern(const std::string& text) { return read_pattern({"pattern", text}); }

// "START-END", or "-" for no match.
inline std::string show_span(const std::optional<Span>& span) {
  return span ? std::to_string(span->start) + "-" + std::to_string(span->end) : "-";
}

class RegularEngineTest : public testing::TestWithParam<std::string> {
 protected:
  const RegularEngine& engine =
      GetParam() == "reference" ? reference_regular_engine() : optimized_regular_engine();
  Budget budget{ample_steps};
};

// What a property says once `lie` has changed an engine with which it agreed.
template <class Sample, class Engine, class Lie>
std::string exposed_lie(Outcome (*property)(const Sample&, const Engine&, Budget&),
                        const Sample& sample, Engine engine, const Lie& lie) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, engine, budget)), "agree");
  lie(engine);
  return describe(property(sample, engine, budget));
}

}  // namespace parsecheck::tests
