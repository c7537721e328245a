import { Label } from '../../sequencer/assembler.js';
import { read } from '../../sequencer/expression.js';
import type { Image } from '../../sequencer/instructions.js';
import { ARGUMENT, Program } from '../../sequencer/program.js';
import { WordAssembler } from '../../sequencer/word-assembler.js';
import { SLICES_PER_BIT } from '../../rtty/matched/formats.js';
import type { MatchedTuning } from '../../rtty/matched/tuning.js';
import { IN, OUT, paceOf, RECEIVED_MODES, stepOf, TOLD } from '../ports.js';
import { hell } from './hell.js';
import { measuring, type Measuring } from './measuring.js';
import { morse, MORSE_AVERAGES } from './morse.js';
import { rtty } from './rtty.js';
import { TUNING_AVERAGES } from './rtty-tuning.js';
import { seek } from './seek.js';
import { waterfall } from './waterfall.js';

/** Gives what moves `now` on to the end of the next turn. */
function turnClock(p: Program, { now, pace }: Measuring): () => void {
  const phase = p.variable(0);
  return () => {
    p.while(phase.ge(0), () => {
      p.increment(now);
      p.set(phase, phase.add(pace));
    });
    p.set(phase, phase.and(0x7fff));
  };
}

function clear(p: Program, { pointer }: Measuring, averages: Label, count: number): void {
  p.set(pointer, averages);
  p.while(pointer.sub(count).ne(averages), () => {
    p.setWord(pointer, 0);
    p.increment(pointer);
  });
}

/** RTTY alone, at fixed settings. */
export function rttyProgram({ markHz, spaceHz, baud }: MatchedTuning): Image {
  const p = new Program(new WordAssembler());
  const [pace, mark, space] = [paceOf(baud * SLICES_PER_BIT), stepOf(markHz), stepOf(spaceHz)].map((value) =>
    p.preset(value),
  );
  const common = measuring(p, { pace, mark, space });
  const averages = p.array(TUNING_AVERAGES);
  const [mode, advance] = [rtty(p, common, averages), turnClock(p, common)];
  return p.finish(() => {
    clear(p, common, averages, TUNING_AVERAGES);
    mode.start();
    p.loop(() => {
      advance();
      p.write(OUT.wait, common.now);
      mode.turn();
    });
  });
}

/** Every mode, as the station's controller tells it. */
export function bandProgram({ hasWaterfall }: { hasWaterfall: boolean }): Image {
  const p = new Program(new WordAssembler());
  const [pace, mark, space, mode, seeking] = TOLD.map(() => p.preset(0));
  const common = measuring(p, { pace, mark, space });
  const count = Math.max(TUNING_AVERAGES, MORSE_AVERAGES);
  const averages = p.array(count);
  const modes = { rtty: rtty(p, common, averages), hell: hell(p, common), cw: morse(p, common, averages) };
  const [advance, draw, search] = [
    turnClock(p, common),
    hasWaterfall ? waterfall(p, common) : undefined,
    seek(p, common),
  ];
  const [target, listening] = [common.pointer, new Label()];
  const isStarted = p.variable(0);
  const inMode = (step: 'start' | 'turn'): void =>
    RECEIVED_MODES.forEach((each, number) => p.when(mode.eq(number), modes[each][step]));

  return p.finish(() => {
    p.set(common.now, 1);
    p.place(listening);
    p.write(OUT.wait, common.now);
    p.when(read(IN.told_name).ne(0), () => {
      p.set(target, ARGUMENT.sub(1).add(pace.label));
      p.setWord(target, read(IN.told_value));
      p.when(target.eq(seeking.label), search);
      p.when(target.eq(mode.label), () => {
        clear(p, common, averages, count);
        inMode('start');
        p.set(isStarted, 1);
      });
      p.goTo(listening);
    });
    p.goTo(listening, isStarted.eq(0));
    inMode('turn');
    draw?.();
    advance();
    p.goTo(listening);
  });
}
