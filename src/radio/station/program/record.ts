// What `save` keeps. The order of the fields and their units are the format in the flash, so they may only be added to,
// under a new version.
import { STRIP } from '../../band/ports.js';
import { PADDLE_MODES } from '../../keyer/paddle-modes.js';
import { pointerTo } from '../../sequencer/compact/assembler.js';
import type { CompactProgram } from '../../sequencer/compact/program.js';
import type { Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { BUILT_MESSAGE_ROOM, LONGEST_CALL, LONGEST_MESSAGE, MESSAGE_COUNT, MODES } from '../live-settings.js';
import type { StartingValues } from '../live-settings.js';

/** "MS". */
export const MAGIC = 0x534d;
export const RECORD_VERSION = 1;
/** A choice is kept as its place in the help's list, and that has ON before OFF. */
export const [ON, OFF] = [0, 1];
export const MESSAGE_BYTES = LONGEST_MESSAGE + 1;

const HEAD = ['magic', 'version', 'sequence', 'build'] as const;
const SIGNAL = ['mode', 'baud', 'shift', 'mark', 'tone', 'columns', 'wpm', 'reverse', 'uos', 'squelch'] as const;
const MORSE = ['iambic', 'weight', 'dash_ratio', 'farnsworth', 'cw_ptt', 'cw_lead', 'cw_tail'] as const;
/** These have a command each, which goes by what the help says about them. */
export const LISTED = [...MORSE, 'cut_numbers', 'type_ahead', 'repeat_pause', 'serial'] as const;
const FIELDS = [...HEAD, ...SIGNAL, ...LISTED];
/** From `mode` on, a logging program may change so many bytes. */
export const HOST_BYTES = 2 * (SIGNAL.length + MORSE.length);
const TEXT_BYTES = LONGEST_CALL + 1 + MESSAGE_COUNT * MESSAGE_BYTES;

type Field = (typeof FIELDS)[number];

/** `baud`, `dash_ratio` and the Hell strip's `columns` in a second are in hundredths. */
export interface Settings extends Readonly<Record<Field, Variable>> {
  /** The call sign of the other station, and behind it the messages. Each ends with a zero. */
  readonly call: number;
  readonly messages: number;
  readonly wordsEnd: number;
  readonly textEnd: number;
  /** Takes the number of bytes to copy. */
  readonly copy: Routine & { readonly from: Variable; readonly to: Variable };
  readonly takeBuilt: Routine;
}

function builtValues(values: StartingValues): Omit<Record<Field, number>, (typeof HEAD)[number]> {
  const mark = Math.round(values.markHz);
  const switches = (['reverse', 'uos', 'squelch', 'cw_ptt', 'cut_numbers', 'type_ahead'] as const).map((name) => [
    name,
    values[name] ? ON : OFF,
  ]);
  return {
    ...values,
    ...Object.fromEntries(switches),
    mode: MODES.indexOf(values.mode),
    baud: Math.round(values.baud * 100),
    shift: Math.abs(Math.round(values.spaceHz) - mark),
    mark,
    tone: Math.round(values.toneHz),
    columns: STRIP.columnHz * 100,
    iambic: PADDLE_MODES.indexOf(values.iambic),
    dash_ratio: Math.round(values.dash_ratio * 100),
    serial: 1,
  };
}

const bytesOf = (word: number): number[] => [word & 0xff, word >> 8];

export function settings(p: CompactProgram, values: StartingValues): Settings {
  const fields = p.row(...FIELDS);
  const call = p.buffer(TEXT_BYTES);
  const messages = call + LONGEST_CALL + 1;
  const built = builtValues(values);
  const words = [...SIGNAL, ...LISTED].flatMap((name) => bytesOf(built[name]));
  const texts = Array.from({ length: MESSAGE_COUNT }, (_, at) => `${values.messages[at]?.toUpperCase() ?? ''}\0`);
  const characters = Array.from(texts.join('').padEnd(BUILT_MESSAGE_ROOM + MESSAGE_COUNT, '\0'), (each) =>
    each.charCodeAt(0),
  );
  const fingerprint = [...words, ...characters].reduce((sum, byte) => (sum * 257 + byte) % 65_521, 1);
  const builtAs = p.bytes([...bytesOf(fingerprint), ...words, ...characters]);

  const { from, to, left, slot } = p.variables('from', 'to', 'left', 'slot');
  const copyOne = p.routine(() => {
    p.setByte(to, from.byte());
    p.increment(from);
    p.increment(to);
  });
  const copy = p.routine(() => {
    p.set(left, ARGUMENT.add(to));
    p.while(to.ne(left), copyOne);
  });
  const takeBuilt = p.routine(() => {
    p.set(to, call);
    p.while(to.ne(call + TEXT_BYTES), () => {
      p.setWord(to, 0);
      p.set(to, to.add(2));
    });
    p.set(from, builtAs);
    p.set(to, pointerTo(fields.build));
    copy(2 + words.length);
    p.set(slot, messages);
    p.while(slot.ne(call + TEXT_BYTES), () => {
      p.set(to, slot);
      p.while(from.byte().ne(0), copyOne);
      copyOne();
      p.set(slot, slot.add(MESSAGE_BYTES));
    });
  });
  const [wordsEnd, textEnd] = [pointerTo(fields.serial) + 2, call + TEXT_BYTES];
  return { ...fields, call, messages, wordsEnd, textEnd, copy: Object.assign(copy, { from, to }), takeBuilt };
}
