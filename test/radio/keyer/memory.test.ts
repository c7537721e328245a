import { describe, expect, test } from 'vitest';
import { keyer } from '../../../src/radio/keyer/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { PARIS, keyerBench } from '../../helpers/keyer.js';

const BITS = 'keyer.memory.bits';
/** Segments g to a. */
const DIGITS = [0b0111111, 0b0000110, 0b1011011, 0b1001111];
const digitOf = (io) => DIGITS.indexOf(io.segments.get());
const marksIn = (sim) => sim.memory(BITS).flatMap((word, address) => (word ? [address] : []));
/** So many words, less the last word space: 50 n − 7 dot times. */
const words = (count) => 'PARIS '.repeat(count).trim();
const FAST = { wpm: 400, debounce: 1 };

describe('the memory groups', () => {
  test('the groups start at 1, 513, 1025 and 1537, with a bit for each dot time', () => {
    const { sim, io, play } = keyerBench({ wpm: 60 }, { watch: [BITS] });
    for (const group of [0, 1, 2, 3]) {
      expect(digitOf(io)).toBe(group);
      play('press prog; paddle A; wait done; press next_group');
    }
    expect(digitOf(io)).toBe(0);
    expect(sim.memory(BITS)).toHaveLength(2048);
    expect(marksIn(sim)).toEqual([1, 513, 1025, 1537].flatMap((start) => [start, start + 2, start + 3, start + 4]));
  });

  test('the setting, the button and the switch add up to the group', () => {
    const { io, read } = keyerBench({ ...FAST, group: 1, message1: '1', message2: '2', message3: '3', message4: '4' });
    expect([digitOf(io), read('press start')]).toEqual([1, '2']);
    io.group_n.set(0b01);
    expect([read('press start'), digitOf(io)]).toEqual(['4', 3]);
    expect([read('press next_group; press start'), digitOf(io)]).toEqual(['1', 0]);
  });

  test('a long recording runs on into the next group, and the digit follows', () => {
    const { io, play, read } = keyerBench({ wpm: 100, debounce: 1 });
    read(`press prog; paddle ${words(12)}`);
    play('speed 400; press start; wait 480 dots');
    expect(digitOf(io)).toBe(0);
    play('wait 40 dots');
    expect(digitOf(io)).toBe(1);
    expect(read()).toBe(words(12));
  });

  test('a group that is chosen during a message shows when that ends', () => {
    const { io, play, read } = keyerBench({ wpm: 60, message1: 'PARIS', message2: 'K' });
    play('press start; press next_group');
    expect([digitOf(io), read(), digitOf(io), read('press start')]).toEqual([0, 'PARIS', 1, 'K']);
  });
});

describe('recording', () => {
  test('PROG arms, the first key-down begins, what is keyed goes out, and START plays it', () => {
    const { io, play, keyed } = keyerBench({ message1: '0000000000' });
    expect(io.prog_led.get()).toBe(0);
    expect(keyed('press prog; wait 30s')).toBe('');
    expect(io.prog_led.get()).toBe(1);
    play('paddle PARIS');
    expect(io.prog_led.get()).toBe(1);
    expect(keyed()).toBe(PARIS);
    expect(io.prog_led.get()).toBe(0);
    expect(keyed('press start')).toBe(PARIS);
    expect(keyed('press start')).toBe(PARIS);
  });

  test('START and PROG act when pressed, within 10 ms, and once however long they are held', () => {
    const { sim, io, play, edges, keyed } = keyerBench({ message1: 'E' });
    const pressed = sim.seconds;
    play('close start; wait 3s');
    expect(edges[0] - pressed).toBeLessThan(0.0101);
    expect(keyed('open start; wait 1s')).toBe('=');
    play('close prog; wait 10.1ms');
    expect(io.prog_led.get()).toBe(1);
  });

  test('a message recorded at 15 WPM has the same elements at 400', () => {
    const { keyed } = keyerBench({ wpm: 15 });
    expect(keyed('press prog; paddle PARIS PARIS')).toBe(`${PARIS}.......${PARIS}`);
    expect(keyed('speed 400; press start')).toBe(`${PARIS}.......${PARIS}`);
  });

  test('a straight key is recorded to the nearest dot', () => {
    const { keyed } = keyerBench();
    keyed(
      'press prog; press straight 0.7 dots; wait 1.6 dots; press straight 2.5 dots; wait 3 dots; press straight 1.4 dots',
    );
    expect(keyed('press start')).toBe('=.===...=');
  });

  test('START during an element of the paddle waits for it and a character space, unless the paddle is touched again', () => {
    expect(keyerBench({ message1: 'E' }).keyed('press dah 10ms; press start')).toBe('===...=');
    expect(keyerBench({ message1: '5' }).keyed('press dah 10ms; press start; press dit 1ms')).toBe('===.=');
  });

  test('typed text does not run into the last character from the paddle', () => {
    expect(keyerBench().keyed('press dah 10ms; type E')).toBe('===...=');
  });

  test('START during a message starts it afresh, and PROG ends it', () => {
    const { io, keyed } = keyerBench({ message1: 'EE' });
    expect(keyed('press start; wait 2 dots; press start')).toMatch(/^=(\.\.|\(space 2\.\d+\))=\.\.\.=$/);
    expect(keyed('press start; wait 1 dot; press prog')).toBe('=');
    expect(io.prog_led.get()).toBe(1);
  });
});

