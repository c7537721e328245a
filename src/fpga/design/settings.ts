import type { Board } from '../boards/board.js';
import { InputError } from '../../support/errors.js';
import { matchName } from '../../support/loose-key.js';
import { listOf } from '../../support/nearest.js';

export type SettingValue = string | number | boolean;

/** One setting of a design. Help, validation and the manual's tables all come from it. */
export interface Setting<Value extends SettingValue = SettingValue> {
  readonly help: string;
  /** The values that it takes, in words. */
  readonly accepts: string;
  /** Every value, where there are few. */
  readonly choices?: readonly Value[];
  readonly defaultOn: (board: Board) => Value;
  /** Takes a value as typed or as JSON has it. Gives nothing for one that it does not accept. */
  readonly parse: (given: SettingValue) => Value | undefined;
}

export type Settings = Readonly<Record<string, Setting>>;
export type ValuesOf<Declared extends Settings> = {
  readonly [Name in keyof Declared]: ReturnType<Declared[Name]['defaultOn']>;
};

interface Declaration<Value> {
  readonly default: NoInfer<Value> | ((board: Board) => NoInfer<Value>);
  readonly help: string;
}

const SWITCH_WORDS = new Map([
  ...['true', 'on', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

function setting<Value extends SettingValue>(
  { default: usual, help }: Declaration<Value>,
  accepts: string,
  parse: Setting<Value>['parse'],
): Setting<Value> {
  if (usual === undefined || typeof help !== 'string')
    throw new InputError('A setting needs a default and a line of help.');
  return { help, accepts, parse, defaultOn: (board) => (typeof usual === 'function' ? usual(board) : usual) };
}

/** What `text` may mean. A comma is a decimal comma, and before three digits it may also part thousands. */
function readings(text: string, unit: string): number[] {
  const typed = text.trim().toLowerCase().replace('−', '-');
  const bare = typed.endsWith(unit.toLowerCase()) ? typed.slice(0, typed.length - unit.length).trimEnd() : typed;
  const decimal = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/.test(bare) ? [bare.replace(',', '.')] : [];
  const grouped = /^[+-]?[1-9]\d{0,2}(?:[,\s_]\d{3})+(?:\.\d*)?$/.test(bare) ? [bare.replace(/[,\s_]/g, '')] : [];
  return [...decimal, ...grouped].map(Number);
}

export function numberSetting<const Word extends string = never>(
  declaration: Declaration<number | Word> & {
    readonly min: number;
    readonly max: number;
    readonly unit?: string;
    readonly integer?: boolean;
    /** Words that it takes beside numbers. */
    readonly also?: readonly Word[];
  },
): Setting<number | NoInfer<Word>> {
  const { min, max, unit = '', integer = false, also = [] } = declaration;
  if (!(min <= max)) throw new InputError('numberSetting needs min and max, and min is the smaller.');
  const range = `${integer ? 'a whole number from ' : ''}${min} to ${max} ${unit}`.trimEnd();
  const fits = (value: number): boolean => value >= min && value <= max && (!integer || Number.isInteger(value));
  return setting<number | Word>(declaration, [range, ...also].join(', or '), (given) => {
    const values = (typeof given === 'number' ? [given] : readings(String(given), unit)).filter(fits);
    if (values.length > 1) throw new InputError(`"${given}" may mean ${values.join(' or ')}. Write one of those.`);
    return values[0] ?? (matchName(String(given), also) as Word | undefined);
  });
}

export function switchSetting(declaration: Declaration<boolean>): Setting<boolean> {
  const parse = (given: SettingValue): boolean | undefined => SWITCH_WORDS.get(String(given).trim().toLowerCase());
  return { ...setting<boolean>(declaration, 'true or false', parse), choices: [false, true] };
}

export function choiceSetting<const Choice extends string>(
  declaration: Declaration<Choice> & { readonly choices: readonly Choice[] },
): Setting<NoInfer<Choice>> {
  const { choices } = declaration;
  if (!Array.isArray(choices)) throw new InputError("choiceSetting needs a list of choices, such as ['slow', 'fast'].");
  const parse = (given: SettingValue): Choice | undefined => matchName(String(given), choices) as Choice | undefined;
  return { ...setting<Choice>(declaration, listOf(choices), parse), choices };
}

export function textSetting(declaration: Declaration<string> & { readonly maxLength?: number }): Setting<string> {
  const { maxLength } = declaration;
  const accepts = maxLength === undefined ? 'text' : `text of up to ${maxLength} characters`;
  return setting<string>(declaration, accepts, (given) => {
    const text = String(given).normalize();
    return typeof given !== 'boolean' && [...text].length <= (maxLength ?? Infinity) ? text : undefined;
  });
}

/** A value as `--set` takes it. */
export function showValue(value: SettingValue): string {
  return typeof value === 'string' && !/^[\w.-]+$/.test(value) ? JSON.stringify(value) : String(value);
}
