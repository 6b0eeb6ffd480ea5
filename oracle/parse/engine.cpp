#include "oracle/parser/engine.hpp"

#include "optimized/ll/ll.hpp"
#include "optimized/lr/lr.hpp"
#include "optimized/parse/parse.hpp"
#include "reference/ll/ll.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {

const ParserEngine& reference_parser_engine() {
  static constexpr ParserEngine engine{reference::ll_parser, reference::recursive_descent,
                                       reference::lr_parser, reference::cyk_parser};
  return engine;
}

const ParserEngine& optimized_parser_engine() {
  static constexpr ParserEngine engine{optimized::ll_parser, optimized::recursive_descent,
                                       optimized::lr_parser, optimized::cyk_parser};
  return engine;
}

}  // namespace parsecheck
