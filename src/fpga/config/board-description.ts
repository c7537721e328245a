import { BARE_BOARD, type Board, type HeldPin, type Part, type Positions, type Warning } from '../boards/board.js';
import { chipOf, type Device } from '../boards/chips.js';
import { findBoard } from '../boards/index.js';
import { findSite } from '../boards/site.js';
import type { JsonField } from './json-field.js';

const KEYS = [
  'extends',
  'name',
  'title',
  'device',
  'package',
  'clock',
  'flash',
  'afterFlashing',
  ...Object.keys(BARE_BOARD),
];
const CLOCK_HZ = { min: 1e6, max: 275e6 };
const CONNECTOR_LABELS = /^(?:GND|NC|3V3|5V|1V2|1V8|2V5|V[A-Z]+|CRESET_N|CDONE|CLK\w*|)$/;

/** An object's members, with a reader for those that have to be there. */
function fieldsOf(
  object: JsonField,
  keys: readonly string[],
): { has: Map<string, JsonField>; need(key: string): JsonField } {
  const has = object.members(keys);
  return { has, need: (key) => has.get(key) ?? object.refuse(`${object.label} needs "${key}".`) };
}

/** Names end up in file names, in Verilog and in constraints. */
function nameIn(field: JsonField, pattern: RegExp, characters: string): string {
  return pattern.test(field.text()) ? field.text() : field.refuse(`${field.label} may have only ${characters}.`);
}

const identifierIn = (field: JsonField): string =>
  nameIn(field, /^[A-Za-z]\w{0,63}$/, 'letters, digits and _, and starts with a letter');
const lineIn = (field: JsonField): string => field.text().replace(/[\p{Control}\s]+/gu, ' ');

export function positionsIn(field: JsonField): Positions {
  return field.type === 'array' ? field.items().map((item) => item.text()) : field.text();
}

/** Reads the parts of a description that name pins, and checks each pin against the package. */
function pinReaders(part: Pick<Board, 'device' | 'package'>) {
  const bare: Board = { ...BARE_BOARD, ...part, name: '', title: 'package', clock: { pin: '', hz: 0 } };
  const pinNamed = (field: JsonField, name: string): string => field.checked(() => findSite(bare, name).pin);
  const pin = (field: JsonField): string => pinNamed(field, field.text());
  const parts =
    (usual?: Part['active']) =>
    (list: JsonField): Part[] =>
      list.items().map((item) => {
        const { has, need } = fieldsOf(item, ['name', 'pin', 'active']);
        return {
          name: identifierIn(need('name')),
          pin: pin(need('pin')),
          active: has.get('active')?.choice(['high', 'low']) ?? usual,
        };
      });
  return {
    clock: (object: JsonField): Board['clock'] => {
      const { need } = fieldsOf(object, ['pin', 'hz']);
      const hz = need('hz').number();
      if (hz < CLOCK_HZ.min || hz > CLOCK_HZ.max)
        need('hz').refuse(`"hz" takes ${CLOCK_HZ.min} to ${CLOCK_HZ.max}, in hertz.`);
      return { pin: pin(need('pin')), hz };
    },
    flash: (object: JsonField): Board['flash'] => {
      const { has, need } = fieldsOf(object, ['select', 'clock', 'out', 'in', 'heldHigh']);
      const [select, clock, out, from] = ['select', 'clock', 'out', 'in'].map((key) => pin(need(key)));
      return { select, clock, out, in: from, heldHigh: has.get('heldHigh')?.items().map(pin) };
    },
    connectors: (object: JsonField): Board['connectors'] =>
      object.record((list) =>
        list.items().map((item) => (CONNECTOR_LABELS.test(item.text().toUpperCase()) ? item.text() : pin(item))),
      ),
    leds: parts('high'),
    buttons: parts('low'),
    parts: parts(),
    reserved: (object: JsonField): Board['reserved'] =>
      Object.fromEntries([...object.members()].map(([name, field]) => [pinNamed(field, name), lineIn(field)])),
    held: (list: JsonField): HeldPin[] =>
      list.items().map((item) => {
        const { has, need } = fieldsOf(item, ['name', 'pin', 'level', 'reason']);
        const reason = has.has('reason') ? lineIn(need('reason')) : 'The board needs it';
        return {
          name: identifierIn(need('name')),
          pin: pin(need('pin')),
          level: need('level').choice(['0', '1']) === '1' ? 1 : 0,
          reason,
        };
      }),
  };
}

function warningIn(field: JsonField): Warning {
  if (field.type !== 'object') return { text: lineIn(field) };
  const { has, need } = fieldsOf(field, ['text', 'whenUsing']);
  return {
    text: lineIn(need('text')),
    whenUsing: has
      .get('whenUsing')
      ?.items()
      .map((item) => item.text()),
  };
}

function programmerIn(field: JsonField): string[] {
  const words = field.items().map((word) => word.text());
  return words.indexOf('{bin}') > 0
    ? words
    : field.refuse('A programmer is a command and its arguments, one of which is "{bin}".');
}

/** A whole board from a config file. `extends` starts from one of ours, and each key given replaces that board's. */
export function boardFrom(description: JsonField): Board {
  const { has, need } = fieldsOf(description, KEYS);
  const base = has.get('extends')?.checked(() => findBoard(need('extends').text()));
  const read = <Key extends keyof Board>(key: Key, reader: (field: JsonField) => Board[Key]): Board[Key] => {
    const inherited = (base ?? (BARE_BOARD as Partial<Board>))[key];
    return has.has(key) || inherited === undefined ? reader(need(key)) : inherited;
  };

  const name = nameIn(need('name'), /^[A-Za-z\d][\w-]{0,63}$/, 'letters, digits, - and _');
  const part = {
    device: read(
      'device',
      (field) =>
        field
          .text()
          .toLowerCase()
          .replace(/^ice40/, '') as Device,
    ),
    package: read('package', (field) => field.text().toLowerCase()),
  };
  (has.get('package') ?? description).checked(() => chipOf(part));
  const readers = pinReaders(part);
  const hardware: Board = {
    ...BARE_BOARD,
    ...part,
    name,
    title: has.has('title') ? lineIn(need('title')) : name,
    clock: read('clock', readers.clock),
    programmers: read('programmers', (list) => list.items().map(programmerIn)),
    connectors: read('connectors', readers.connectors),
    leds: read('leds', readers.leds),
    buttons: read('buttons', readers.buttons),
    parts: read('parts', readers.parts),
    reserved: read('reserved', readers.reserved),
    held: read('held', readers.held),
    ...(base?.package === part.package && { flash: base.flash, afterFlashing: base.afterFlashing }),
    ...(has.has('flash') && { flash: readers.flash(need('flash')) }),
    ...(has.has('afterFlashing') && { afterFlashing: lineIn(need('afterFlashing')) }),
    warnings: read('warnings', (list) => list.items().map(warningIn)),
  };

  const known = (field: JsonField): Positions => {
    for (const position of [positionsIn(field)].flat()) field.checked(() => findSite(hardware, position));
    return positionsIn(field);
  };
  return {
    ...hardware,
    wiring: read('wiring', (table) => table.record(known)),
    secondChoices: read('secondChoices', (table) => table.record(known)),
    spareInputs: read('spareInputs', (list) => list.items().flatMap(known)),
    spareOutputs: read('spareOutputs', (list) => list.items().flatMap(known)),
  };
}
