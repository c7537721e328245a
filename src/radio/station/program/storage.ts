// The settings in the flash. There is a record in each of two sectors, and a save replaces the older, so a power cut
// leaves the newer as it was. Two running sums end a record, and are written last.
import { pointerTo } from '../../sequencer/compact/assembler.js';
import { all, any, read } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { FLASH_SECTOR_BYTES } from 'markspace/parts';
import { FLASH_COMMANDS, PAGE_BYTES } from '../flash/layout.js';
import { IN, OUT } from '../ports.js';
import type { Background } from './background/serving.js';
import { MAGIC, RECORD_VERSION } from './record.js';

/** The middle byte of each sector's address. */
const SECTORS = [0, FLASH_SECTOR_BYTES / PAGE_BYTES];
/** Well over the longest time that a data sheet gives for an erase. It asks once in each. */
const PATIENCE_MS = 3000;
/** Turns of a loop, for the 30 µs that a flash may take to wake. */
const WAKING_TURNS = 250;
const BLANK = 0xffff;

/** What a sector holds. Where two differ, the later here counts. */
export const FOUND = { blank: 0, foreign: 1, damaged: 2, newer: 3, whole: 4 } as const;

export interface Storage {
  /** Takes the saved settings, if there are any. Gives one of FOUND. */
  readonly load: Routine;
  /** These two give 0 if the flash has done as it was told. */
  readonly save: Routine;
  readonly erase: Routine;
}

function chip({ p, timers, serve }: Background) {
  const { page, command, polls } = p.variables('page', 'command', 'polls');
  const number = (name: keyof typeof FLASH_COMMANDS): number => Object.keys(FLASH_COMMANDS).indexOf(name);
  const exchange = p.routine(() => {
    p.write(OUT.flash_byte);
    p.write(OUT.flash_wait);
    return read(IN.flash);
  });
  const begin = p.routine(() => {
    p.write(OUT.flash_end);
    exchange();
  });
  const beginAtPage = p.routine(() => {
    p.set(command, ARGUMENT);
    p.when(command.ne(number('read')), () => begin(number('writeEnable')));
    begin(command);
    exchange();
    exchange(page);
    exchange(0);
  });
  const finish = p.routine(() => {
    p.set(polls, PATIENCE_MS);
    p.loop((again) => {
      p.set(timers.flash, 1);
      timers.sleep(0);
      begin(number('status'));
      p.set(command, exchange.result().and(1));
      p.write(OUT.flash_end);
      serve();
      p.decrement(polls);
      p.goTo(again, all(polls.ne(0), command.ne(0)));
      p.return();
    });
  });
  const wake = (): void => {
    begin(number('wake'));
    p.write(OUT.flash_end);
    p.set(command, WAKING_TURNS);
    p.while(command.ne(0), () => p.decrement(command));
  };
  const start = (name: 'read' | 'program' | 'erase'): void => beginAtPage(number(name));
  return { page, isStuck: command.ne(0), exchange, start, finish, wake };
}

export function storage(core: Background): Storage {
  const { p, settings } = core;
  const { page, isStuck, exchange, start, finish, wake } = chip(core);
  const { sum, sumOfSums, word } = p.row('sum', 'sumOfSums', 'word');
  const [pointer, byte, count, found, newest, sequence, verdict] = Array.from({ length: 7 }, () => p.variable());

  const rewind = p.routine(() => {
    p.set(pointer, pointerTo(settings.magic));
    p.set([sum, sumOfSums, count], 0);
  });
  const tally = p.routine(() => {
    p.set(byte, ARGUMENT);
    p.set(sum, ARGUMENT.add(sum));
    p.set(sumOfSums, ARGUMENT.add(sumOfSums));
    p.increment(pointer);
    p.when(pointer.eq(settings.wordsEnd), () => p.set(pointer, settings.call));
    return byte;
  });
  const readByte = p.routine(() => tally(exchange.result()));
  const readWord = p.routine(() => {
    p.set(count, pointerTo(word));
    p.setByte(count, readByte.result());
    p.increment(count);
    p.setByte(count, readByte.result());
    return word;
  });
  const expected = p.variables('sum', 'sumOfSums');
  const keepSums = (): void => {
    p.set(expected.sum, sum);
    p.set(expected.sumOfSums, sumOfSums);
  };
  const judged = p.routine(() => {
    rewind();
    start('read');
    p.when(readWord.result().eq(BLANK), () => p.return(FOUND.blank));
    p.when(word.ne(MAGIC), () => p.return(FOUND.foreign));
    p.when(readWord.result().ne(RECORD_VERSION), () => {
      p.when(word.and(0xff00).eq(0), () => p.return(FOUND.newer));
      p.return(FOUND.damaged);
    });
    p.set(sequence, readWord.result());
    p.while(pointer.ne(settings.textEnd), readByte);
    keepSums();
    p.when(any(readWord.result().ne(expected.sum), readWord.result().ne(expected.sumOfSums)), () =>
      p.return(FOUND.damaged),
    );
    return FOUND.whole;
  });
  const consider = p.routine(() => {
    p.set(page, ARGUMENT);
    p.set(verdict, judged.result());
    p.write(OUT.flash_end);
    p.when(any(verdict.lt(found), all(found.eq(FOUND.whole), sequence.lt(settings.sequence))), () => p.return());
    p.set(found, verdict);
    p.set(newest, page);
    p.set(settings.sequence, sequence);
  });
  const survey = p.routine(() => {
    p.set(found, FOUND.blank);
    SECTORS.forEach((each) => consider(each));
    return found;
  });

  const load = p.routine(() => {
    wake();
    p.when(survey.result().ne(FOUND.whole), () => p.return(found));
    p.set(page, newest);
    rewind();
    start('read');
    p.while(pointer.ne(settings.textEnd), () => {
      p.setByte(pointer, exchange.result());
      tally();
    });
    p.write(OUT.flash_end);
    return found;
  });

  const eraseOlder = p.routine(() => {
    p.set(page, SECTORS[1]);
    p.set(page, page.sub(newest));
    p.set(newest, page);
    start('erase');
    finish();
  });
  const writeByte = p.routine(() => {
    p.set(byte, ARGUMENT);
    p.when(count.eq(0), () => start('program'));
    exchange(byte);
    p.set(count, count.add(1).and(PAGE_BYTES - 1));
    p.when(count.eq(0), () => {
      finish();
      p.increment(page);
    });
    return byte;
  });
  const writeSums = (): void => {
    p.set(pointer, pointerTo(sum));
    p.while(pointer.ne(pointerTo(word)), () => {
      writeByte(pointer.byte());
      p.increment(pointer);
    });
  };
  const written = p.variable();
  const save = p.routine(() => {
    survey();
    eraseOlder();
    p.when(isStuck, () => p.return(1));
    p.set(settings.magic, MAGIC);
    p.set(settings.version, RECORD_VERSION);
    p.set([settings.sequence, written], settings.sequence.add(1));
    rewind();
    p.while(pointer.ne(settings.textEnd), () => tally(writeByte.result(pointer.byte())));
    writeSums();
    finish();
    p.when(survey.result().ne(FOUND.whole), () => p.return(1));
    return settings.sequence.sub(written);
  });
  const erase = p.routine(() => {
    survey();
    eraseOlder();
    eraseOlder();
    return survey.result();
  });
  return { load, save, erase };
}
