// Reads "cycle inputs" lines, and prints a "cycle outputs" line whenever an output changes. Both are sets of bits.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include "Vboard.h"

int main(int, char** arguments) {
  const uint64_t cycles = strtoull(arguments[1], nullptr, 10);
  Vboard board;
  uint64_t due, inputs, outputs = 0;
  const auto readChange = [&] {
    if (scanf("%" SCNu64 " %" SCNu64, &due, &inputs) != 2) due = cycles;
  };
  readChange();
  for (uint64_t cycle = 0; cycle < cycles; cycle++) {
    for (; due == cycle; readChange()) board.inputs = inputs;
    board.clk = 0;
    board.eval();
    if (cycle == 0 || board.outputs != outputs) printf("%" PRIu64 " %" PRIu64 "\n", cycle, outputs = board.outputs);
    board.clk = 1;
    board.eval();
  }
}
