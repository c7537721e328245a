import type { Process } from '../src/language/simulator/index.js';
import { InputError } from '../src/support/errors.js';
import { matchName } from '../src/support/loose-key.js';
import { listOf } from '../src/support/nearest.js';

const COMMENT = /(?:^|\s)#.*/s;
const MOST_QUOTED = 40;

/** What one line does, when its turn comes. */
export type Action<Actor> = (actor: Actor) => Process<unknown>;
/** Reads the rest of a line, trimmed and in its own letter case. An `InputError` from it or its action gets the line's number. */
export type Verb<Actor> = (rest: string) => Action<Actor>;
export type Verbs<Actor> = Readonly<Record<string, Verb<Actor>>>;

export function expected(what: string, found: string): InputError {
  const shown = found.length > MOST_QUOTED ? `${found.slice(0, MOST_QUOTED)}…` : found;
  return new InputError(`Expected ${what}, but found ${found === '' ? 'nothing' : JSON.stringify(shown)}.`);
}

/** Checks a whole script, a verb to a line, and gives the action that plays it. `name` is for errors. */
export function parseScript<Actor>(text: string, name: string, verbs: Verbs<Actor>): Action<Actor> {
  const atLine = (line: number, error: unknown): unknown =>
    error instanceof InputError ? new InputError(`${name}, line ${line}: ${error.message}`) : error;
  const names = Object.keys(verbs);
  const steps: { line: number; action: Action<Actor> }[] = [];
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    const content = whole.replace(COMMENT, '').trim();
    if (content === '') continue;
    const [word] = content.split(/\s/, 1);
    try {
      const verb = matchName(word, names);
      if (!verb) throw expected(listOf(names), word);
      steps.push({ line: index + 1, action: verbs[verb](content.slice(word.length).trim()) });
    } catch (error) {
      throw atLine(index + 1, error);
    }
  }
  if (steps.length === 0) throw new InputError(`${name} has nothing to do. Start a line with ${listOf(names)}.`);

  return function* (actor) {
    for (const { line, action } of steps) {
      try {
        yield* action(actor);
      } catch (error) {
        throw atLine(line, error);
      }
    }
  };
}
