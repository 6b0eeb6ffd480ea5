// Oniguruma behind the functions that adapter/native.py calls.
#include <oniguruma.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/regex_shim.h"

static OnigRegex compiled;
static OnigRegion* found = onig_region_new();

extern "C" const char* shim_version() { return onig_version(); }

extern "C" int shim_compile(const char* bytes, int length, const char* options, char* message,
                            int room) {
  OnigEncoding encoding = strchr(options, 'u') ? ONIG_ENCODING_UTF8 : ONIG_ENCODING_ASCII;
  onig_initialize(&encoding, 1);
  onig_free(compiled);
  const OnigUChar* pattern = (const OnigUChar*)bytes;
  OnigErrorInfo where;
  const int error = onig_new(&compiled, pattern, pattern + length, ONIG_OPTION_NONE, encoding,
                             ONIG_SYNTAX_PERL_NG, &where);
  if (error == ONIG_NORMAL) return 0;
  OnigUChar said[ONIG_MAX_ERROR_MESSAGE_LEN];
  onig_error_code_to_str(said, error, &where);
  snprintf(message, room, "%s", said);
  // By design it refuses to repeat an anchor or a lookaround.
  const bool is_limit = error == ONIGERR_MEMORY || error == ONIGERR_PARSE_DEPTH_LIMIT_OVER ||
                        error == ONIGERR_TARGET_OF_REPEAT_OPERATOR_INVALID;
  return is_limit ? 1 : 2;
}

extern "C" int shim_search(const char* bytes, int length, int start, int* offsets) {
  const OnigUChar *text = (const OnigUChar*)bytes, *end = text + length;
  const int status = onig_search(compiled, text, end, text + start, end, found, ONIG_OPTION_NONE);
  if (status == ONIG_MISMATCH) return 0;
  if (status == ONIGERR_MEMORY || status == ONIGERR_MATCH_STACK_LIMIT_OVER ||
      status == ONIGERR_RETRY_LIMIT_IN_MATCH_OVER) {
    return -1;
  }
  if (status < 0) {
    fprintf(stderr, "matching failed with error %d\n", status);
    abort();
  }
  for (int i = 0; i < found->num_regs; ++i) {
    offsets[2 * i] = found->beg[i];
    offsets[2 * i + 1] = found->end[i];
  }
  return 2 * found->num_regs;
}
