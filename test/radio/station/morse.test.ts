// The keyer and the station share these circuits, but one has its lengths from a table and the other works them out.
import { describe, expect, test } from 'vitest';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, seconds } from '../../../src/language/hdl/index.js';
import { keyer } from '../../../src/radio/keyer/design.js';
import { edgesOf } from '../../helpers/hell.js';
import { keyerBench } from '../../helpers/keyer.js';
import { CONTROL_F, millisecondsOf, stationBench } from '../../helpers/station.js';

function onKeyer(settings) {
  const { sim, operator, edges } = keyerBench(
    { tune_button: true, ...settings },
    { watch: settings.cw_ptt ? ['ptt_out'] : [] },
  );
  const ptt = sim.io.ptt_out && edgesOf(sim, sim.io.ptt_out);
  return { sim, operator, key: edges, ptt, tune: () => sim.run(operator.tap('tune')) };
}

function onStation(settings) {
  const bench = stationBench({ settings: { mode: 'cw', video: false, ...settings } });
  return { ...bench, tune: () => bench.strike(CONTROL_F(5)) };
}

describe.each([
  ['keyer', onKeyer],
  ['station', onStation],
])('%s', (_, benchWith) => {
  function lengthsOf(settings, act) {
    const { sim, operator, key } = benchWith(settings);
    sim.run(typeof act === 'string' ? operator.terminal.send(act) : act(operator));
    sim.run(ms(5));
    sim.run(operator.finish());
    return millisecondsOf(key);
  }

  test('weight moves time between each mark and its space, and the ratio sets the dash', () => {
    expect(lengthsOf({ wpm: 20, weight: 60 }, 'AE E')).toEqual([72, 48, 192, 168, 72, 408, 72]);
    expect(lengthsOf({ wpm: 24, weight: 20, dash_ratio: 3.6 }, 'AE')).toEqual([20, 80, 150, 180, 20]);
    expect(lengthsOf({ wpm: 24, weight: 20, dash_ratio: 3.6 }, (hand) => hand.hold(ms(150), 'dit', 'dah'))).toEqual([
      20, 80, 150, 80, 20,
    ]);
  });

  test("Farnsworth gaps are the ARRL's", () => {
    const [letters, overall] = [18, 10];
    const added = (60 * letters - 37.2 * overall) / (letters * overall);
    const expected = [1.2 / letters, (3 * added) / 19, 1.2 / letters, (7 * added) / 19, 1.2 / letters];
    expect(lengthsOf({ wpm: overall, farnsworth: letters }, 'EE E')).toEqual(
      expected.map((each) => Math.round(each * 1000)),
    );
  });

  test('with ultimatic the paddle that closed last repeats, and with bug the dash is as long as the hand makes it', () => {
    function* squeeze(hand) {
      hand.close('dah');
      yield ms(100);
      yield* hand.hold(ms(400), 'dit');
      yield ms(150);
      hand.open('dah');
    }
    const marks = (lengths) => lengths.filter((length, at) => at % 2 === 0);
    expect(marks(lengthsOf({ iambic: 'ultimatic' }, squeeze))).toEqual([180, 60, 60, 60, 180]);
    function* asOnABug(hand) {
      yield* hand.hold(ms(250), 'dah');
      yield ms(100);
      yield* hand.hold(ms(200), 'dit');
    }
    expect(lengthsOf({ iambic: 'bug' }, asOnABug)).toEqual([250, 100, 60, 60, 60]);
  });

  test.each([
    ['text', (operator) => operator.terminal.send('E E'), [60, 420, 60]],
    ['the paddle', (operator) => operator.hold(ms(10), 'dah'), [180]],
  ])('PTT leads %s, which loses nothing by the wait, and stays for the tail', (__, act, lengths) => {
    const { sim, operator, key, ptt } = benchWith({ cw_ptt: true, cw_lead: 40, cw_tail: 300 });
    sim.run(act(operator));
    sim.run(seconds(2));
    expect([millisecondsOf(key), ptt.length]).toEqual([lengths, 2]);
    const [lead, tail] = [key[0] - ptt[0], ptt[1] - key.at(-1)];
    expect([lead >= 0.04, lead < 0.043, tail > 0.3, tail < 0.8]).toEqual([true, true, true, true]);
  });

  test('tuning ends at a second press, at a touch of the paddle, and by itself', () => {
    const { sim, operator, key, tune } = benchWith({ key_timeout: 2 });
    for (const end of [tune, () => sim.run(operator.hold(ms(10), 'straight')), () => sim.run(seconds(3))]) {
      tune();
      sim.run(seconds(1));
      end();
      sim.run(ms(300));
    }
    tune();
    sim.run(ms(100));
    expect(
      millisecondsOf(key)
        .filter((length, at) => at % 2 === 0)
        .map((length) => Math.round(length / 1000)),
    ).toEqual([1, 1, 2]);
    expect(key).toHaveLength(7);
  });
});

test("the station's commands change the shaping while it runs", () => {
  const { command, type, finish, key } = onStation({});
  expect(['weight 40', 'dash_ratio 2,5', 'cw_ptt off'].map(command)).toEqual([
    'WEIGHT=40',
    'DASH_RATIO=2.50',
    'CW_PTT=OFF',
  ]);
  type('N');
  finish();
  expect(millisecondsOf(key)).toEqual([138, 72, 48]);
});

test('the station shows what is paddled, and what a straight key sends', () => {
  const { sim, operator, terminal } = onStation({ wpm: 30 });
  sim.run(operator.paddle('CQ 5? <SK>'));
  for (const [mark, space] of [
    [135, 50],
    [35, 30],
    [110, 400],
  ]) {
    sim.run(operator.hold(ms(mark), 'straight'));
    sim.run(ms(space));
  }
  expect(terminal.text).toBe('CQ 5? <SK> K ');
});

test.each(['icestick', 'go-board', 'icebreaker', 'upduino3', 'icesugar', 'tinyfpga-bx'])(
  "on %s, the keyer's PTT and tune button move no other pin",
  (board) => {
    const placed = (settings) =>
      configure(keyer, { board, settings }).placement.signals.map(({ name, pads }) => [
        name,
        pads.map(({ pin }) => pin),
      ]);
    expect(placed({ cw_ptt: true, tune_button: true })).toEqual(expect.arrayContaining(placed({})));
  },
);
