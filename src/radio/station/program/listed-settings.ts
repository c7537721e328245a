// The commands of the LISTED settings. The help gives each one's name, and its limits or its choices.
import { Label } from '../../sequencer/assembler.js';
import { pointerTo } from '../../sequencer/compact/assembler.js';
import { any } from '../../sequencer/expression.js';
import type { Answers } from './answers.js';
import type { Background } from './background/serving.js';
import type { Help } from './help.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import { LISTED } from './record.js';
import type { Status } from './status.js';

interface Parts {
  readonly help: Help;
  readonly answer: Answers;
  readonly parse: Parser;
  readonly print: Printing;
  readonly show: Status;
}

/** Gives what carries out the command line if it is one of these, and goes on otherwise. A name alone shows the value. */
export function listedSettings(core: Background, { help, answer, parse, print, show }: Parts): () => void {
  const { p, settings } = core;
  const { target, takes, point, typed, least, most } = p.variables(
    'target',
    'takes',
    'point',
    'typed',
    'least',
    'most',
  );
  const { usage } = answer;
  const { cursor, value } = parse;
  const isChoice = takes.byte().ge('A');
  const hasDecimals = point.byte().eq('.');

  const number = p.routine(() => {
    p.when(hasDecimals, parse.hundredths, parse.digits);
    return value;
  });
  const takeNumber = (): void => {
    p.set(typed, cursor);
    p.set(cursor, takes);
    p.set(least, number.result());
    p.increment(cursor);
    p.set(most, number.result());
    p.set(cursor, typed);
    number();
    parse.skipSpaces();
    parse.expectEnd();
    p.goTo(answer.misused, any(value.lt(least), most.lt(value)));
    p.setWord(target, value);
  };

  const found = new Label();
  p.place(found);
  p.set(point, usage);
  p.while(point.byte().ne(' '), () => p.increment(point));
  p.set(takes, point.add(1));
  p.set(point, takes.add(1));
  p.when(cursor.byte().ne(0), () => {
    p.when(isChoice, () => p.setWord(target, parse.choice.result(takes)), takeNumber);
    core.signal.applyKeying();
  });
  show.label(usage);
  p.when(
    isChoice,
    () => show.choice(takes, target.word()),
    () =>
      p.when(
        hasDecimals,
        () => print.hundredths(target.word()),
        () => print.number(target.word()),
      ),
  );
  p.goTo(answer.done);

  return () => {
    p.set(usage, help.at(LISTED[0]));
    p.set(target, pointerTo(settings[LISTED[0]]));
    p.while(target.ne(settings.wordsEnd), () => {
      p.goTo(found, parse.accept.result(usage).ne(0));
      p.while(usage.byte().ne(','), () => p.increment(usage));
      p.while(usage.byte().lt('A'), () => p.increment(usage));
      p.set(target, target.add(2));
    });
  };
}
