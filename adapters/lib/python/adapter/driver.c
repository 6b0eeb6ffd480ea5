/* The epilogue of each generated parser. It reads one word a line, as its length and its terminals'
   numbers, and answers each with one line:

     accept RULE CHILD... RULE CHILD...   the reductions in order; a child is an earlier reduction's
                                          number, or -1 - i for the token at position i
                                          (a GLR parser merges two values by RULE -1)
     reject POSITION TERMINAL...          with the expected terminals if Bison is to list them; the
                                          end of the input has the number after the last
     limit

   The children come from the parser's own value stack, so that is tested too. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { kLogCapacity = 1 << 22 };

static int* word;
static int length, fetched, error_at;
static int* reduction_log;
static int logged, over_limit;

int yylex(void) {
  int position = fetched++;
  yylval = -1 - position;
  return position < length ? token_codes[word[position]] : 0;
}

void yyerror(const char* message) {
  error_at = yychar < 0 ? fetched : fetched - 1;
  if (strstr(message, "stack overflow")) over_limit = 1;
}

enum { kCodes = sizeof token_codes / sizeof *token_codes };
static int expected[kCodes + 2], expected_count;

#ifdef LISTS_EXPECTED
static int yyreport_syntax_error(const yypcontext_t* context) {
  yysymbol_kind_t kinds[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
  for (int i = 0; i < count; ++i) {
    int number = 0;
    while (number < kCodes - 1 && YYTRANSLATE(token_codes[number]) != kinds[i]) ++number;
    expected[expected_count++] = number;
  }
  yyerror("");
  return count < 0 ? count : 0;
}
#endif

/* A full log does not stop the parser: one that loops must be seen to hang. */
void note(int number) {
  if (logged == kLogCapacity) {
    over_limit = 1;
  } else {
    reduction_log[logged++] = number;
  }
}

static void parse_word(void) {
  fetched = logged = reductions = over_limit = expected_count = 0;
  int status = yyparse();
  if (status == 2 || over_limit) {
    printf("limit");
  } else if (status != 0) {
    printf("reject %d", error_at);
    for (int i = 0; i < expected_count; ++i) printf(" %d", expected[i]);
  } else {
    printf("accept");
    for (int i = 0; i < logged; ++i) printf(" %d", reduction_log[i]);
  }
  printf("\n");
  fflush(stdout);
}

int main(void) {
  reduction_log = malloc(kLogCapacity * sizeof *reduction_log);
  printf("ready\n");
  fflush(stdout);
  while (scanf("%d", &length) == 1) {
    word = realloc(word, (length + 1) * sizeof *word);
    for (int i = 0; i < length; ++i) scanf("%d", &word[i]);
    parse_word();
  }
  return 0;
}
