import { InputError } from '../../support/errors.js';
import { matchName } from '../../support/loose-key.js';
import { suggest } from '../../support/nearest.js';
import type { Board, Part } from './board.js';
import { chipOf } from './chips.js';
import { lvdsPairsOf } from './tiles.js';

/** A position, looked up. */
export interface Site {
  /** What the user finds on the board: `PMOD1A.3`, `BTN1`, or `pin 47` where nothing leads to it. */
  readonly position: string;
  readonly pin: string;
  readonly connector?: string;
  readonly part?: Part;
  /** Set where a pin of the configuration flash was asked for by its name. */
  readonly isFlash?: boolean;
}

const FLASH_POSITIONS = { FLASH_CS: 'select', FLASH_SCK: 'clock', FLASH_MOSI: 'out', FLASH_MISO: 'in' } as const;

function flashSites({ flash }: Board): Site[] {
  return flash
    ? Object.entries(FLASH_POSITIONS).map(([position, role]) => ({ position, pin: flash[role], isFlash: true }))
    : [];
}

export function connectorSites(board: Board): Site[] {
  return Object.entries(board.connectors).flatMap(([connector, pins]) =>
    pins.map((pin, index) => ({ position: `${connector}.${index + 1}`, pin, connector })),
  );
}

function partSites({ leds, buttons, parts }: Board): Site[] {
  return [...leds, ...buttons, ...parts].map((part) => ({ position: part.name, pin: part.pin, part }));
}

export function findSite(board: Board, position: string): Site {
  const { pins } = chipOf(board);
  const sites = [...connectorSites(board), ...partSites(board)];
  const byName = [...sites, ...flashSites(board)];
  const names = byName.map((site) => site.position);
  const name = matchName(position.replace(/[:/]/, '.'), names);
  const named = byName.find((site) => site.position === name);
  if (named && !pins.has(named.pin))
    throw new InputError(`${named.position} is ${named.pin && `${named.pin}, `}not a pin of the FPGA.`);
  if (named) return named;

  const pin = position
    .trim()
    .toUpperCase()
    .replace(/^PIN\s+/, '');
  if (pins.has(pin)) return sites.find((site) => site.pin === pin) ?? { position: `pin ${pin}`, pin };
  if (/^[A-Z]?\d+$/.test(pin)) {
    const chip = `${board.device.toUpperCase()} in its ${board.package.toUpperCase()} package`;
    throw new InputError(`${pin} is no input/output pin of the ${chip}. ${suggest(pin, [...pins])}`);
  }
  const usable = byName.filter((site) => pins.has(site.pin)).map((site) => site.position);
  throw new InputError(`The ${board.title} has no position "${position}". ${suggest(position, usable)}`);
}

export interface SiteUse {
  readonly direction: 'input' | 'output' | 'inout';
  /** Set for a pin that is more than a plain input or output. */
  readonly special?: { readonly lvds: boolean };
  readonly usesPll: boolean;
  /** Whether the signal may go through the LED driver. */
  readonly isLamp: boolean;
}

function objectionToPair(board: Board, pin: string): string | undefined {
  const isFree = (each: string): boolean => !Object.hasOwn(board.reserved, each) && each !== board.clock.pin;
  const pairs = [...lvdsPairsOf(board)].filter((pair) => pair.every(isFree));
  if (pairs.some(([first]) => first === pin)) return undefined;
  return `An LVDS input is named by the first pin of a pair. The pairs are ${pairs.map((pair) => pair.join('/')).join(', ')}.`;
}

/** Why the signal cannot be at `site`, if it cannot. */
export function objectionTo(
  board: Board,
  site: Site,
  { direction, usesPll, isLamp, special }: SiteUse,
): string | undefined {
  const { pin } = site;
  if (site.isFlash)
    return direction === 'output' && pin === board.flash!.in ? 'The flash drives it, so it is an input.' : undefined;
  const flashName = flashSites(board).find((each) => each.pin === pin)?.position;
  const wayOut = flashName ? ` To talk to the flash, ask for it as ${flashName}.` : '';
  const { pllPad, rgbPins } = chipOf(board);
  const held = board.held.find((candidate) => candidate.pin === pin);
  // The UPduino's serial bridge is on two of the flash's pins.
  const bridge = board.wiring[direction === 'input' ? 'uart_rx' : 'uart_tx'];
  const isBridge = board.parts.some((part) => part.name === bridge && part.pin === pin);
  const drivenFromBoard = site.part && (board.buttons.includes(site.part) || site.part.name === board.wiring.uart_rx);

  if (pin === board.clock.pin) return `Pin ${pin} is the board's clock input.`;
  if (Object.hasOwn(board.reserved, pin) && !isBridge) return `Pin ${pin} belongs to ${board.reserved[pin]}.${wayOut}`;
  if (held) return `Pin ${pin} is held ${held.level ? 'high' : 'low'} as ${held.name}.`;
  if (pin === pllPad && usesPll && direction !== 'output') {
    return `Pin ${pin} cannot be an input while the PLL is in use, which takes over its input path.`;
  }
  if (rgbPins.includes(pin) && !(direction === 'output' && isLamp && !special && site.part?.active === 'low')) {
    return `Pin ${pin} is open-drain only: it sinks an LED's current and cannot drive high. It takes only a lamp, by the name of the board's LED.`;
  }
  if (drivenFromBoard && direction !== 'input') return `The board drives pin ${pin}, so it can only be an input.`;
  return special?.lvds ? objectionToPair(board, pin) : undefined;
}
