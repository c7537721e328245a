import { describe, expect, test } from 'vitest';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { exercise, exerciseSettings } from '../../../sim/testbenches/keyer.js';
import { keyer } from '../../../src/radio/keyer/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { cycles, ms, seconds, us } from '../../../src/language/hdl/index.js';
import { record, simulate } from '../../../src/language/simulator/index.js';
import { PARIS, keyerBench } from '../../helpers/keyer.js';

const CONTACTS = ['dit', 'dah', 'straight', 'start', 'prog'];

describe('power-up', () => {
  test.each(['high', 'low'])('nothing is keyed at power-up with key_active=%s, whatever is stored', (key_active) => {
    const { io, keyed } = keyerBench({ key_active, message1: 'TTT', recirc: true, stop_after_space: false });
    expect(keyed('wait 30s')).toBe('');
    expect(io.key_out.get()).toBe(Number(key_active === 'low'));
  });

  test.each(CONTACTS)('%s does nothing if it is closed at power-up, until it has opened', (contact) => {
    const { io, play, edges } = keyerBench({ message1: 'T' }, { before: (pins) => pins[`${contact}_n`].set(0) });
    const effects = () => edges.length + io.prog_led.get();
    play(`wait 30s; open ${contact}; wait 1s`);
    expect(effects()).toBe(0);
    play(`press ${contact}`);
    expect(effects()).toBeGreaterThan(0);
  });

  test.each(CONTACTS)('%s counts if it closes just after reset', (contact) => {
    const sim = simulate(configure(keyer, { board: 'icestick', settings: { message1: 'T' } }));
    sim.run(us(1));
    sim.io[`${contact}_n`].set(0);
    sim.run(ms(20));
    expect(sim.io[contact === 'prog' ? 'prog_led' : 'key_out'].get()).toBe(1);
  });

  test.each(['close dah', 'close straight', 'press start', 'type 00000'])('reset ends "%s" for good', (script) => {
    const { sim, io, play, edges } = keyerBench({ message1: '00000', recirc: true });
    play(`${script}; wait 20ms`);
    expect(io.key_out.get()).toBe(1);
    sim.reset.set(1);
    sim.run(cycles(1));
    expect(io.key_out.get()).toBe(0);
    sim.run(us(15));
    sim.reset.set(0);
    play('wait 5s');
    expect(edges).toHaveLength(2);
  });

  test('a spike on START or PROG does nothing', () => {
    const { io, keyed } = keyerBench({ message1: 'T' });
    expect(keyed('press start 4ms; wait 8.3ms; press prog 4ms; wait 8.3ms;'.repeat(20))).toBe('');
    expect(io.prog_led.get()).toBe(0);
  });
});

describe('a contact that stays closed', () => {
  test('a straight key stops after 10 s, until it is released', () => {
    const { play, edges } = keyerBench();
    play('press straight 60s; wait 10ms');
    expect(edges[1] - edges[0]).toBeCloseTo(10, 3);
    play('press straight 9.9s; wait 10ms');
    expect(edges.slice(2).map((edge) => edge - edges[2])).toEqual([0, expect.closeTo(9.9, 3)]);
  });

  test.each([
    ['dit', `${'=.'.repeat(16)}=`],
    ['dah', `${'===.'.repeat(8)}===`],
    ['dit dah', `${'=.===.'.repeat(6)}=`],
  ])('%s stops after key_timeout with a whole element', (contacts, pattern) => {
    const { keyed } = keyerBench({ key_timeout: 2 });
    expect(keyed(`press ${contacts} 30s`)).toBe(pattern);
    expect(keyed('wait 10ms; press dit 1ms')).toBe('=');
  });

  test('working the other paddle does not keep a stuck one going, and all else works beside it', () => {
    const { keyed } = keyerBench({ key_timeout: 1, message1: 'PARIS' });
    keyed(`close dit; ${'press dah 10ms; wait 200ms;'.repeat(6)}`);
    expect(keyed('press dah 1ms')).toBe('===');
    expect(keyed('press start')).toBe(PARIS);
  });
});

