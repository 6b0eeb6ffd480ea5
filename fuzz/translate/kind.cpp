#include "formats/translate/case.hpp"
#include "fuzz/translate/translate.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/translate/translate.hpp"

namespace parsecheck {

CaseKind translate_kind() {
  CaseKind kind = typed_kind<ProgramCase, program_case_from_json>("program", {"program"});
  add_campaign<ProgramEnumerator>(kind, translate_checks, random_program_case,
                                  mutated_program_case);
  kind.size = [](const Case& subject) { return size_of(as<ProgramCase>(subject).program); };
  return kind;
}

}  // namespace parsecheck
