import { InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';
import { DesignError } from '../../language/netlist/design-error.js';
import { objectionFromNeighbour } from './neighbours.js';
import type { Positions } from './board.js';
import { chipOf } from './chips.js';
import {
  chosenSites,
  defaultLayout,
  freeSites,
  isStranded,
  lastResort,
  type Layout,
  type LayoutRequest,
} from './layout.js';
import { heldPins, placedAt, warningsFor, type Placement, type Signal } from './placement.js';

/** Pin overrides by signal name. `null` leaves a signal out. */
export type PinChoices = Readonly<Record<string, Positions | null>>;

export interface PlacementRequest extends LayoutRequest {
  readonly overrides: PinChoices;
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

function refuseShortage(request: LayoutRequest, layout: Layout, homeless: readonly Signal[]): void {
  if (homeless.length === 0) return;
  const { board } = request;
  const needed = homeless.reduce((sum, { width }) => sum + width, 0);
  const free = freeSites(request, layout, homeless[0], lastResort(board, homeless[0])).length;
  const names = homeless.map(({ name }) => name);
  throw new InputError(
    `The ${board.title} has too few pins for ${listOf(names, 'and')}: ${needed} needed, ${free} free. ` +
      'Choose a larger board or settings that need fewer pins, or give positions under "pins" in a config file.',
  );
}

/** Gives every signal its pins, or leaves it out. */
export function place(request: PlacementRequest): Placement {
  const { board, signals, overrides } = request;
  const moved = signals.filter(({ name }) => Object.hasOwn(overrides, name));
  const layout = defaultLayout(request, (signal) => moved.includes(signal));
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
  for (const [signal, sites] of [...layout].filter(([{ special }]) => special)) {
    const objection = sites.map(({ pin }) => objectionFromNeighbour(board, layout, signal, pin)).find(Boolean);
    if (objection) throw new DesignError(objection, signal.special!.origin);
  }
  const homeless = signals.filter((signal) => !signal.optional && !layout.has(signal) && !moved.includes(signal));
  refuseShortage(request, layout, homeless);

  const { rgbPins } = chipOf(board);
  const placed = signals.map((signal) => placedAt(signal, layout.get(signal) ?? [], rgbPins));
  return { signals: placed, held: heldPins(board, placed), warnings: warningsFor(board, placed) };
}
