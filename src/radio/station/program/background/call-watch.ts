import { all, any, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { LONGEST_CALL } from '../../live-settings.js';
import type { State } from './state.js';

/** An RTTY word with nothing behind it counts after more time than a shift and a character take. It is over later. */
const SILENCE_MS = { counts: 400, over: 1000 };
/** How much of a call sign's shape has been seen: a letter, digits, and a letter again. */
const SHAPE = { none: 0, prefix: 1, digit: 2, whole: 3 };

export interface CallWatch {
  /** Takes each character that is shown. One that this station sent is above ASCII, and so ends a word. */
  readonly note: Routine;
  lookAtTime(): void;
  /** The last received word that looked like a call sign. */
  readonly lastCall: number;
  /** Zero until there is one. */
  readonly hasCall: Variable;
}

export function callWatch({ p, settings, timers, inMode }: State): CallWatch {
  const [word, lastCall] = [p.buffer(LONGEST_CALL + 1), p.buffer(LONGEST_CALL + 1)];
  const { character, shape, hasCall, isOpen } = p.variables('character', 'shape', 'hasCall', 'isOpen');
  const end = p.variable(word);

  const keep = p.routine(() => {
    p.set(isOpen, 0);
    p.when(shape.ne(SHAPE.whole), () => p.return());
    p.setByte(end, 0);
    p.set([settings.copy.from, hasCall], word);
    p.set(settings.copy.to, lastCall);
    settings.copy(end.sub(word - 1));
  });
  const endWord = p.routine(() => {
    keep();
    p.set(shape, SHAPE.none);
    p.set(end, word);
  });
  const note = p.routine(() => {
    p.set(character, ARGUMENT);
    p.when(inMode('rtty'), () => {
      p.when(timers.over.eq(0), endWord);
      p.set(timers.over, SILENCE_MS.over);
      p.set([timers.word, isOpen], SILENCE_MS.counts);
    });
    const isLetter = all(character.ge('A'), character.lt('['));
    const isDigitOrStroke = all(character.ge('/'), character.lt(':'));
    p.when(
      isLetter,
      () => p.when(any(shape.eq(SHAPE.none), shape.eq(SHAPE.digit)), () => p.increment(shape)),
      () =>
        p.when(
          isDigitOrStroke,
          () => p.when(all(character.ne('/'), shape.eq(SHAPE.prefix)), () => p.increment(shape)),
          () => {
            endWord();
            p.return();
          },
        ),
    );
    p.when(end.eq(word + LONGEST_CALL), () => {
      p.set(shape, SHAPE.whole + 1);
      p.return();
    });
    p.setByte(end, character);
    p.increment(end);
  });
  return {
    note,
    lastCall,
    hasCall,
    lookAtTime: () => p.when(all(isOpen.ne(0), timers.word.eq(0)), keep),
  };
}
