// The commands that move the band receiver.
import { Label } from '../../sequencer/assembler.js';
import { all, read } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import { PITCH, SLANT } from '../live-settings.js';
import { IN, OUT } from '../ports.js';
import type { Answers } from './answers.js';
import type { Help } from './help.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import type { Tuning } from './tuning.js';
import type { Waiting } from './waiting.js';

interface Parts {
  readonly help: Help;
  readonly settings: Tuning;
  readonly answer: Answers;
  readonly parse: Parser;
  readonly print: Printing;
  readonly wait: Waiting;
}

export interface PitchCommands {
  /** Takes the number of hertz to move by. */
  readonly move: Label;
  readonly seek: Label;
  readonly actions: Record<string, () => Label>;
}

export function pitchCommands(p: Program, { help, settings, answer, parse, print, wait }: Parts): PitchCommands {
  const [move, seek, set, show] = Array.from({ length: 4 }, () => new Label());
  const { value } = parse;
  const isRtty = settings.mode.eq(help.at('rtty'));
  const isWithin = (hz: typeof ARGUMENT, least: number) => all(hz.ge(least), hz.lt(PITCH.most + 1));

  p.place(seek);
  wait.untilQuiet();
  p.write(OUT.tell_seek);
  p.write(OUT.tell_mark, settings.pitchStep);
  p.set(value, read(IN.found));
  p.goTo(set);

  p.place(move);
  p.set(value, ARGUMENT.add(settings.pitch));
  p.place(set);
  p.when(isWithin(value, PITCH.least), () =>
    p.when(
      isRtty,
      () =>
        p.when(all(value.ge(TONE_HZ.least), isWithin(settings.spaceFor(value), TONE_HZ.least)), () =>
          p.set(settings.mark, value),
        ),
      () => p.set(settings.tone, value),
    ),
  );
  wait.untilQuiet();
  settings.apply();
  answer.refuse(settings.pitch.ne(value), 'OUT OF THE BAND');
  p.place(show);
  print.freshLine();
  print.word(help.at('pitch'));
  print.character('=');
  print.number(settings.pitch);
  p.goTo(answer.done);

  const actions = {
    pitch() {
      p.goTo(show, parse.cursor.byte().eq(0));
      parse.number();
      parse.expectEnd();
      return set;
    },
    seek() {
      parse.expectEnd();
      return seek;
    },
    slant() {
      parse.hundredths();
      parse.expectEnd();
      p.goTo(answer.misused, value.lt(SLANT.least * 100));
      p.goTo(answer.misused, value.ge(SLANT.most * 100 + 1));
      p.set(settings.columns, value);
      settings.apply();
      return answer.done;
    },
  };
  return { move, seek, actions };
}
