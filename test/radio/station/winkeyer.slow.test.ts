import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { ms, seconds } from '../../../src/language/hdl/index.js';
import { rising } from '../../../src/language/simulator/index.js';
import { framesOn } from '../../helpers/rtty.js';
import { hostBench, millisecondsOf, morseText, pulsesOf, rttyText } from '../../helpers/station.js';

function opened(commands = '', options = {}) {
  const bench = hostBench(options);
  expect(bench.ask(`00 02 ${commands}`)).toBe('1F');
  return bench;
}
const morseOf = ({ key }, wpm) => morseText({ key: key.splice(0), ptt: [] }, wpm);
const isSilent = ({ key, ptt, fsk }) => key.length + ptt.length + fsk.length === 0;

describe('opening', () => {
  test.each([
    [
      'fldigi',
      [
        ['00 01 13 13 13', ''],
        ['00 04 55', '55'],
        ['00 02', '1F'],
        ['0F C4 12 06 32 00 00 0A 19 00 00 00 32 32 07 FF 05 0A 19 FF 02 12 07', '8A'],
        ['02 12 05 0A 19 FF 07', '8A'],
        ['00 01 00 03', ''],
      ],
    ],
    [
      'cqrlog',
      [
        ['13 13 13 00 04 14', '14'],
        ['00 02 02 19', '1F'],
      ],
    ],
    [
      'PyWinKeyerSerial',
      [
        ['00 03', ''],
        ['00 02', '1F'],
        ['07', '8F'],
        ['0E CE', ''],
      ],
    ],
    ['winkeydaemon', [['00 02 0E 84 03 32 09 05 04 01 00 05 14 14 00 02 18', '1F']]],
  ])("%s's opening gets the answers that it waits for, and keys nothing", (_, steps) => {
    const bench = hostBench();
    expect(steps.map(([bytes]) => [bytes, bench.ask(bytes)])).toEqual(steps);
    expect(isSilent(bench)).toBe(true);
  });

  test('until it is open it obeys only admin commands, and says nothing unasked', () => {
    const bench = hostBench({ settings: { mode: 'cw' } });
    bench.sim.run(bench.operator.tap('faster'));
    expect(bench.ask('"TEST" 0B 01 15 07')).toBe('');
    expect(bench.ask('00 05 00 06 00 09 00 0B 00 15')).toBe('00 00 1F C8 4F');
    expect(isSilent(bench)).toBe(true);
  });

  test('the arguments of what is not implemented are swallowed', () => {
    const bench = opened();
    const memory = '45 '.repeat(256);
    expect(
      bench.ask(`10 45 12 45 1D 00 00 00 45 00 0F 45 00 16 45 00 19 45 00 07 00 08 00 10 00 63 00 0D ${memory}`),
    ).toBe('C4 C0');
    expect([isSilent(bench), bench.ask('15')]).toEqual([true, 'C0']);
  });

  test("closing brings the station's own settings back, and stops it", () => {
    const bench = opened('02 32 03 46');
    bench.send('"TTTTT" 00 03');
    bench.finish();
    bench.sim.run(bench.operator.command('status'));
    bench.sim.run(bench.operator.command('weight'));
    expect(bench.shown()).toMatch(/RTTY BAUD=45.45 SHIFT=170 WPM=20 [^]*WEIGHT=50/);
    expect(bench.key).toHaveLength(2);
  });

  test('it changes to 9600 Bd, and a program at 1200 Bd can still open it', () => {
    const bench = opened('00 12');
    expect([bench.line.baud, bench.ask('00 04 5A 02 63 "EEEE"', ms(400))]).toEqual([9600, '5A C4 C0']);
    expect(morseOf(bench, 99)).toBe('EEEE');
    bench.line.baud = 1200;
    expect(bench.ask('00 02')).toBe('1F');
  });
});

