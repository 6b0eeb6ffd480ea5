#include "oracle/translate/translate.hpp"


namespace parsecheck {

std::vector<Check> translate_checks() {
  const ProgramEngine& programs = optimized_program_engine();
  return {
      make_check("translate/reference", "law: the interpreter's two modes agree", modes_agree,
                 reference_program_engine()),
      make_check("translate/syntax", "a written program reads back", program_text_agrees, programs),
      make_check("translate/strict", "runs of strict code", strict_code_agrees, programs),
      make_check("translate/jumping", "runs of jumping code", jumping_code_agrees, programs),
      make_check("translate/modes", "law: the two codes agree, traps aside", modes_agree, programs),
  };
}

}  // namespace parsecheck
