import { describe, expect, test } from 'vitest';
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, seconds } from '../../../src/language/hdl/index.js';
import { falling } from '../../../src/language/simulator/index.js';
import { station } from '../../../src/radio/station/design.js';
import { signalOf } from '../../helpers/rtty.js';
import { readMemory } from '../../helpers/screen.js';
import { BRISK, CONTROL_F, F, hellText, millisecondsOf, morseText } from '../../helpers/station.js';
import { pulsesOf, rttyText, stationBench } from '../../helpers/station.js';

const [CONTROL_R, CONTROL_T] = ['\x12', '\x14'];
const SLOW_TAIL = { ...BRISK, ptt_tail: 1000 };

describe('exchanges', () => {
  test('the call sign and the number fill a message, and keys change them', () => {
    const bench = stationBench({ settings: BRISK });
    const { command, strike, finish, receive } = bench;
    expect(['call x1test', 'serial 7', 'store 6 {call} 599 {nr}'].map(command)).toEqual([
      'CALL=X1TEST',
      'SERIAL=7',
      '6: {CALL} 599 {NR}',
    ]);
    command('send 6');
    finish();
    receive(signalOf('DE F/DL1ABC/P 599 5NN TU K', { baud: 150 }));
    strike(`${F(11)}${F(12)}${CONTROL_F(2)}`);
    command('serial 9998');
    bench.type('{nr}{next}/{NR}{next}/{nr} {rst} {no}\r');
    finish();
    expect(rttyText(bench.fsk, 150)).toBe('X1TEST 599 007 F/DL1ABC/P 599 008 9998/9999/9999 599 NO\r\n');
    expect(command('list')).toBe('1: \r\n2: \r\n3: \r\n4: \r\n6: {CALL} 599 {NR}');
  });

  test('grab takes the last word that looks like a call sign, and never our own', () => {
    const { command, receive, type, finish, sim } = stationBench({ settings: BRISK });
    const heard = (text) => (receive(signalOf(text, { baud: 150 })), sim.run(seconds(1)), command('grab'));
    expect(heard('599 5NN 001 TU')).toBe('ERROR: NO CALL HEARD');
    expect(['9A1A', '4X4AA K', 'W1AW, QRZ?', 'K1ABCDEFGHIJKLMNOP 73'].map(heard)).toEqual(
      ['9A1A', '4X4AA', 'W1AW', 'W1AW'].map((call) => `CALL=${call}`),
    );
    type('N0CALL K');
    finish();
    expect(command('grab')).toBe('CALL=W1AW');
  });

  test('a mistake gets an answer that says what to do', () => {
    const { command, answerTo } = stationBench({ settings: BRISK });
    const errors = [
      ['store 1 {cal}', 'USE {CALL} {NR} {RST} {NEXT} {RX} {REPEAT} {+} {-}'],
      ['call a b', 'USE CALL TEXT'],
      ['call 1234567890123456', 'CALL TOO LONG'],
      ['serial 0', 'USE SERIAL 1-9999'],
      ['serial 10000', 'USE SERIAL 1-9999'],
      ['dash_ratio 4.01', 'USE DASH_RATIO 2.0-4.0'],
      ['iambic c', 'USE IAMBIC A/B/ULTIMATIC/BUG'],
      ['weight 50 50', 'USE WEIGHT 10-90'],
      ['tune', 'TUNE IN MODE CW'],
    ];
    expect(errors.map(([line]) => command(line))).toEqual(errors.map(([, error]) => `ERROR: ${error}`));
    expect(['serial', 'farnsworth', 'dash_ratio', 'iambic', 'call'].map(command)).toEqual([
      'SERIAL=1',
      'FARNSWORTH=0',
      'DASH_RATIO=3',
      'IAMBIC=B',
      'CALL=',
    ]);
    expect(answerTo('{call}')).toBe('NO CALL SET\r\n');
  });

  test.each([
    [{ message5: '{call' }, 'message5 has a "{" that is no part of {call} {nr}'],
    [Object.fromEntries([1, 2, 3, 4, 5].map((at) => [`message${at}`, 'E'.repeat(103)])), '515 characters in all'],
  ])('settings with a wrong macro, or too much text, are refused', (settings, message) => {
    expect(() => configure(station, { settings })).toThrow(message);
  });

  test('Morse has cut numbers, and a change of speed lasts to the end of the message or to Escape', () => {
    const settings = { mode: 'cw', wpm: 100, cut_numbers: true, message1: '{rst} {nr} 90', message2: 'E{-}{-}E{+}E' };
    const bench = stationBench({ settings });
    bench.command('serial 90');
    bench.command('send 1');
    bench.finish();
    expect(morseText(bench, 100)).toBe('5NNTNT90');
    bench.command('wpm 20');
    bench.key.length = 0;
    bench.type('\x03send 2\rE{+}{+}E');
    bench.finish();
    bench.type('\x1bE');
    bench.finish();
    const dots = millisecondsOf(bench.key).filter((_, at) => at % 2 === 0);
    expect(dots).toEqual([20, 16, 18, 20, 24, 20].map((wpm) => Math.round(1200 / wpm)));
  });

  test.each([
    ['a key', (bench) => bench.type('\x01')],
    ['the paddle', (bench) => bench.sim.run(bench.operator.hold(ms(10), 'dit'))],
  ])('a repeated CQ waits its pause, and %s stops it', (_, stop) => {
    const bench = stationBench({ settings: { ...BRISK, repeat_pause: 1, message1: 'CQ{rx}', message2: 'K{repeat}' } });
    for (const start of ['\x03repeat 1\r\n', '\x03send 2\r']) {
      bench.ptt.length = 0;
      bench.type(start);
      for (let round = 0; round < 2; round++) bench.sim.run(falling(bench.sim.io.ptt_out));
      bench.sim.run(ms(500));
      stop(bench);
      bench.sim.run(seconds(2));
      expect(bench.ptt).toHaveLength(4);
      expect(bench.ptt[2] - bench.ptt[1]).toBeCloseTo(1, 1);
    }
    expect(rttyText(bench.fsk, 150)).toBe('CQCQK K ');
  });
});