describe('the end of a message', () => {
  const twoDots = (space) => `press prog; press dit 1ms; wait ${space + 0.7} dots; press dit 1ms; wait done`;

  test.each([
    [7, '=.......='],
    [8, '='],
  ])('a space of %d dots leaves %s recorded', (space, pattern) => {
    const { keyed } = keyerBench();
    keyed(twoDots(space));
    expect(keyed('press start')).toBe(pattern);
  });

  test('playing stops after 8 bits of space, unless that is switched off', () => {
    const { keyed } = keyerBench({ wpm: 100 });
    keyed(`close stop_after_space; ${twoDots(8).replace('wait done', 'wait 20 dots; press stop')}`);
    expect(keyed('press start')).toBe('=........=');
    expect(keyed('open stop_after_space; press start')).toBe('=');
  });

  test('the end of memory stops playing, and lights the point until the next start', () => {
    const { sim, io, play, edges } = keyerBench({ ...FAST, stop_after_space: false, message1: 'E', message4: 'T' });
    play('press start; wait 2000 dots');
    expect(io.point_led.get()).toBe(0);
    play('wait done');
    expect((sim.seconds - edges[0]) / 0.003 / 2047).toBeCloseTo(1, 2);
    expect([(edges[2] - edges[0]) / 0.003 / 1536, io.point_led.get()]).toEqual([expect.closeTo(1, 2), 1]);
    play('press start');
    expect(io.point_led.get()).toBe(0);
  });

  test('the end of memory stops recording, and nothing is overwritten', () => {
    const { sim, io, keyed } = keyerBench({ ...FAST, group: 3, message1: 'E' }, { watch: [BITS] });
    expect(keyed('press prog; press dit 599 dots')).toMatch(/^(=\.){298,300}=$/);
    expect([io.prog_led.get(), io.point_led.get()]).toEqual([0, 1]);
    expect(marksIn(sim)).toEqual([1, ...Array.from({ length: 256 }, (_, index) => 1537 + 2 * index)]);
    expect(keyed('press start')).toBe(`${'=.'.repeat(255)}=`);
  });

  test('STOP ends a recording so that nothing of the old message follows', () => {
    const { io, play, keyed } = keyerBench({ message1: '00000' });
    play('press prog; press dit 1ms; wait 2 dots; press stop 1ms');
    expect(io.prog_led.get()).toBe(0);
    keyed();
    expect(keyed('press start')).toBe('=');
  });

  test.each(['press stop 1ms', 'escape', 'press start'])('"%s" within a dash leaves it whole in the memory', (end) => {
    const { keyed } = keyerBench({ message1: '00000' });
    for (const dots of [0.1, 1, 2]) {
      keyed(`press prog; press dah 1ms; wait ${dots} dots; ${end}`);
      expect(keyed('press start')).toBe('===');
    }
  });

  test('STOP before the first key-down leaves the old message whole', () => {
    expect(keyerBench({ message1: 'PARIS' }).keyed('press prog; press stop; press start')).toBe(PARIS);
  });
});