describe('Morse', () => {
  test('text gives busy, an echo at the end of each letter, and idle', () => {
    const bench = opened('0E 04 02 1E');
    bench.send('"AB c"');
    bench.finish();
    const [, a, b] = bench.replies.map(({ time }) => time);
    expect(bench.taken()).toBe('C4 41 42 20 C0');
    // A byte takes 8 ms.
    expect([a - bench.key[3], b - bench.key[11]].map((late) => late > 0.007 && late < 0.011)).toEqual([true, true]);
    expect(morseOf(bench, 30)).toBe('AB');
  });

  test('its signs, and two letters merged, are single characters', () => {
    const bench = opened('02 63');
    bench.send('":]<\\[=/" 1B "AS"');
    bench.finish();
    expect(morseOf(bench, 99)).toBe('((+/&=/&');
    bench.send('">;"');
    bench.finish();
    const marks = millisecondsOf(bench.key).map((length) => ({ 12: '.', 36: '-' })[length]);
    expect(marks.join('')).toBe('......-...--..-...-');
  });

  test.each([
    ['weight', '03 3C', '"A"', [72, 48, 192]],
    ['ratio', '17 3C', '"A"', [60, 60, 216]],
    ['compensation', '11 0A', '"A"', [70, 50, 190]],
    ['contest spacing', '0E 01', '"E E"', [60, 360, 60]],
    ['Farnsworth', '02 0A 0D 14', '"EE"', [60, 654, 60]],
    ['Farnsworth below the speed', '0D 0A', '"EE"', [60, 180, 60]],
    ['a queued speed', '', '"E" 1C 28 "E" 1E "E"', [60, 90, 30, 180, 60]],
    ['high speed', '0C 0A', '"I"', [6, 6, 6]],
    ['values out of range', '02 04 03 05 17 50', '"A"', [60, 60, 180]],
    ['all at once', '0F 00 18 05 3C 00 00 0A 14 00 00 00 32 3C 06 00', '"A"', [60, 40, 190]],
  ])('%s', (_, settings, text, lengths) => {
    const bench = opened(settings);
    bench.send(text);
    bench.finish();
    expect(millisecondsOf(bench.key).map((length, at) => Math.abs(length - lengths[at]) <= 1 && lengths[at])).toEqual(
      lengths,
    );
  });

  test('half a dot, a second space, a wait and a carrier take their time', () => {
    const bench = opened();
    bench.send('"E|E  E" 1A 01 "E" 19 02 "E"');
    bench.sim.run(seconds(6));
    const expected = [60, 210, 60, 660, 60, 1180, 60, 180, 2000, 60, 60];
    expect(millisecondsOf(bench.key).map((length, at) => Math.abs(length - expected[at]) < 8 && expected[at])).toEqual(
      expected,
    );
  });

  test('PTT has its lead, and its tail starts three dots after the text', () => {
    const { send, finish, key, ptt } = opened('09 07 04 05 0A');
    send('"E"');
    finish();
    expect(key[0] - ptt[0]).toBeCloseTo(0.051, 2);
    expect(ptt[1] - key[1]).toBeCloseTo(0.28, 2);
  });

  test('clearing cuts the letter, and ends a queued speed, a pause and tuning', () => {
    const bench = opened();
    bench.send('1C 0A "00"');
    expect(bench.ask('06 01 0A')).toBe('C4 C0');
    bench.sim.run(ms(200));
    expect(bench.ask('0B 01')).toBe('D8 DC');
    expect(bench.ask('0A')).toBe('C0');
    bench.send('"E"');
    bench.finish();
    const [cut, , , , dot] = millisecondsOf(bench.key);
    expect([cut < 100, dot, bench.key.length]).toEqual([true, 60, 6]);
  });

  test('a pause, a backspace and the pointer commands change what waits', () => {
    const bench = opened('02 63 06 01');
    bench.send('"ABX" 08 "C"');
    bench.sim.run(ms(100));
    expect(bench.key).toEqual([]);
    bench.send('06 00');
    bench.finish();
    bench.send('06 01 16 00 "DL1" 16 03 04 "K" 16 01 02 "2AB" 16 02 08 "N" 06 00');
    bench.finish();
    expect(morseOf(bench, 99)).toBe('ABCDL2ABKN');
  });

  test('XOFF is set above two thirds of 160 bytes, and nothing is lost', () => {
    const bench = opened('0C 14 06 01');
    expect(bench.ask(`"${'E'.repeat(106)}"`)).toBe('C4');
    expect(bench.ask(`"${'E'.repeat(54)}"`)).toBe('C5');
    bench.send('06 00');
    bench.finish();
    expect([bench.taken(), bench.key.length]).toEqual(['C4 C0', 320]);
  });

  test('the paddle breaks in, is echoed in whole letters, and text is dropped meanwhile', () => {
    const bench = opened('0E 40');
    bench.send('"00000"');
    bench.sim.run(rising(bench.sim.io.key_out));
    bench.sim.run(bench.operator.hold(ms(150), 'dah'));
    bench.send('"LOST"');
    bench.sim.run(seconds(1));
    expect([bench.taken(), bench.key.length]).toEqual(['C4 C6 54 20 C4 C0', 6]);
  });

  test('the speed buttons are the knob, a soft paddle keys, and the keyboard still sends', () => {
    const bench = opened('05 0A 14 00 02 1E', { settings: { message1: 'R' } });
    bench.sim.run(bench.operator.tap('slower'));
    expect(bench.ask('02 28 07')).toBe('93 93');
    bench.send('02 00 14 02 14 00');
    bench.sim.run(ms(600));
    bench.sim.run(bench.operator.keyboard.type('k'));
    bench.send('00 0E 01');
    bench.finish();
    expect([morseOf(bench, 29), bench.shown()]).toEqual(['TKR', 'T KR ']);
  });
});

