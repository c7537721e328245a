// The commands for the call sign and the serial number of a contest exchange.
import { Label } from '../../sequencer/assembler.js';
import { all, any } from '../../sequencer/expression.js';
import { LONGEST_CALL } from '../live-settings.js';
import type { Answers } from './answers.js';
import type { Background } from './background/serving.js';
import type { Composing } from './composing.js';
import type { Help } from './help.js';
import type { Parser } from './parser.js';
import type { Printing } from './printing.js';
import type { Status } from './status.js';

interface Parts {
  readonly help: Help;
  readonly answer: Answers;
  readonly parse: Parser;
  readonly print: Printing;
  readonly show: Status;
  readonly compose: Composing;
}

export interface ContestCommands {
  /** Takes the rest of the line as the call sign. */
  readonly call: Label;
  readonly grab: Label;
  readonly next: Label;
}

export function contestCommands(
  core: Background,
  { help, answer, parse, print, show, compose }: Parts,
): ContestCommands {
  const { p, settings, calls } = core;
  const [call, grab, next, take, showCall] = Array.from({ length: 5 }, () => new Label());
  const { cursor } = parse;
  const { start, end, character } = p.variables('start', 'end', 'character');

  p.place(grab);
  answer.refuse(calls.hasCall.eq(0), 'NO CALL HEARD');
  p.set(cursor, calls.lastCall);
  p.goTo(take);

  p.place(call);
  p.goTo(showCall, cursor.byte().eq(0));
  p.place(take);
  p.set(start, cursor);
  p.while(cursor.byte().ge('!'), () => {
    p.set(character, cursor.byte());
    p.goTo(answer.misused, any(character.lt('/'), all(character.ge(':'), character.lt('?')), character.ge('[')));
    p.increment(cursor);
  });
  p.set(end, cursor);
  parse.skipSpaces();
  parse.expectEnd();
  answer.refuse(end.sub(start).ge(LONGEST_CALL + 1), 'CALL TOO LONG');
  p.setByte(end, 0);
  p.set(settings.copy.from, start);
  p.set(settings.copy.to, settings.call);
  settings.copy(end.sub(start).add(1));
  p.place(showCall);
  print.freshLine();
  show.label(help.at('call'));
  print.text(settings.call);
  p.goTo(answer.done);

  p.place(next);
  compose.countUp();
  print.freshLine();
  show.label(help.at('serial'));
  print.number(settings.serial);
  p.goTo(answer.done);
  return { call, grab, next };
}
