/* With the arguments RULES CONDITIONS, prints the automata of scanner.c as JSON, and otherwise runs
   it. It asks the scanner's own yy_get_previous_state where a word leads, so it need not know how
   the tables are packed. */
#define main scanner_main
#include "scanner.c"
#undef main

enum { most_states = 1024 };
static char words[most_states][most_states]; /* a shortest word to each state */
static int lengths[most_states], states[most_states], numbers[1 << 16], found;

/* Our number for the state that the word leads to, or -1 where the scanner jams. */
static int number_after(char* word, int size) {
  int state;
  yytext = word;
  yy_c_buf_p = word + size;
  state = yy_get_previous_state();
  if (state <= 0) return -1;
  if (state >= 1 << 16) exit(1);
  if (numbers[state] == 0) {
    if (found == most_states) exit(1);
    memcpy(words[found], word, size);
    lengths[found] = size;
    states[found] = state;
    numbers[state] = ++found;
  }
  return numbers[state] - 1;
}

static void print_edges(int source) {
  int byte, first = 0, previous = -1, printed = 0;
  for (byte = 0; byte <= 256; byte++) {
    int target;
    words[source][lengths[source]] = byte;
    target = byte < 256 ? number_after(words[source], lengths[source] + 1) : -1;
    if (target == previous) continue;
    if (previous >= 0) printf("%s[%d,%d,%d]", printed++ ? "," : "", first, byte - 1, previous);
    first = byte;
    previous = target;
  }
}

static void print_automata(int rules, int starts) {
  int start, each;
  yy_scan_string("");
  for (start = 0; start < starts; start++) {
    BEGIN(start / 2);
    yy_set_bol(start % 2);
    while (found > 0) numbers[states[--found]] = 0;
    number_after("", 0);
    printf("%s{\"condition\":%d,\"line_start\":%s,\"states\":[", start ? "," : "[", start / 2,
           start % 2 ? "true" : "false");
    for (each = 0; each < found; each++) {
      int rule = yy_accept[states[each]] - 1;
      printf("%s{", each ? "," : "");
      if (rule >= 0 && rule < rules) printf("\"accept\":%d,", rule);
      printf("\"edges\":[");
      print_edges(each);
      printf("]}");
    }
    printf("]}");
  }
  printf("]\n");
}

int main(int count, char** arguments) {
  if (count < 3) return scanner_main();
  print_automata(atoi(arguments[1]), 2 * atoi(arguments[2]));
  return 0;
}
