import { expect, test } from 'vitest';
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { asciiWriter } from '../../../src/radio/bas2/ascii-writer.js';
import { baudTick } from '../../../src/radio/bas2/dividers.js';
import { ikunullius } from '../../../src/radio/ikunullius/ikunullius.js';
import { cycles, module, ms, sink, unsigned } from '../../../src/language/hdl/index.js';
import { simulate, until } from '../../../src/language/simulator/index.js';
import { readMemory, screenOf } from '../../helpers/screen.js';
import { CLOCK_HZ } from './boards.js';

const terminal = module('terminal', { text: sink(unsigned(8)) }, (m, { text }) => {
  const { screen } = m.instance('writer', asciiWriter, { tick: baudTick(m, 50), text });
  m.instance('screen', ikunullius, { write: screen });
});

/** The screen after text that is offered in every cycle. */
function shown(characters) {
  const sim = simulate(terminal, { clockHz: CLOCK_HZ, watch: [SCREEN_MEMORY, 'text_ready'] });
  const { text } = sim.io;
  text.valid.set(1);
  for (const character of characters) {
    text.data.set(character.charCodeAt(0));
    sim.run(until(text.ready, 1));
    sim.run(cycles(1));
  }
  text.valid.set(0);
  sim.run(ms(5));
  return readMemory(sim);
}

const x = (count) => 'X'.repeat(count);

test.each([
  ['shows lower case as upper case', 'cq de [n0call]@z_', ['CQ DE [N0CALL]@Z_']],
  ['starts one line for any line end', 'A\r\nB\n\nC\rD', ['A', 'B', 'C', 'D']],
  ['shows nothing for other codes', '5\x07\x7f\xe9\x009', ['59']],
  ['loses nothing to erasing', x(130), [x(64), x(64), 'XX']],
  ['adds no line after a full one', `${x(64)}\nA`, [x(64), 'A']],
  ['rubs out with backspace', 'ABCD\b\b\bE', ['AE']],
  ['does not rub out past the start of the line', 'AB\nC\b\b\bD', ['AB', 'D']],
  ['does not wrap for rubbing out near the edge', `${x(60)}\b\bA`, [`${x(58)}A`]],
])('it %s', (_, text, lines) => {
  expect(shown(text)).toEqual(screenOf(...lines));
});
