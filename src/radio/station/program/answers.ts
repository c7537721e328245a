import { Label } from '../../sequencer/assembler.js';
import type { Condition, Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import type { Printing } from './printing.js';
import type { Tuning } from './tuning.js';
import type { Waiting } from './waiting.js';

/** Ends the command with an error message if the condition holds. */
export type Refuse = (condition: Condition, message: string) => void;

/** The ways in which a command ends. The first four are steps on one road. */
export interface Answers {
  /** For what changes the signal: it takes its turn behind the text that was typed before it. */
  readonly retuneWhenQuiet: Label;
  readonly retune: Label;
  readonly status: Label;
  readonly done: Label;
  /** Answers with the part of the help text that `usage` points at. */
  readonly misused: Label;
  readonly usage: Variable;
  readonly refuse: Refuse;
}

export function answers(
  p: Program,
  { print, wait, settings, resume }: { print: Printing; wait: Waiting; settings: Tuning; resume: Label },
): Answers {
  const [retuneWhenQuiet, retune, status, done, misused, refused] = Array.from({ length: 6 }, () => new Label());
  const [usage, complaint] = [p.variable(), p.variable()];

  p.place(retuneWhenQuiet);
  wait.untilQuiet();
  p.place(retune);
  settings.apply();
  p.place(status);
  settings.printStatus();
  p.place(done);
  print.freshLine();
  p.goTo(resume);

  p.place(misused);
  print.say('ERROR: USE ');
  print.phrase(usage);
  p.goTo(done);

  p.place(refused);
  p.set(complaint, ARGUMENT);
  print.freshLine();
  print.say('ERROR: ');
  print.text(complaint);
  p.goTo(done);

  const refuse: Refuse = (condition, message) => p.when(condition, () => p.goToWith(refused, p.text(message)));
  return { retuneWhenQuiet, retune, status, done, misused, usage, refuse };
}