describe('turnaround', () => {
  test.each([
    ['{rx} in a message', (bench) => bench.command('send 1')],
    ['a typed {rx}', (bench) => bench.type('RYT{rx} \r')],
    ['Ctrl-R', (bench) => bench.type(`RYT${CONTROL_R}`)],
  ])('%s drops PTT within 10 ms of the end of the last stop bit', (_, send) => {
    const bench = stationBench({ settings: { message1: 'RYT{rx}' } });
    send(bench);
    bench.finish();
    expect([rttyText(bench.fsk, 45.45), bench.ptt.length]).toEqual(['RYT', 2]);
    // A T ends with one bit of mark, and then comes the stop.
    const late = bench.ptt[1] - (bench.fsk.at(-1) + 2.5 / 45.45);
    expect([late > 0, late < 0.01]).toEqual([true, true]);
  });

  test('it ends Hell too, and text behind it starts a new transmission', () => {
    const bench = stationBench({ settings: { mode: 'hell' } });
    bench.type('A{rx}');
    bench.finish();
    expect([hellText(bench), bench.ptt[1] - bench.ptt[0] < 0.5]).toEqual(['A', true]);
    bench.command('mode rtty');
    bench.type('B{rx}C{rx}');
    bench.finish();
    expect([rttyText(bench.fsk, 45.45), bench.ptt.length]).toEqual(['BC', 6]);
  });
});

describe('type-ahead', () => {
  test('text is held and edited on its own line while the station receives, and Ctrl-T sends it', () => {
    const bench = stationBench({ settings: SLOW_TAIL, watch: [SCREEN_MEMORY] });
    const { sim, answerTo, receive, terminal } = bench;
    expect(bench.command('type_ahead on')).toBe('TYPE_AHEAD=ON');
    expect(answerTo('tnx fer\b\b\bok')).toBe('TX> TNX FER\b \b\b \b\b \bOK');
    receive(signalOf('QRZ', { baud: 150 }));
    sim.run(seconds(1));
    expect(terminal.take()).toBe('\r\nQRZ');
    expect(answerTo(' om')).toBe('\r\nTX> TNX OK OM');
    expect([readMemory(sim)[5], readMemory(sim)[15], bench.ptt]).toEqual(['QRZ', 'TX> TNX OK OM', []]);

    bench.type(CONTROL_T);
    sim.run(seconds(3));
    bench.type(` K${CONTROL_R}NEXT`);
    bench.finish();
    expect([rttyText(bench.fsk, 150), bench.ptt.length, readMemory(sim)[15]]).toEqual(['TNX OK OM K', 2, 'TX> NEXT']);
    answerTo('\x1b');
    expect(readMemory(sim)[15]).toBe('TX>');
  });

  test.each(['rtty', 'hell', 'cw'])('in %s, PTT that is held drops 30 s after the last text', (mode) => {
    const settings = { ...BRISK, mode, type_ahead: true, cw_ptt: true, cw_tail: 0, diddle: false, video: false };
    const { sim, type, ptt } = stationBench({ settings });
    type(`E${CONTROL_T}`);
    sim.run(seconds(2));
    type('E');
    const typed = sim.seconds;
    sim.run(seconds(31));
    type('E');
    sim.run(ms(100));
    expect(pulsesOf(ptt).map(([, end]) => Math.round(end - typed))).toEqual([30]);
  });

  test('a long line shows its end, and rings when it is full', () => {
    const { sim, answerTo } = stationBench({ settings: { type_ahead: true }, watch: [SCREEN_MEMORY] });
    expect(answerTo(`${'A'.repeat(248)}\r\nBC`).slice(-3)).toBe('_B\x07');
    expect(readMemory(sim)[15]).toBe(`TX> ${'A'.repeat(57)}_B`);
  });
});
