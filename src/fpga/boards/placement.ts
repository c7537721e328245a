import type { Domain, Pad as SpecialPin } from '../../language/netlist/netlist.js';
import type { Board, HeldPin, Positions } from './board.js';
import type { Site } from './site.js';

/** A port of a design's top module, and what the design says about it. */
export interface Signal {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  /** Set for a two-way, registered, DDR or LVDS pin: the ports that make it up. */
  readonly special?: SpecialPin;
  /** Set for the pin on which a further clock arrives. */
  readonly clock?: Domain;
  readonly width: number;
  /** What an input reads when it is left out. */
  readonly idle: bigint;
  readonly wire?: string;
  readonly optional: boolean;
  readonly isButton: boolean;
  readonly isLamp: boolean;
  /** Where the design itself puts it on this board. */
  readonly at?: Positions;
}

/** One bit of a signal on one package pin. */
export interface Pad extends Site {
  readonly bit: number;
  /** Whether the pin carries the opposite of the signal. */
  readonly inverted: boolean;
  readonly pullUp: boolean;
  /** The channel of the LED driver, for a pin that only sinks current. */
  readonly rgbChannel?: number;
}

export interface PlacedSignal extends Signal {
  /** The chip's port. It differs from `name` only where an `_n` would be untrue. */
  readonly port: string;
  /** Empty when the signal is left out. */
  readonly pads: readonly Pad[];
}

export interface Placement {
  readonly signals: readonly PlacedSignal[];
  readonly held: readonly HeldPin[];
  /** The board's warnings that apply. */
  readonly warnings: readonly string[];
}

export function isActiveLow(name: string): boolean {
  return name.endsWith('_n');
}

function padsOf(signal: Signal, sites: readonly Site[], rgbPins: readonly string[]): Pad[] {
  const isInput = signal.direction === 'input';
  return sites.map((site, index) => {
    // A button on a connector is a contact to ground.
    const active = site.part?.active ?? (signal.isButton ? 'low' : undefined);
    return {
      ...site,
      bit: index % signal.width,
      inverted:
        signal.direction !== 'inout' &&
        !signal.clock &&
        active !== undefined &&
        (active === 'low') !== isActiveLow(signal.name),
      // An active-high button has a pull-down on the board.
      pullUp: signal.special?.enable ? signal.special.pullUp : isInput && active !== 'high' && !signal.special?.lvds,
      rgbChannel: rgbPins.includes(site.pin) ? rgbPins.indexOf(site.pin) : undefined,
    };
  });
}

export function placedAt(signal: Signal, sites: readonly Site[], rgbPins: readonly string[]): PlacedSignal {
  const pads = padsOf(signal, sites, rgbPins);
  const isUntrue = isActiveLow(signal.name) && pads.some((pad) => pad.inverted);
  const port = isUntrue ? signal.name.replace(/_n$/, signal.direction === 'input' ? '_pressed' : '_lit') : signal.name;
  return { ...signal, port, pads };
}

/** Beside the board's own held pins: the colours of its VGA socket that the design leaves out, which would glow. */
export function heldPins(board: Board, signals: readonly PlacedSignal[]): HeldPin[] {
  const pads = signals.flatMap((signal) => signal.pads);
  const isSocketUsed = pads.some((pad) => pad.part && pad.position === board.wiring.vga_hsync);
  const colours = isSocketUsed ? ['vga_red', 'vga_green', 'vga_blue'].flatMap((name) => board.wiring[name] ?? []) : [];
  const unused = board.parts.filter(({ name, pin }) => colours.includes(name) && !pads.some((pad) => pad.pin === pin));
  const reason = 'Keeps an unused colour dark';
  const flashPins = pads.some(({ isFlash }) => isFlash) ? (board.flash!.heldHigh ?? []) : [];
  return [
    ...board.held.filter(({ pin }) => !pads.some((pad) => pad.pin === pin)),
    ...flashPins.map((pin, index): HeldPin => ({
      name: `flash_${['wp', 'hold'][index]}_n`,
      pin,
      level: 1,
      reason: 'Lets the flash work',
    })),
    ...unused.map(({ name, pin }): HeldPin => ({ name: name.toLowerCase(), pin, level: 0, reason })),
  ];
}

export function warningsFor(board: Board, signals: readonly PlacedSignal[]): string[] {
  const used = new Set(signals.flatMap(({ name, pads }) => pads.flatMap((pad) => [name, pad.position, pad.connector])));
  return board.warnings
    .filter(({ whenUsing }) => whenUsing?.some((name) => used.has(name)) ?? true)
    .map(({ text }) => text);
}
