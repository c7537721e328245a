import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cycles, ms } from '../../../src/language/hdl/index.js';
import { rising } from '../../../src/language/simulator/index.js';
import { lengthsBetween } from '../../helpers/hell.js';
import { keyerBench } from '../../helpers/keyer.js';

const NEAR_AN_EDGE = Array.from({ length: 21 }, (_, index) => index - 12);

/** A bench, and the cycles in its dot as measured at the key pin. */
function measured(settings, options) {
  const rig = keyerBench(settings, options);
  rig.play('press dit 3 dots; wait done');
  const dot = Math.round(lengthsBetween(rig.edges.splice(0))[1] * rig.sim.clockHz);
  expect(dot / rig.sim.clockHz / (1.2 / settings.wpm)).toBeCloseTo(1, 2);
  return { ...rig, dot };
}

test.each(['a', 'b'])('iambic=%s keeps a one-cycle touch in the last cycle of a mark or its space', (iambic) => {
  const { sim, io, operator, keyed, dot } = measured({ iambic, wpm: 60 });
  for (const [first, second, dots, pattern] of [
    ['dit', 'dah', 1, '=.==='],
    ['dit', 'dah', 2, '=.==='],
    ['dah', 'dit', 3, '===.='],
    ['dah', 'dit', 4, '===.='],
  ]) {
    for (const offset of NEAR_AN_EDGE) {
      sim.run(function* () {
        operator.close(first);
        yield rising(io.key_out);
        operator.open(first);
        yield cycles(dots * dot + offset);
        yield* operator.hold(cycles(1), second);
      });
      expect(keyed('wait 1ms'), `${second} after ${dots} dots and ${offset} cycles`).toBe(pattern);
    }
  }
});

test.each([
  ['a', '=.===', '=.===.='],
  ['b', '=.===.=', '=.===.=.==='],
])('iambic=%s goes from %s straight to %s as a release of both paddles comes later', (iambic, early, late) => {
  const { sim, io, operator, keyed, dot } = measured({ iambic, wpm: 60 });
  const patterns = NEAR_AN_EDGE.map((offset) => {
    sim.run(function* () {
      operator.close('dit', 'dah');
      yield rising(io.key_out);
      yield cycles(6 * dot + offset);
      operator.open('dit', 'dah');
    });
    return keyed();
  });
  const turn = patterns.indexOf(late);
  expect(turn).toBeGreaterThan(0);
  expect(patterns).toEqual(patterns.map((_, index) => (index < turn ? early : late)));
});

const PADDLES = ['dit', 'dah'];
const BUTTONS = ['start', 'prog', 'stop'];

/** Either some time, or the next few cycles around a whole number of dots after the key last went down. */
const delay = fc.oneof(
  fc.record({ dots: fc.double({ min: 0, max: 5, noNaN: true }) }),
  fc.record({ dots: fc.integer({ min: 0, max: 500 }).map((hundredths) => hundredths / 100) }),
  fc.record({ edge: fc.integer({ min: 1, max: 4 }), offset: fc.integer({ min: -8, max: 3 }) }),
);
const moves = (buttons) =>
  fc.array(
    fc.record({ delay, move: fc.constantFrom('dit', 'dah', 'dit', 'dah', 'tap dit', 'tap dah', 'let go', ...buttons) }),
    { minLength: 10, maxLength: 40 },
  );

