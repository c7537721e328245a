import type { Board } from '../boards/board.js';
import { InputError } from '../../support/errors.js';
import { matchName } from '../../support/loose-key.js';
import { suggest } from '../../support/nearest.js';
import { blaming, ChoiceError } from './choice-error.js';
import type { Design } from './design.js';
import type { Setting, SettingValue } from './settings.js';

const LONGEST_QUOTED = 40;

export type GivenSettings = Readonly<Record<string, SettingValue | undefined>>;

function valueOf(name: string, { parse, accepts }: Setting, given: SettingValue): SettingValue {
  const value = parse(given);
  if (value !== undefined) return value;
  const { length } = [...String(given)];
  const quoted = length > LONGEST_QUOTED ? `${length} characters` : JSON.stringify(given);
  throw new InputError(`${name} takes ${accepts}, not ${quoted}.`);
}

function adviceOn(typed: string, { settings, pins }: Design): string {
  if (matchName(typed, Object.keys(pins))) return 'It is a pin, and goes under "pins" in a config file.';
  return matchName(typed, ['board']) ? 'Choose the board with --board.' : suggest(typed, Object.keys(settings));
}

/** The settings that the user gave, under their own names and with checked values. */
export function chosenSettings(design: Design, given: GivenSettings): Record<string, SettingValue> {
  const names = Object.keys(design.settings);
  const chosen: Record<string, SettingValue> = {};
  for (const [typed, value] of Object.entries(given)) {
    const name = matchName(typed, names);
    if (!name)
      throw new ChoiceError(typed, `Unknown setting "${typed}" for ${design.name}. ${adviceOn(typed, design)}`);
    if (value !== undefined) chosen[name] = blaming(typed, () => valueOf(name, design.settings[name], value));
  }
  return chosen;
}

export function defaultSettings({ settings }: Design, board: Board): Record<string, SettingValue> {
  return Object.fromEntries(
    Object.entries(settings).map(([name, setting]) => {
      const usual = setting.defaultOn(board);
      if (setting.parse(usual) !== undefined) return [name, usual];
      throw new InputError(`The default of ${name} is ${JSON.stringify(usual)}, but it takes ${setting.accepts}.`);
    }),
  );
}
