import { InputError } from '../../support/errors.js';
import type { Board, Positions } from './board.js';
import { chipOf } from './chips.js';
import { objectionFromNeighbour } from './neighbours.js';
import { isActiveLow, type Signal } from './placement.js';
import { connectorSites, findSite, objectionTo, type Site } from './site.js';

/** A wire to a transmitter may be on these whatever design is loaded, so nothing else ever goes there unasked. */
const KEYING_OUTPUTS = ['key_out', 'ptt_out', 'fsk_out'];

export interface LayoutRequest {
  readonly board: Board;
  readonly usesPll: boolean;
  /** In order of importance. */
  readonly signals: readonly Signal[];
}

export type Layout = Map<Signal, readonly Site[]>;

function takes(signal: Signal, count: number): boolean {
  return count === signal.width || (signal.direction === 'output' && signal.width === 1 && count > 0);
}

/** An input or an open-drain pin, which a switch to ground cannot harm. */
function neverDrivesHigh({ direction, special }: Signal): boolean {
  return direction === 'input' || (direction === 'inout' && !special?.output);
}

function sitesAt(board: Board, positions: Positions): Site[] {
  return [positions].flat().map((position) => findSite(board, position));
}

function entryOf(board: Board, table: 'wiring' | 'secondChoices', name: string): Site[] {
  return Object.hasOwn(board[table], name) ? sitesAt(board, board[table][name]) : [];
}

/** The sites that a user or a design names for `signal`. Refuses, with the reason, where it cannot be. */
export function chosenSites({ board, usesPll }: LayoutRequest, signal: Signal, positions: Positions): Site[] {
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
export function isStranded(board: Board, site: Site, layout: Layout): boolean {
  if (site.part?.active !== 'high' || !board.buttons.includes(site.part)) return false;
  const connector = connectorSites(board).find(({ pin }) => pin === site.pin)?.connector;
  return connector !== undefined && [...layout.values()].flat().some((other) => other.connector === connector);
}

/** The connector pins that a required signal may take when it has no better place, the least troublesome first. */
export function lastResort(board: Board, signal: Signal): Site[] {
  const pinsOf = (things: readonly { readonly pin: string }[]): Set<string> => new Set(things.map(({ pin }) => pin));
  const wired = (names: readonly string[]): Site[] => names.flatMap((name) => entryOf(board, 'wiring', name));
  const avoided = pinsOf([...wired(KEYING_OUTPUTS), ...board.parts]);
  const shared = pinsOf([...board.leds, ...board.buttons]);
  // A switch that is wired for another design would short an output.
  const contacts = pinsOf([
    ...wired(Object.keys(board.wiring).filter(isActiveLow)),
    ...sitesAt(board, board.spareInputs),
  ]);
  const trouble = ({ pin }: Site): number =>
    shared.has(pin) ? 2 : Number(!neverDrivesHigh(signal) && contacts.has(pin));
  const { pins } = chipOf(board);
  return connectorSites(board)
    .filter(({ pin }) => pins.has(pin) && !avoided.has(pin))
    .sort((a, b) => trouble(a) - trouble(b));
}

function sparesFor(board: Board, signal: Signal): Site[] {
  const { isLamp, isButton } = signal;
  const parts = (isLamp ? board.leds : isButton ? board.buttons : []).map(({ name }) => name);
  return sitesAt(board, [...parts, ...(neverDrivesHigh(signal) ? board.spareInputs : board.spareOutputs)]);
}

/** Those of `sites` that `signal` could still take, each pin once. */
export function freeSites(
  { board, usesPll }: LayoutRequest,
  layout: Layout,
  signal: Signal,
  sites: readonly Site[],
): Site[] {
  const taken = new Set([...layout.values()].flat().map(({ pin }) => pin));
  return sites.filter((site) => {
    if (taken.has(site.pin) || objectionTo(board, site, { ...signal, usesPll }) || isStranded(board, site, layout))
      return false;
    return !objectionFromNeighbour(board, layout, signal, site.pin) && taken.add(site.pin);
  });
}

/** Where the signals go before any override, so that moving one never moves another. */
export function defaultLayout(request: LayoutRequest, isOverridden: (signal: Signal) => boolean): Layout {
  const { board, signals } = request;
  const layout: Layout = new Map();
  const offerWhole = (signal: Signal, sites: readonly Site[]): void => {
    if (layout.has(signal) || !takes(signal, sites.length)) return;
    if (freeSites(request, layout, signal, sites).length === sites.length) layout.set(signal, sites);
  };
  const offerAny = (signal: Signal, pool: readonly Site[]): void =>
    offerWhole(signal, freeSites(request, layout, signal, pool).slice(0, signal.width));

  for (const signal of signals) {
    try {
      if (signal.at !== undefined) layout.set(signal, chosenSites(request, signal, signal.at));
    } catch (error) {
      if (!isOverridden(signal)) throw error;
    }
  }
  const required = signals.filter((signal) => !signal.optional);
  const optional = signals.filter((signal) => signal.optional);
  const canGiveWay = ({ name }: Signal): number => Number(Object.hasOwn(board.secondChoices, name));
  for (const signal of [required, optional].flatMap((group) =>
    group.toSorted((a, b) => canGiveWay(a) - canGiveWay(b)),
  )) {
    offerWhole(signal, entryOf(board, 'wiring', signal.name));
    offerWhole(signal, entryOf(board, 'secondChoices', signal.name));
  }
  for (const signal of required) offerAny(signal, [...sparesFor(board, signal), ...lastResort(board, signal)]);
  for (const signal of optional) offerAny(signal, sparesFor(board, signal));
  return layout;
}
