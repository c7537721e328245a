// What the two pins of one tile cannot do together.
import type { Board } from './board.js';
import type { Signal } from './placement.js';
import type { Site } from './site.js';
import { neighbourOf } from './tiles.js';

function clashOf({ special: one, name }: Signal, { special: other, name: otherName }: Signal): string | undefined {
  if (one?.lvds || other?.lvds) return `${one?.lvds ? name : otherName} is an LVDS input, which takes both`;
  if (!one?.registered || !other?.registered || one.domain === other.domain) return undefined;
  const isSameWay = (one.input && other.input) || ((one.output ?? one.enable) && (other.output ?? other.enable));
  return isSameWay ? 'they are registered on two clocks, and a tile has one' : undefined;
}

/** Why `signal` cannot be on `pin`, given what is on the other pin of its tile. */
export function objectionFromNeighbour(
  board: Board,
  layout: ReadonlyMap<Signal, readonly Site[]>,
  signal: Signal,
  pin: string,
): string | undefined {
  if (![signal, ...layout.keys()].some(({ special }) => special)) return undefined;
  const beside = neighbourOf(board, pin);
  const [neighbour] = [...layout].find(([, sites]) => sites.some((site) => site.pin === beside)) ?? [];
  const clash = neighbour && clashOf(signal, neighbour);
  return (
    clash &&
    `${signal.name} is on pin ${pin} and ${neighbour.name} on pin ${beside}, which share a tile: ${clash}. Move one of them.`
  );
}