/** Makes the moves, and gives each touch of a paddle. A contact rests between its edges for longer than it may bounce. */
function perform({ sim, io, operator, edges, dot }, list) {
  const touches = [];
  const moved = { dit: 0, dah: 0 };
  const rest = 0.0004 * sim.clockHz;
  function* waitUntil(cycle) {
    if (cycle > sim.cycle) yield cycles(Math.round(cycle - sim.cycle));
  }
  function* set(paddles, level) {
    for (const paddle of paddles) yield* waitUntil(moved[paddle] + rest);
    for (const paddle of paddles.filter((each) => io[`${each}_n`].get() !== level)) {
      io[`${paddle}_n`].set(level);
      moved[paddle] = sim.cycle;
      if (level === 0) touches.push({ paddle, cycle: sim.cycle });
      touches.findLast((touch) => touch.paddle === paddle).over = sim.cycle + rest;
    }
  }
  sim.run(function* () {
    for (const {
      delay: { dots, edge, offset },
      move,
    } of list) {
      io.key_out.get();
      const lastDown = (edges.at(edges.length % 2 ? -1 : -2) ?? 0) * sim.clockHz;
      yield* waitUntil(edge ? lastDown + edge * dot + offset : sim.cycle + dots * dot);
      const paddle = move.slice(-3);
      if (BUTTONS.includes(move)) sim.start(operator.hold(ms(11), move));
      else if (move === 'let go') yield* set(PADDLES, 1);
      else yield* set([paddle], move === paddle ? 1 - io[`${paddle}_n`].get() : 0);
      if (!move.startsWith('tap')) continue;
      yield cycles(1);
      io[`${paddle}_n`].set(1);
      moved[paddle] = sim.cycle + rest;
      touches.findLast((touch) => touch.paddle === paddle).over = sim.cycle + rest;
    }
    yield* set(PADDLES, 1);
    yield ms(25);
    yield* operator.finish();
    yield* operator.hold(ms(1), 'stop');
    yield* operator.finish();
  });
  return touches;
}

const cases = [
  { iambic: 'b', auto_space: false, wpm: 40 },
  { iambic: 'a', auto_space: false, wpm: 400 },
  { iambic: 'b', auto_space: true, wpm: 133 },
  { iambic: 'a', auto_space: true, wpm: 25 },
].flatMap((settings) => [
  { settings, buttons: [] },
  { settings, buttons: BUTTONS },
]);

test.each(cases)(
  'random timing keeps the rules of Morse at $settings.wpm WPM, with the buttons $buttons',
  ({ settings, buttons }) => {
    const rig = measured({ ...settings, debounce: 0.2, message1: 'PARIS' }, { watch: ['keyer.playing'] });
    const { sim, dot } = rig;
    // A played mark may be cut short, so those are told apart from the paddle's.
    const plays = [];
    sim.signal('keyer.playing').onChange((_, cycle) => plays.push(cycle));
    const isPlayed = (down) => plays.filter((cycle) => cycle < down - 2).length % 2 === 1;
    const seen = { elements: 0, opposite: 0, lastCycle: 0, played: 0 };

    const keepsTheRules = (list) => {
      const touches = perform(rig, list);
      const edges = rig.edges.splice(0).map((seconds) => Math.round(seconds * sim.clockHz));
      expect(edges.length % 2).toBe(0);
      const marks = edges.flatMap((down, at) => (at % 2 ? [] : [{ down, up: edges[at + 1], played: isPlayed(down) }]));
      const paddleOf = (mark) => mark && !mark.played && PADDLES[Number(mark.up - mark.down > 2 * dot)];

      for (const [index, mark] of marks.entries()) {
        const [next, nextButOne] = marks.slice(index + 1);
        expect((next?.down ?? Infinity) - mark.up).toBeGreaterThanOrEqual(dot);
        seen[mark.played ? 'played' : 'elements']++;
        if (mark.played) continue;
        // The clock takes a cycle to start.
        expect([dot, dot + 1, 3 * dot, 3 * dot + 1]).toContain(mark.up - mark.down);
        // Nothing keys by itself: the element's own paddle has been closed since its last element.
        const since = marks.slice(0, index).findLast((each) => paddleOf(each) === paddleOf(mark))?.up ?? 0;
        const causes = touches.filter(({ cycle, over }) => cycle < mark.down && over > since);
        expect(causes.map(({ paddle }) => paddle)).toContain(paddleOf(mark));
        for (const { paddle, cycle } of touches) {
          if (paddle === paddleOf(mark) || cycle < mark.down || cycle >= mark.up + dot) continue;
          seen.opposite++;
          if (cycle === mark.up - 1 || cycle === mark.up + dot - 1) seen.lastCycle++;
          // In the last half microsecond of the space, the next element is already on its way to the pin.
          const isLate = cycle >= mark.up + dot - 6;
          expect([next, isLate && nextButOne].map(paddleOf)).toContain(paddle);
        }
      }
    };
    fc.assert(fc.property(moves(buttons), keepsTheRules), { seed: 1979, numRuns: 40, endOnFailure: true });
    expect(seen.elements).toBeGreaterThan(200);
    expect(seen.opposite).toBeGreaterThan(50);
    expect(seen.lastCycle).toBeGreaterThan(0);
    expect(seen.played > 0).toBe(buttons.length > 0);
  },
);
