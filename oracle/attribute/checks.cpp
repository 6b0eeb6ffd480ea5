#include "oracle/attribute/attribute.hpp"

#include "oracle/runaway.hpp"

namespace parsecheck {

std::vector<Check> attribute_checks() {
  const Rivals<AttributeEngine> attributes{optimized_attribute_engine(),
                                           reference_attribute_engine()};
  return {
      make_check("attribute/reference", "law: the reference's classes nest", attribute_classes_nest,
                 attributes.reference),
      make_check("attribute/classes", "S, L and strong non-circularity", attribute_classes_agree,
                 attributes),
      make_check("attribute/circularity", "Knuth's test and its circular tree", circularity_agrees,
                 attributes),
      make_check("attribute/inclusions", "law: the classes nest", attribute_classes_nest,
                 attributes),
      make_check("attribute/dependencies", "a tree's dependency graph", dependencies_agree,
                 attributes),
      make_check("attribute/topological", "values at every node", decorations_agree, attributes),
      make_check("attribute/lr-pass", "values during LR parsing", lr_pass_agrees, attributes),
      make_check("attribute/ll-pass", "values during LL parsing", ll_pass_agrees, attributes),
  };
}

}  // namespace parsecheck
