// Each marked line has to be a type error, and nothing else may be.
import {
  bit,
  enumeration,
  input,
  module,
  output,
  outputRegister,
  sink,
  unsigned,
} from '../../../../src/language/hdl/index.js';
import { simulate } from '../../../../src/language/simulator/index.js';

const mode = enumeration('mode', ['rtty', 'hell']);
const ports = { enable: input(bit), mode: input(mode), text: sink(unsigned(8)), busy: output(bit) };
const part = module('part', { ...ports, lamp: outputRegister(bit) }, (m, io) => {
  const state = m.machine('state', ['idle', 'sending']);
  m.drive(io.busy, state.is('sending').and(io.mode.is('hell')));
  m.next(io.lamp, io.text.valid);
  m.match(state, { idle: () => m.next(state, 'sending'), sending: () => {} });

  // @ts-expect-error: no such port
  m.drive(io.bussy, 1);
  // @ts-expect-error: an input
  m.drive(io.enable, 1);
  // @ts-expect-error: a register
  m.drive(io.lamp, 1);
  // @ts-expect-error: a wire
  m.next(io.busy, 1);
  // @ts-expect-error: no such state
  m.next(state, 'sendnig');
  // @ts-expect-error: no such state
  io.mode.is('morse');
  // @ts-expect-error: a number is no state
  m.next(state, 1);
  // @ts-expect-error: a state of another machine
  m.next(state, io.mode);
  // @ts-expect-error: a state is left out
  m.match(state, { idle: () => {} });
  // @ts-expect-error: JavaScript's operator
  m.drive(io.busy, io.enable + 1);
  // @ts-expect-error: JavaScript's boolean
  m.when(!io.enable, () => {});
  // @ts-expect-error: no unit
  m.tick('beat', 1000);
});

module('parent', {}, (m) => {
  const inner = m.instance('inner', part, { enable: 1, mode: 'rtty' });
  m.drive(inner.text.data, 65);
  // @ts-expect-error: no such port
  m.instance('other', part, { enabel: 1 });
  // @ts-expect-error: an instance's output
  m.drive(inner.busy, 1);
});

const sim = simulate(part, { clockHz: 12e6 });
sim.io.text.valid.set(1);
// @ts-expect-error: no such port
sim.io.txt.valid.set(1);