describe('RTTY', () => {
  test.each([
    ['88 00', 45.45, 8],
    ['81 08', 50, 7.5],
    ['83 08', 100, 7.5],
  ])('00 13 %s sends FSK between the brackets', (registers, baud, bits) => {
    const bench = opened(`00 13 ${registers}`, { settings: { ptt_lead: 50 } });
    bench.send('"[RY"');
    bench.sim.run(seconds(2));
    bench.send('" 5}]"');
    bench.finish();
    expect([rttyText(bench.fsk, baud), bench.ptt.length, bench.key]).toEqual(['RY 5\r\n', 2, []]);
    const [, r, y] = framesOn(
      bench.fsk.map((time, at) => [time, at % 2]),
      baud,
    );
    expect((y.start - r.start) * baud).toBeCloseTo(bits, 1);
    expect(bench.ptt[1] - bench.fsk.at(-1)).toBeLessThan((bits - 6) / baud + 0.012);
    bench.send('00 13 00 00 "E"');
    bench.finish();
    expect(morseOf(bench, 20)).toBe('E');
  });
});

describe('a host that fails', () => {
  test.each([
    ['with the key down', '0B 01', 'key', 10],
    ['with a soft paddle down', '0E 30 14 02', 'key', 10],
    ['with a long carrier queued', '19 63', 'key', 10],
    ['with PTT on', '18 01', 'ptt', 30],
    ['in the midst of RTTY', '00 13 80 00 "[R"', 'ptt', 31],
  ])('%s leaves the transmitter on for the stated time', (_, bytes, pin, limit) => {
    const bench = opened('', { settings: { video: false } });
    bench.send(`${bytes} 0F 01`);
    bench.sim.run(seconds(limit + 2));
    expect(pulsesOf(bench[pin]).map(([start, end]) => Math.round(end - start))).toEqual([limit]);
    expect(bench.ask('00 02')).toMatch(/1F/);
  });

  test.each([1, 2, 3])('random bytes never keep 00 02 from opening it after a pause (seed %d)', (seed) => {
    const [bench, random] = [hostBench({ settings: { video: false } }), new Random(seed)];
    for (let round = 0; round < 3; round++) {
      bench.sim.run(bench.line.send(Array.from({ length: 300 }, () => random.integer(random.pick([3, 32, 32, 256])))));
      bench.sim.run(ms(600));
      bench.taken();
      bench.line.baud = 1200;
      expect(bench.ask('00 02')).toMatch(/^(?:[8-D]. )?1F/);
      bench.sim.run(ms(600));
      bench.key.length = 0;
      bench.send('02 3C "K"');
      bench.finish();
      expect(morseOf(bench, 60)).toBe('K');
    }
  });
});
