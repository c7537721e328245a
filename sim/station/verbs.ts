import type { StationSettings } from '../../src/radio/station/settings.js';
import { MACROS } from '../../src/radio/station/macros.js';
import { functionKey } from '../../src/parts/ps2-keymap.js';
import { InputError } from '../../src/support/errors.js';
import { foldText } from '../../src/radio/shared/fold-text.js';
import { matchName } from '../../src/support/loose-key.js';
import { BaudotEncoder } from '../baudot-encoder.js';
import { keyerVerbs, warnOfSkipped } from '../keyer/verbs.js';
import { scanCodesOf } from '../ps2-keyboard.js';
import { rttySignal } from '../radio/rtty-signal.js';
import { expected, type Verbs } from '../script.js';
import type { StationOperator } from './operator.js';

const CONTACTS = ['dit', 'dah', 'straight', 'start', 'prog', 'stop', 'faster', 'slower'];
const FUNCTION_KEYS = 12;
const functionKeys = (prefix: string, control: boolean): (readonly [string, string])[] =>
  Array.from({ length: FUNCTION_KEYS }, (_, at) => [
    `${prefix}${at + 1}`,
    String.fromCharCode(functionKey(at + 1, { control })),
  ]);
const NAMED_KEYS = new Map([
  ...Object.entries({ enter: '\r', esc: '\x1b', backspace: '\b', tab: '\t', space: ' ' }),
  ...Object.entries({ 'ctrl-c': '\x03', 'ctrl-r': '\x12', 'ctrl-t': '\x14' }),
  ...functionKeys('f', false),
  ...functionKeys('ctrl-f', true),
  // A macro is typed as it stands.
  ...MACROS.filter((name) => /\w/.test(name)).map((name) => [name.toLowerCase(), `{${name}}`] as const),
]);
const A_KEY = `{enter}, {esc}, {backspace}, {tab}, {space}, {ctrl-c}, {ctrl-r}, {ctrl-t}, {f1} to {f${FUNCTION_KEYS}}, the same with ctrl-, or a macro`;
/** Over five minutes of RTTY, which has to be whole in memory. */
const MOST_RECEIVED_CHARACTERS = 2000;

export interface Surroundings {
  /** The other station sends as these say. */
  readonly settings: Pick<StationSettings, 'mark' | 'space' | 'baud' | 'reverse' | 'figures'>;
  /** The samples of an audio file, by the name that the script gives it. */
  audioOf(name: string): readonly Float32Array[];
}

function keysIn(text: string): string {
  return foldText(text).replace(/\{[^{}]*\}?|./gsu, (typed) => {
    if (typed === '{+}' || typed === '{-}') return typed;
    const name =
      typed.startsWith('{') && matchName(typed.slice(1, typed.endsWith('}') ? -1 : 0), [...NAMED_KEYS.keys()]);
    if (name) return NAMED_KEYS.get(name)!;
    if (typed.startsWith('{')) throw expected(A_KEY, typed);
    if (typed > '~' || !scanCodesOf(typed.charCodeAt(0))) throw expected('a key of an American keyboard', typed);
    return typed;
  });
}

function baudotCodesOf(text: string, { figures }: Surroundings['settings']): number[] {
  if (text === '' || text.length > MOST_RECEIVED_CHARACTERS) {
    throw expected(`text of up to ${MOST_RECEIVED_CHARACTERS} characters`, text);
  }
  const encoder = new BaudotEncoder(figures);
  const codes = [...encoder.encode(`${text}\n`)];
  const [missing] = encoder.missing;
  if (missing) throw new InputError(`${JSON.stringify(missing)} has no Baudot code. Leave it out.`);
  return codes;
}

/** The keyer's verbs, and those for the command line, the keyboard and the receiver. */
export function stationVerbs({ settings, audioOf }: Surroundings): Verbs<StationOperator> {
  return {
    ...keyerVerbs(CONTACTS),
    command(rest) {
      if (rest === '') throw expected('a command such as mode cw', rest);
      return (operator) => operator.command(foldText(rest));
    },
    keys(rest, warn) {
      if (rest === '') throw expected(`text, ${A_KEY}`, rest);
      const keys = keysIn(rest);
      return (operator) => {
        // A control key may open the command line, and what is typed there is not for the air.
        if (!/\p{Cc}/u.test(keys.replaceAll('\r', ''))) warnOfSkipped(operator, keys.replace(/[^ -~]/g, ''), warn);
        return operator.keyboard.type(keys);
      };
    },
    receive(rest) {
      const codes = baudotCodesOf(rest, settings);
      const [markHz, spaceHz] = settings.reverse ? [settings.space, settings.mark] : [settings.mark, settings.space];
      return (operator) => operator.receive([rttySignal(codes, { markHz, spaceHz, baud: settings.baud })]);
    },
    audio(rest) {
      if (rest === '') throw expected('the name of an audio file', rest);
      const blocks = audioOf(rest.replace(/^"(.+)"$/, '$1'));
      return (operator) => operator.receive(blocks);
    },
  };
}
