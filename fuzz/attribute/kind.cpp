#include "formats/attribute/file.hpp"
#include "fuzz/attribute/attribute.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/attribute/attribute.hpp"

namespace parsecheck {

CaseKind attribute_kind() {
  CaseKind kind = typed_kind<AttributeCase, attribute_case_from_json>("attribute grammar",
                                                                      {"attribute_grammar"});
  add_campaign<AttributeEnumerator>(kind, attribute_checks, random_attribute_case,
                                    mutated_attribute_case);
  kind.size = [](const Case& subject) { return size_of(as<AttributeCase>(subject).grammar); };
  return kind;
}

}  // namespace parsecheck
