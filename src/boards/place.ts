import { InputError } from '../support/errors.js';
import { listOf } from '../support/nearest.js';
import type { Board, Positions } from './board.js';
import { chipOf } from './chips.js';
import { heldPins, placedAt, warningsFor, type Placement, type Signal } from './placement.js';
import { connectorSites, findSite, objectionTo, type Site } from './site.js';

/** A wire to a transmitter may be on these whatever design is loaded, so nothing else ever goes there unasked. */
const KEYING_OUTPUTS = ['key_out', 'ptt_out', 'fsk_out'];

/** Pin overrides by signal name. `null` leaves a signal out. */
export type PinChoices = Readonly<Record<string, Positions | null>>;

export interface PlacementRequest {
  readonly board: Board;
  readonly usesPll: boolean;
  /** In order of importance. */
  readonly signals: readonly Signal[];
  readonly overrides: PinChoices;
}

type Layout = Map<Signal, readonly Site[]>;

function takes(signal: Signal, count: number): boolean {
  return count === signal.width || (signal.direction === 'output' && signal.width === 1 && count > 0);
}

/** The sites that a user or a design names for `signal`, or the reason why it cannot be there. */
export function chosenSites(
  { board, usesPll }: Omit<PlacementRequest, 'overrides'>,
  signal: Signal,
  positions: Positions,
): Site[] {
  const list = [positions].flat();
  if (!takes(signal, list.length)) {
    const needs = signal.width === 1 ? 'one position' : `a list of ${signal.width} positions, bit 0 first`;
    throw new InputError(`${signal.name} needs ${needs}, and has ${list.length}.`);
  }
  return list.map((position) => {
    try {
      const site = findSite(board, position);
      const objection = objectionTo(board, site, { ...signal, usesPll });
      if (objection) throw new InputError(objection);
      return site;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`Cannot put ${signal.name} on ${position}. ${error.message}`);
    }
  });
}

/** A connector that shares pins with active-high buttons is used with those broken off, and they would then float. */
function isStranded(board: Board, site: Site, layout: Layout): boolean {
  if (site.part?.active !== 'high' || !board.buttons.includes(site.part)) return false;
  const connector = connectorSites(board).find(({ pin }) => pin === site.pin)?.connector;
  return connector !== undefined && [...layout.values()].flat().some((other) => other.connector === connector);
}

/** Overrides play no part in it, so moving one signal never moves another. */
function defaultLayout(request: PlacementRequest): Layout {
  const { board, usesPll, signals } = request;
  const layout: Layout = new Map();
  const taken = new Set<string>();
  const sitesAt = (positions: Positions = []): Site[] =>
    [positions].flat().map((position) => findSite(board, position));
  const isFree = (signal: Signal, site: Site): boolean =>
    !taken.has(site.pin) && !objectionTo(board, site, { ...signal, usesPll }) && !isStranded(board, site, layout);
  const offer = (signal: Signal, sites: readonly Site[]): void => {
    if (layout.has(signal) || !takes(signal, sites.length) || !sites.every((site) => isFree(signal, site))) return;
    layout.set(signal, sites);
    for (const { pin } of sites) taken.add(pin);
  };
  const offerAny = (signal: Signal, pool: readonly Site[]): void => {
    const free = pool.filter(
      (site, index) => isFree(signal, site) && pool.findIndex(({ pin }) => pin === site.pin) === index,
    );
    offer(signal, free.slice(0, signal.width));
  };
  const poolFor = ({ direction, isLamp, isButton }: Signal): Site[] => {
    const parts = isLamp ? board.leds : isButton ? board.buttons : [];
    return sitesAt([
      ...parts.map(({ name }) => name),
      ...(direction === 'input' ? board.spareInputs : board.spareOutputs),
    ]);
  };
  const entry = (table: Board['wiring'], name: string): Site[] =>
    sitesAt(Object.hasOwn(table, name) ? table[name] : []);

  for (const signal of signals) {
    if (signal.at === undefined || Object.hasOwn(request.overrides, signal.name)) continue;
    layout.set(signal, chosenSites(request, signal, signal.at));
    for (const { pin } of layout.get(signal)!) taken.add(pin);
  }
  const required = signals.filter((signal) => !signal.optional);
  const optional = signals.filter((signal) => signal.optional);
  const hasSecond = ({ name }: Signal): number => Number(Object.hasOwn(board.secondChoices, name));
  for (const signal of [...required, ...optional].sort((a, b) => hasSecond(a) - hasSecond(b))) {
    offer(signal, entry(board.wiring, signal.name));
    offer(signal, entry(board.secondChoices, signal.name));
  }

  const { pins } = chipOf(board);
  const avoided = [...KEYING_OUTPUTS.flatMap((name) => entry(board.wiring, name)), ...board.parts].map(
    ({ pin }) => pin,
  );
  const sharesPart = (site: Site): number =>
    Number([...board.leds, ...board.buttons].some(({ pin }) => pin === site.pin));
  const lastResort = connectorSites(board)
    .filter(({ pin }) => pins.has(pin) && !avoided.includes(pin))
    .sort((a, b) => sharesPart(a) - sharesPart(b));
  for (const signal of required) offerAny(signal, [...poolFor(signal), ...lastResort]);
  for (const signal of optional) offerAny(signal, poolFor(signal));
  return layout;
}

