// The levels of mark and space, sixteen times a bit. They are measured in every second turn, which leaves the others
// for the tuning.
import type { Label } from '../../sequencer/assembler.js';
import { all, any, read, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { IN, OUT, SWITCH } from '../ports.js';
import { NARROW_BITS, WINDOW } from '../windows.js';
import type { Measuring } from './measuring.js';
import { rttyTuning } from './rtty-tuning.js';

/** For each of the eight measurements in a bit. */
const AVERAGING = { mean: 1 / 80, part: 1 / 64 };
/** A tone's level while it is off, against that while it is on. Noise alone gives 0.42. */
const CLEAN = 0.33;
/** The other tone's level while this one is on, against this one's. Below this, the intruder has gone. */
const COVERED = 0.12;
/** So many measurements with both tones on, which RTTY alone never has. */
const SURE_AFTER = 100;

export interface Mode {
  start(): void;
  turn(): void;
}

/** The means of one tone: of all its levels, of those above and below that, and of the other tone while this one is on. */
type ToneState = Readonly<Record<'mean' | 'high' | 'low' | 'cover' | 'overlaps', Variable>>;

function toneState(p: Program): ToneState {
  return { mean: p.variable(), high: p.variable(), low: p.variable(), cover: p.variable(), overlaps: p.variable() };
}

/** Finds out whether this tone is clean while something else keys on the other. */
function watch(p: Program, own: Variable, other: Variable, { mean, high, low, cover, overlaps }: ToneState): void {
  p.follow(mean, own, AVERAGING.mean);
  p.when(
    own.lt(mean),
    () => p.follow(low, own, AVERAGING.part),
    () => p.follow(high, own, AVERAGING.part),
  );
  p.when(own.ge(high), () => {
    p.follow(cover, other, AVERAGING.part);
    p.when(all(other.ge(high), overlaps.lt(SURE_AFTER)), () => p.increment(overlaps));
  });
  // At the start of an over, `high` is still that of the noise, and says nothing about when this tone is on.
  const isUnsettled = own.halved().ge(high);
  p.when(any(high.times(COVERED).ge(cover), low.times(1 / CLEAN).ge(high), isUnsettled), () => p.set(overlaps, 0));
}

/** If so, its opposite takes the other's place. */
function standIn(p: Program, own: Variable, other: Variable, { high, low, overlaps }: ToneState): void {
  p.when(overlaps.eq(SURE_AFTER), () => {
    p.set(other, high.add(low).sub(own));
    p.when(other.lt(0), () => p.set(other, 0));
  });
}

export function rtty(p: Program, common: Measuring, averages: Label): Mode {
  const { now, pace, level } = common;
  const [markLevel, spaceLevel, lastMark, lastSpace, spare] = Array.from({ length: 5 }, () => p.variable());
  const [flat, narrow, bitSamples, isSecondTurn] = Array.from({ length: 4 }, () => p.variable());
  const [ofMark, ofSpace] = [toneState(p), toneState(p)];

  const measure = p.routine(() => {
    p.set(spare, ARGUMENT);
    p.set(markLevel, level.result(spare.add(common.mark)));
    p.set(spaceLevel, level.result(spare.add(common.space)));
  });
  // The flat filter ends a bit earlier, so that both have the same middle.
  const useFilter = p.routine(() =>
    p.when(
      ARGUMENT.eq(0),
      () => common.aim(flat, now.sub(bitSamples)),
      () => common.aim(narrow, now),
    ),
  );
  const tuning = rttyTuning(p, common, { markLevel, spaceLevel, measure, useFilter }, averages);

  const measureBit = (): void => {
    useFilter(tuning.isCrowded);
    measure(tuning.offset);
    watch(p, markLevel, spaceLevel, ofMark);
    watch(p, spaceLevel, markLevel, ofSpace);
    // The intruder adds to the tone that it is on, so the weaker tone is the clean one.
    p.when(
      ofMark.high.lt(ofSpace.high),
      () => standIn(p, markLevel, spaceLevel, ofMark),
      () => standIn(p, spaceLevel, markLevel, ofSpace),
    );
    p.when(read(IN.switches).has(SWITCH.reverse), () => {
      p.set(spare, markLevel);
      p.set(markLevel, spaceLevel);
      p.set(spaceLevel, spare);
    });
    p.write(OUT.mark_level, lastMark.add(markLevel).halved());
    p.write(OUT.space_level, lastSpace.add(spaceLevel).halved());
    p.set(lastMark, markLevel);
    p.set(lastSpace, spaceLevel);
  };

  return {
    start() {
      // The pace is in 32768ths of a turn, and the window's step in 65536ths of sixteen turns.
      p.set(flat, pace.add(4).halved().halved().halved());
      p.set(narrow, ARGUMENT.times(1 / NARROW_BITS).add(WINDOW.narrow));
      // Neither tone counts as clean until its averages have settled.
      p.set([ofMark.low, ofSpace.low], 2000);
      p.set([bitSamples, spare], 0);
      p.while(spare.ge(0), () => {
        p.set(bitSamples, bitSamples.add(2));
        p.set(spare, spare.add(flat));
      });
      p.set(flat, flat.add(WINDOW.flat));
      // The first bit's levels would be those of the time before.
      p.set(now, now.add(bitSamples));
      tuning.start();
    },
    turn() {
      p.set(isSecondTurn, isSecondTurn.add(1).and(1));
      p.when(isSecondTurn.eq(0), measureBit, () => {
        p.write(OUT.mark_level, lastMark);
        p.write(OUT.space_level, lastSpace);
        tuning.work();
      });
    },
  };
}
