import { Label } from '../../sequencer/assembler.js';
import type { Condition, Variable } from '../../sequencer/expression.js';
import { ARGUMENT } from '../../sequencer/program.js';
import type { Background } from './background/serving.js';
import type { Printing } from './printing.js';
import type { Status } from './status.js';

/** Ends the command with an error message if the condition holds. */
export type Refuse = (condition: Condition, message: string) => void;

/** The ways in which a command ends. The first three are steps on one road. */
export interface Answers {
  readonly retune: Label;
  readonly status: Label;
  readonly done: Label;
  /** Answers with the part of the help text that `usage` points at. */
  readonly misused: Label;
  readonly usage: Variable;
  readonly refuse: Refuse;
}

export function answers(
  { p, signal }: Background,
  { print, show, resume }: { print: Printing; show: Status; resume: Label },
): Answers {
  const [retune, status, done, misused, refused] = Array.from({ length: 5 }, () => new Label());
  const [usage, complaint] = [p.variable(), p.variable()];

  p.place(retune);
  signal.apply();
  p.place(status);
  show.print();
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
  return { retune, status, done, misused, usage, refuse };
}
