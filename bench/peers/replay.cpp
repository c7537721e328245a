// Replays lines of a cycle and the input bus, and prints such a line for each change of the output bus.
// It reads the buses as little-endian bytes, so one program suits every width.
#include <cinttypes>
#include <cstdio>
#include <cstring>

#include "Vharness.h"

static const char DIGITS[] = "0123456789abcdef";

static void parse(const char* text, unsigned char* bytes, size_t size) {
  memset(bytes, 0, size);
  const size_t length = strlen(text);
  for (size_t place = 0; place < length; place++) {
    bytes[place / 2] |= (strchr(DIGITS, text[length - 1 - place]) - DIGITS) << (place % 2 * 4);
  }
}

template <size_t size>
static void print(uint64_t cycle, const unsigned char (&bytes)[size]) {
  char line[2 * size + 24];
  char* start = line + sizeof line;
  *--start = '\n';
  for (size_t place = 0; place < 2 * size; place++) *--start = DIGITS[bytes[place / 2] >> (place % 2 * 4) & 15];
  *--start = ' ';
  do *--start = DIGITS[cycle % 10];
  while (cycle /= 10);
  fwrite(start, 1, line + sizeof line - start, stdout);
}

int main(int, char** arguments) {
  Vharness top;
  FILE* stimulus = fopen(arguments[1], "r");
  if (!stimulus) return 1;
  unsigned char shown[sizeof top.outputs];
  char coming[2 * sizeof top.inputs + 1];
  uint64_t cycle = 0, due;
  while (fscanf(stimulus, "%" SCNu64 " %s", &due, coming) == 2) {
    for (; cycle < due; cycle++) {
      top.clk = 0;
      top.eval();
      if (cycle == 0 || memcmp(shown, &top.outputs, sizeof shown)) {
        memcpy(shown, &top.outputs, sizeof shown);
        print(cycle, shown);
      }
#ifdef SECOND_PERIOD
      for (static uint64_t edges = 0; (edges + SECOND_PHASE) * SECOND_PERIOD < cycle + 1; edges++) {
        // Its fall goes with the next evaluation, unless that is for its own next edge.
        if (top.second_clk) top.second_clk = 0, top.eval();
        top.second_clk = 1;
        top.eval();
      }
      top.second_clk = 0;
#endif
      top.clk = 1;
      top.eval();
    }
    parse(coming, reinterpret_cast<unsigned char*>(&top.inputs), sizeof top.inputs);
  }
  top.final();
}