function refuseSharedPins(layout: Layout): void {
  const owners = new Map<string, Signal>();
  for (const [signal, sites] of layout) {
    for (const { pin, position } of sites) {
      const owner = owners.get(pin);
      const where = position === `pin ${pin}` ? position : `${position} (pin ${pin})`;
      if (owner === signal) throw new InputError(`${signal.name} is on ${where} twice.`);
      if (owner) {
        const dispensable = [owner, signal].find(({ optional }) => optional);
        const leaveOut = dispensable ? `, or leave ${dispensable.name} out with null` : '';
        throw new InputError(`${owner.name} and ${signal.name} are both on ${where}. Move one of them${leaveOut}.`);
      }
      owners.set(pin, signal);
    }
  }
}

function refuseShortage({ board, signals, overrides }: PlacementRequest, layout: Layout): void {
  const homeless = signals.filter(
    (signal) => !signal.optional && !layout.has(signal) && overrides[signal.name] !== null,
  );
  if (homeless.length === 0) return;
  const count = homeless.reduce((sum, { width }) => sum + width, 0);
  const names = listOf(
    homeless.map(({ name }) => name),
    'and',
  );
  throw new InputError(
    `The ${board.title} has too few free pins: ${count} more ${count === 1 ? 'is' : 'are'} needed, for ${names}. ` +
      'Choose a larger board or settings that need fewer pins, or give positions under "pins" in a config file.',
  );
}

/** Gives every signal its pins, or leaves it out. */
export function place(request: PlacementRequest): Placement {
  const { board, signals, overrides } = request;
  const layout = defaultLayout(request);
  const moved = signals.filter(({ name }) => Object.hasOwn(overrides, name));
  for (const signal of moved) {
    const positions = overrides[signal.name];
    if (positions === null) layout.delete(signal);
    else layout.set(signal, chosenSites(request, signal, positions));
  }
  for (const [signal, sites] of layout) {
    const isFree = signal.optional && !moved.includes(signal) && signal.at === undefined;
    if (isFree && sites.some((site) => isStranded(board, site, layout))) layout.delete(signal);
  }
  refuseSharedPins(layout);
  refuseShortage(request, layout);

  const { rgbPins } = chipOf(board);
  const placed = signals.map((signal) => placedAt(signal, layout.get(signal) ?? [], rgbPins));
  return { signals: placed, held: heldPins(board, placed), warnings: warningsFor(board, placed) };
}
