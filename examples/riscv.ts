// A RISC-V processor that counts primes, and shows the low bits of each result on the LEDs.
import { choiceSetting, design, module, output, unsigned } from 'markspace';
import { change } from 'markspace/simulator';
import { PRIMES } from './riscv/primes.js';
import { multiCycle, pipelined } from './riscv/processors.js';

export default design({
  name: 'riscv',
  settings: {
    processor: choiceSetting({
      choices: ['multi-cycle', 'pipelined'],
      default: 'multi-cycle',
      help: 'Which of the two runs the program',
    }),
  },
  top: ({ processor }) =>
    module('computer', { leds: output(unsigned(5)) }, (m, io) => {
      m.drive(io.leds, m.instance('cpu', (processor === 'pipelined' ? pipelined : multiCycle)(PRIMES)).result.low(5));
    }),
  *testbench(sim) {
    const result = sim.signal('cpu.result');
    yield change(result);
    console.log(`There are ${result.get()} primes below 2000.`);
    yield change(result);
    console.log(`The sieve's CRC-32 is ${result.get().toString(16)}.`);
  },
});
