// Each export gives the Markdown for the generated section of its name.
import { PACKAGINGS } from '../dist/src/fpga/boards/chips.js';
import { megahertz } from '../dist/src/fpga/boards/clock.js';
import { ALL_BOARDS, BOARDS, DEFAULT_BOARD } from '../dist/src/fpga/boards/index.js';
import { builtInDesign } from '../dist/src/exports/built-in-designs.js';
import { configure } from '../dist/src/fpga/design/index.js';
import { showValue } from '../dist/src/fpga/design/settings.js';
import { InputError } from '../dist/src/support/errors.js';
import { DEVICES } from '../dist/src/flow/devices.js';

export { api } from './api-reference.js';

const TOO_LARGE_FOR_HX1K = ['rtty', 'station'];
const NONE = '–';

const code = (text) => `\`${text}\``;
const titlesOf = (list) => list.map(({ title }) => title);

function table(heading, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(heading), `|${'---|'.repeat(heading.length)}`, ...rows.map(line)].join('\n');
}

/** `PMOD1B.1, 2, 3` for positions that follow each other on one connector. */
function shortList(positions) {
  const connectorOf = (position = '') => /^.*\./.exec(position)?.[0];
  const short = positions.map((position, index) => {
    const connector = connectorOf(position);
    return connector && connector === connectorOf(positions[index - 1]) ? position.slice(connector.length) : position;
  });
  return short.join(', ') || NONE;
}

export async function settings(name) {
  const rows = Object.entries((await builtInDesign(name)).settings).map(([key, { defaultOn, accepts, help }]) => {
    const shown = (board) => code(showValue(defaultOn(board)));
    const others = BOARDS.filter((board) => shown(board) !== shown(DEFAULT_BOARD));
    const defaults = [shown(DEFAULT_BOARD), ...others.map((board) => `${shown(board)} on the ${board.title}`)];
    return [code(key), defaults.join('; '), accepts, help.replace(/\.$/, '')];
  });
  return table(['Setting', 'Default', 'Takes', 'Meaning'], rows);
}

/** Nothing where the board cannot have these settings. */
function signalsOn(design, board, chosen) {
  try {
    return configure(design, { board, settings: chosen }).placement.signals;
  } catch (error) {
    if (error instanceof InputError && Object.keys(chosen).length > 0) return [];
    throw error;
  }
}

/** The default settings, and then each other value of each switch and choice. */
function variationsOf(design) {
  const others = Object.entries(design.settings).flatMap(([key, { choices = [], defaultOn }]) =>
    choices.filter((value) => value !== defaultOn(DEFAULT_BOARD)).map((value) => ({ [key]: value })),
  );
  return [{}, ...others];
}

export async function pins(name) {
  const design = await builtInDesign(name);
  const fitting = BOARDS.filter(({ device }) => device !== 'hx1k' || !TOO_LARGE_FOR_HX1K.includes(name));
  const rows = new Map();
  for (const chosen of variationsOf(design)) {
    const fresh = signalsOn(design, DEFAULT_BOARD, chosen).filter((signal) => !rows.has(signal.name));
    const onBoards = fresh.length > 0 ? fitting.map((board) => signalsOn(design, board, chosen)) : [];
    const condition = Object.entries(chosen).map(([key, value]) => ` (with ${code(`${key}=${value}`)})`);
    for (const { name: signal, direction, wire = '' } of fresh) {
      const padsOn = (signals) => signals.find((placed) => placed.name === signal)?.pads ?? [];
      const places = onBoards.map((signals) => shortList(padsOn(signals).map(({ position }) => position)));
      rows.set(signal, [code(signal), direction.replace('put', ''), wire.replace(/\.$/, '') + condition, ...places]);
    }
  }
  return table(['Signal', 'In/out', 'What to wire', ...titlesOf(fitting)], [...rows.values()]);
}

export function boards() {
  const rows = ALL_BOARDS.map(({ name, title, device, package: chipPackage, clock, programmers }) => [
    code(name),
    title,
    `${device} ${chipPackage}`.toUpperCase(),
    DEVICES[device].cells,
    megahertz(clock.hz),
    programmers.map(([tool]) => code(tool)).join(' or '),
  ]);
  return table(['`--board`', 'Board', 'Chip', 'Logic cells', 'Clock', 'Programmer'], rows);
}

export function wiring() {
  const signals = [...new Set(BOARDS.flatMap((board) => Object.keys(board.wiring)))];
  const row = (label, positionsOn) => [label, ...BOARDS.map((board) => shortList([positionsOn(board) ?? []].flat()))];
  const rows = [
    ...signals.map((signal) => row(code(signal), (board) => board.wiring[signal])),
    row('Lamps', ({ leds }) => leds.map(({ name }) => name)),
    row('Push buttons', ({ buttons }) => buttons.map(({ name }) => name)),
    row('Other inputs', ({ spareInputs }) => spareInputs),
    row('Other outputs', ({ spareOutputs }) => spareOutputs),
  ];
  return table(['Signal', ...titlesOf(BOARDS)], rows);
}

export function warnings() {
  const rows = ALL_BOARDS.flatMap((board) => board.warnings.map(({ text }) => [board.title, text]));
  return table(['Board', 'Warning'], rows);
}

export function packages() {
  const devices = [...new Set(PACKAGINGS.flatMap((packaging) => packaging.devices))];
  const packagesOf = (device) =>
    PACKAGINGS.filter((packaging) => packaging.devices.includes(device)).map(
      (packaging) => code(packaging.package) + (packaging.pllPad ? '' : ' (no PLL)'),
    );
  return table(
    ['`device`', '`package`'],
    devices.map((device) => [code(device), packagesOf(device).join(', ')]),
  );
}