describe('breaking in', () => {
  function playing(dots) {
    const rig = keyerBench({ message1: 'TTT', recirc: true });
    rig.play('close start; wait 10.1ms');
    rig.sim.run({ seconds: rig.edges[0] + dots * 0.06 - rig.sim.seconds });
    return rig;
  }

  test.each([
    ['STOP cuts a mark', 1.5, 'press stop 1ms', '(mark 1.50)'],
    ['a paddle cuts a mark, and its element follows whole a dot later', 1.5, 'press dah 1ms', '(mark 1.50).==='],
    ['a paddle early in a space waits a dot', 3.25, 'press dit 1ms', '===(space 1.25)='],
    ['a paddle later in a space does not wait', 4.5, 'press dit 1ms', '===(space 1.50)='],
    ['the straight key ends it too', 4.5, 'press straight 2 dots', '===(space 1.50)=='],
  ])('%s, and RECIRC does not start again', (_, dots, script, pattern) => {
    expect(playing(dots).keyed(`${script}; wait 5s`)).toBe(pattern);
  });
});

describe('RECIRC', () => {
  test('RECIRC repeats after 8 dots of space, until it is switched off', () => {
    const { keyed } = keyerBench({ message1: 'A' });
    expect(keyed('close recirc; press start; wait 30 dots; open recirc')).toBe('=.===........=.===........=.===');
  });

  test('RECIRC repeats after the end of memory', () => {
    const { read } = keyerBench({ ...FAST, group: 3, message4: 'K', stop_after_space: false });
    expect(read('close recirc; press start; wait 1100 dots; open recirc')).toBe('K\nK\nK');
  });

  test('RECIRC starts nothing by itself, nor after a recording', () => {
    expect(keyerBench({ recirc: true, message1: 'E' }).keyed('wait 2s; press prog; paddle T; wait 5s')).toBe('===');
  });
});

describe('DIS', () => {
  test('a message is played up to a mistake, and recorded on from there', () => {
    const { keyed } = keyerBench({ message1: 'PAXXXXX' });
    // P and A take 19 dots, so STOP comes in the last of the three after them.
    expect(keyed('press start 10ms; wait 21.4 dots; press stop')).toBe('=.===.===.=...=.===');
    keyed('close dis; press prog; paddle RIS');
    expect(keyed('open dis; press start')).toBe(PARIS);
  });

  test('START goes on where STOP left off, and not past the end of memory', () => {
    const { io, read } = keyerBench({ dis: true, wpm: 60, group: 3, message4: 'TEST', stop_after_space: false });
    expect(read('press start 10ms; wait 4.5 dots; press stop')).toBe('T');
    expect(read('press start')).toBe('EST');
    expect(read('close recirc; press start; press prog')).toBe('');
    expect([io.point_led.get(), io.prog_led.get()]).toEqual([1, 0]);
  });
});

describe('messages and typed text', () => {
  test('messages are preloaded in any case, with prosigns, and with any spacing', () => {
    const { keyed } = keyerBench({ ...FAST, message1: '  Pàris \r\n\t paris ', message2: 'e<sk>e <AR>' });
    expect(keyed('press start')).toBe(`${PARIS}.......${PARIS}`);
    expect(keyed('press next_group; press start')).toBe('=...=.=.=.===.=.===...=.......=.===.=.===.=');
    expect(keyed('press next_group; press start')).toBe('');
  });

  test('one message may fill the memory to its last bit', () => {
    // 1993 + 7 + 19 + 3 + 19 + 3 + 3 dot times.
    const message1 = `${words(40)} 00T`;
    expect(keyerBench({ ...FAST, message1 }).read('press start')).toBe(message1);
  });

  test.each([
    [{ message1: `${words(40)} 00TE` }, 'message1 needs 2051 dot times, and there are 2047 up to the end of memory.'],
    [{ message4: words(11) }, 'message4 needs 543 dot times, and there are 511 up to the end of memory.'],
    [
      { message2: `${words(10)} A`, message3: 'E' },
      'message2 needs 513 dot times with its closing space, and there are 512 before message3.',
    ],
    [{ message3: '100%' }, 'message3 has "%", which has no Morse code.'],
    [{ message1: 'CQ 😀' }, 'message1 has "😀", which has no Morse code.'],
    [{ message1: '73 <SK' }, 'message1 has a "<" that is no part of a prosign.'],
    [{ wpm: 401 }, '5 to 400'],
  ])('bad settings are refused: %#', (settings, message) => {
    expect(() => configure(keyer, { settings })).toThrow(message);
  });

  test('a message that just fits does not run into the next', () => {
    const message1 = `${words(10)} T`;
    expect(keyerBench({ ...FAST, message1, message2: 'E' }).read('press start')).toBe(message1);
  });
});
