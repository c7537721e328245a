// The commands that move the band receiver.
import { Label } from '../../sequencer/assembler.js';
import { all, read } from '../../sequencer/expression.js';
import { ARGUMENT } from '../../sequencer/program.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import { PITCH, SLANT } from '../live-settings.js';
import { IN, OUT } from '../ports.js';
import type { Answers } from './answers.js';
import type { Help } from './help.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import type { Background } from './background/serving.js';
import type { Status } from './status.js';
import type { Waiting } from './waiting.js';

interface Parts {
  readonly help: Help;
  readonly show: Status;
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

export function pitchCommands(
  { p, settings, signal, inMode }: Background,
  { help, show, answer, parse, print, wait }: Parts,
): PitchCommands {
  const [move, seek, set, tell] = Array.from({ length: 4 }, () => new Label());
  const { value } = parse;
  const isRtty = inMode('rtty');
  const isWithin = (hz: typeof ARGUMENT, least: number) => all(hz.ge(least), hz.lt(PITCH.most + 1));

  p.place(seek);
  wait.untilQuiet();
  p.write(OUT.tell_seek);
  p.write(OUT.tell_mark, signal.pitchStep);
  p.set(value, read(IN.found));
  p.goTo(set);

  p.place(move);
  p.set(value, ARGUMENT.add(signal.pitch));
  p.place(set);
  p.when(isWithin(value, PITCH.least), () =>
    p.when(
      isRtty,
      () =>
        p.when(all(value.ge(TONE_HZ.least), isWithin(signal.spaceFor(value), TONE_HZ.least)), () =>
          p.set(settings.mark, value),
        ),
      () => p.set(settings.tone, value),
    ),
  );
  wait.untilQuiet();
  signal.apply();
  answer.refuse(signal.pitch.ne(value), 'OUT OF THE BAND');
  p.place(tell);
  print.freshLine();
  show.label(help.at('pitch'));
  print.number(signal.pitch);
  p.goTo(answer.done);

  const actions = {
    pitch() {
      p.goTo(tell, parse.cursor.byte().eq(0));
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
      signal.apply();
      return answer.done;
    },
  };
  return { move, seek, actions };
}
