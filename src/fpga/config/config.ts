import { findBoard } from '../boards/index.js';
import type { Board } from '../boards/board.js';
import type { PinChoices } from '../boards/place.js';
import type { SettingValue } from '../design/settings.js';
import { looseKey, matchName } from '../../support/loose-key.js';
import { boardFrom, positionsIn } from './board-description.js';
import { JsonField } from './json-field.js';

const FORMAT_VERSION = 1;

export interface Config {
  readonly board?: Board;
  readonly settings: Readonly<Record<string, SettingValue>>;
  readonly pins: PinChoices;
  /** Where the file gives a setting or a pin, by its name as typed. */
  readonly placeOf: (name: string) => string | undefined;
}

/** Every key but `version`, `board`, `pins` and `settings` is a setting. `name` is the file's, for errors. */
export function parseConfig(text: string, name: string): Config {
  const members = [...JsonField.parse(text, name).members()];
  const settings = new Map<string, JsonField>();
  let pins = new Map<string, JsonField>();
  let board: Board | undefined;
  const addSetting = (key: string, field: JsonField): void => {
    if (matchName(key, [...settings.keys()])) field.refuse(`${field.label} is given twice.`);
    settings.set(key, field);
  };

  // The version is read first: a later format may give the other keys another meaning.
  const version = members.find(([key]) => looseKey(key) === 'version')?.[1];
  if (version && Number(version.text()) !== FORMAT_VERSION) {
    version.refuse(`This markspace reads config files of version ${FORMAT_VERSION}, not ${version.text()}.`);
  }
  for (const [key, field] of members) {
    const role = looseKey(key);
    if (role === 'board')
      board = field.type === 'object' ? boardFrom(field) : field.checked(() => findBoard(field.text()));
    else if (role === 'pins') pins = field.members();
    else if (role === 'settings') field.members().forEach((inner, innerKey) => addSetting(innerKey, inner));
    else if (role !== 'version') addSetting(key, field);
  }
  return {
    board,
    settings: Object.fromEntries([...settings].map(([key, field]) => [key, field.scalar()])),
    pins: Object.fromEntries([...pins].map(([key, field]) => [key, field.type === 'null' ? null : positionsIn(field)])),
    placeOf: (key) => (settings.get(key) ?? pins.get(key))?.place,
  };
}