describe('text from the serial port', () => {
  const typed = (text, settings = {}) => {
    const rig = keyerBench({ wpm: 400, ...settings });
    rig.sim.run(rig.operator.terminal.send(text));
    return rig;
  };

  test.each([
    ['PARIS paris', `${PARIS}.......${PARIS}`],
    ['E\r\nE\nE \t E', '=.......=.......=.......='],
    ['E\x00#\x7fé~Å%E', '=...='],
    ['<sos>E', '=.=.=.===.===.===.=.=.=...='],
    ['<EE EE', '=.=.......=...='],
  ])('%j goes out as %s', (text, pattern) => {
    expect(typed(text).keyed()).toBe(pattern);
  });

  test('what goes out is echoed, unless echo is off', () => {
    const [echoing, silent] = [true, false].map((echo) => typed('a#<sk>\r\nB', { echo }));
    expect([echoing.read(), silent.read()]).toEqual(['A<SK> B', 'A<SK> B']);
    expect([echoing.operator.terminal.text, silent.operator.terminal.text]).toEqual(['a<sk>\r\nB', '']);
  });

  test('text waits for a message, and a message for text', () => {
    expect(keyerBench({ message1: 'A' }).read('press start; type B')).toBe('A B');
    expect(keyerBench({ message1: 'A' }).read('type BC; press start')).toBe('BC A');
  });

  test('a paddle ends text, and drops what waits', () => {
    expect(typed('TTTTT', { wpm: 20 }).keyed('wait 4.5 dots; press dit 1ms; wait 5s')).toMatch(/^===\(space 1.5\d\)=$/);
  });

  const page = Array.from({ length: 700 }, (_, index) => 'ETIAN'[index % 5] + 'SE'[index % 2] + 'EIT'[index % 3]).join(
    ' ',
  );

  test('a pasted page, larger than the queue, loses nothing', () => {
    const { sim, io, operator, read } = keyerBench({ wpm: 400 }, { watch: ['overflow_led'] });
    sim.run(operator.terminal.send(page));
    expect(read()).toBe(page);
    expect(io.overflow_led.get()).toBe(0);
  });

  test('without flow control the queue overflows, which a lamp shows until STOP', () => {
    const terminal = (sim) => new SerialTerminal(sim, { flowControl: false });
    const { sim, io, operator, play } = keyerBench({}, { watch: ['overflow_led'], terminal });
    sim.run(operator.terminal.send(page.slice(0, 2000)));
    expect([io.overflow_led.get(), operator.terminal.text.includes('\x13')]).toEqual([0, true]);
    sim.run(operator.terminal.send(page.slice(2000)));
    expect(io.overflow_led.get()).toBe(1);
    play('press stop');
    expect(io.overflow_led.get()).toBe(0);
  });

  test.each(['escape', 'press stop 1ms'])('"%s" stops at once, empties the queue, and ends a prosign', (script) => {
    const { keyed } = typed('<00000 TEST', { wpm: 20 });
    expect(keyed(`wait 1.5 dots; ${script}; wait 5s`)).toMatch(/^\(mark 1\.5\d\)$/);
    expect(keyed('type EE')).toBe('=...=');
  });

  test('Escape ends a message too', () => {
    const { keyed } = keyerBench({ message1: '00000', recirc: true });
    expect(keyed('press start; escape; wait 5s')).toMatch(/^\(mark 0\.\d+\)$/);
  });

  test('a break keys nothing, and after noise the key comes up and text goes out again', () => {
    const { sim, io, edges, keyed } = keyerBench({ wpm: 100 });
    io.uart_rx.set(0);
    sim.run(seconds(2));
    io.uart_rx.set(1);
    expect(keyed('wait 1s')).toBe('');
    for (let flips = 1, random = 1; flips <= 4000; flips++) {
      io.uart_rx.set(1 - (flips % 2));
      random = (random * 48271) % 2147483647;
      sim.run(cycles(1 + (random % 400)));
    }
    sim.run(seconds(5));
    expect([io.key_out.get(), edges.filter((edge) => edge > sim.seconds - 3)]).toEqual([0, []]);
    keyed();
    expect(keyed('type PARIS')).toBe(PARIS);
  });
});

test('at rest nothing changes but tick counters, which lets a simulation skip the time', () => {
  const sim = simulate(configure(keyer, { settings: exerciseSettings }), { watch: ['*'] });
  const lamps = record(sim, [sim.io.key_out, sim.io.prog_led, sim.io.segments, sim.io.uart_tx]);
  sim.run(exercise(sim));
  const moved = lamps.changes.filter(({ cycle }) => cycle > 0).map(({ name }) => name);
  expect(new Set(moved)).toEqual(new Set(['key_out', 'prog_led', 'segments', 'uart_tx']));
  sim.run(ms(100));
  const all = record(sim);
  const from = sim.cycle;
  sim.run(ms(100));
  expect(all.changes.filter(({ cycle, name }) => cycle > from && !name.endsWith('tick'))).toEqual([]);
});
