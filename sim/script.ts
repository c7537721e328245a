import type { Process } from '../src/language/simulator/index.js';
import { describeStandIns, foldText } from '../src/radio/shared/fold-text.js';
import { InputError } from '../src/support/errors.js';
import { matchName } from '../src/support/loose-key.js';
import { listOf } from '../src/support/nearest.js';

const COMMENT = /(?:^|\s)#.*/s;
/** A line that starts with this word has no comment. */
const LITERAL = /^\s*literal\s/i;
/** `#1` and `# 12` are more likely text than comments. */
const DOUBTFUL_COMMENT = /^\s+#(?:[^\s#]|\s*\d)/;
const TEXT_VERBS = ['type', 'keys', 'paddle', 'receive', 'command'];
const MOST_QUOTED = 40;

/** What one line does, when its turn comes. */
export type Action<Actor> = (actor: Actor) => Process<unknown>;
/** Reads the rest of a line, trimmed and in its own letter case. An `InputError` from it or its action gets the line's number. */
export type Verb<Actor> = (rest: string, warn: Warn) => Action<Actor>;
export type Warn = (sentence: string) => void;
export type Verbs<Actor> = Readonly<Record<string, Verb<Actor>>>;

export function expected(what: string, found: string): InputError {
  const shown = found.length > MOST_QUOTED ? `${found.slice(0, MOST_QUOTED)}…` : found;
  return new InputError(`Expected ${what}, but found ${found === '' ? 'nothing' : JSON.stringify(shown)}.`);
}

/** What a line of text will not send as it is written. */
function doubtsAbout(verb: string, text: string, comment: string): string[] {
  if (!TEXT_VERBS.includes(verb)) return [];
  const standIns = new Set<string>();
  foldText(text, standIns);
  const shown = JSON.stringify(comment.trim().slice(0, MOST_QUOTED));
  return [
    ...(DOUBTFUL_COMMENT.test(comment)
      ? [`${shown} is a comment, and is not sent. To send it, start the line with "literal ${verb}".`]
      : []),
    ...(standIns.size > 0 ? [`Sent ${describeStandIns(standIns)}.`] : []),
  ];
}

/** Checks a whole script, a verb to a line, and gives the action that plays it. `name` is for errors and warnings. */
export function parseScript<Actor>(
  text: string,
  name: string,
  verbs: Verbs<Actor>,
  report: Warn = console.error,
): Action<Actor> {
  const atLine = (line: number, error: unknown): unknown =>
    error instanceof InputError ? new InputError(`${name}, line ${line}: ${error.message}`) : error;
  const names = Object.keys(verbs);
  const steps: { line: number; action: Action<Actor> }[] = [];
  for (const [index, whole] of text.split(/\r\n?|\n/).entries()) {
    const comment = LITERAL.test(whole) ? '' : (COMMENT.exec(whole)?.[0] ?? '');
    const content = whole
      .slice(0, whole.length - comment.length)
      .replace(LITERAL, '')
      .trim();
    const warn: Warn = (sentence) => report(`${name}, line ${index + 1}: ${sentence}`);
    if (content === '') continue;
    const [word] = content.split(/\s/, 1);
    try {
      const verb = matchName(word, names);
      if (!verb) throw expected(listOf(names), word);
      const rest = content.slice(word.length).trim();
      doubtsAbout(verb, rest, comment).forEach(warn);
      steps.push({ line: index + 1, action: verbs[verb](rest, warn) });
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
