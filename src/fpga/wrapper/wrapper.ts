import type { Board, HeldPin } from '../boards/board.js';
import { megahertz, type ClockPlan } from '../boards/clock.js';
import type { Pad, PlacedSignal, Placement } from '../boards/placement.js';
import { settleClaims, type Claim } from '../../language/verilog/identifiers.js';
import type { VerilogDesign } from '../../language/verilog/index.js';

const OWN_NAMES = ['pll', 'pll_clk', 'pll_locked', 'power_on', 'ready', 'core', 'rgb_driver'] as const;
const RGB_CHANNELS = [0, 1, 2];

/** The wrapper's identifiers. The pins keep their names, and everything else gives way. */
export interface WrapperNames {
  readonly port: (owner: PlacedSignal | HeldPin) => string;
  /** For an output that does not go straight to its pins. */
  readonly wire: (signal: PlacedSignal) => string;
  readonly own: Readonly<Record<(typeof OWN_NAMES)[number], string>>;
}

export function wrapperNames({ signals, held }: Placement): WrapperNames {
  const claims = new Map<string, Claim>();
  const claim = (identity: string, wanted: string, rank: number): unknown =>
    claims.set(identity, { identity, wanted, rank });
  for (const { name, port, pads } of signals) {
    if (pads.length > 0) claim(`port ${name}`, port, port === name ? 0 : 1);
    claim(`wire ${name}`, pads.length > 0 ? `${name}_value` : `unused_${name}`, 2);
  }
  for (const { name, pin } of held) claim(`held ${pin}`, name, 1);
  for (const name of OWN_NAMES) claim(name, name, 2);
  const names = settleClaims(claims, { isReserved: (name) => name === 'clk' });
  return {
    port: (owner) => names.get('pads' in owner ? `port ${owner.name}` : `held ${owner.pin}`)!,
    wire: ({ name }) => names.get(`wire ${name}`)!,
    own: Object.fromEntries(OWN_NAMES.map((name) => [name, names.get(name)!])) as WrapperNames['own'],
  };
}

const rangeOf = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');
const bitOf = (name: string, width: number, index: number): string => (width > 1 ? `${name}[${index}]` : name);
const polarityOf = ({ inverted }: Pad): string => (inverted ? '~' : '');

function isDirect({ pads, width }: PlacedSignal): boolean {
  return pads.length === width && pads.every((pad) => !pad.inverted && pad.rgbChannel === undefined);
}

function connectionOf(signal: PlacedSignal, names: WrapperNames): string {
  const { direction, width, idle, pads } = signal;
  if (isDirect(signal)) return names.port(signal);
  if (direction === 'output') return names.wire(signal);
  if (pads.length === 0) return `${width}'b${idle.toString(2).padStart(width, '0')}`;
  const bits = pads.map((pad) => polarityOf(pad) + bitOf(names.port(signal), width, pad.bit));
  return width > 1 ? `{${bits.reverse().join(', ')}}` : bits[0];
}

interface WrapperSource {
  readonly placement: Placement;
  readonly names: WrapperNames;
  readonly core: VerilogDesign;
  readonly pll: ClockPlan['pll'];
}

/** It holds no pin number or position, so moving a signal to a like pin leaves the Verilog as it is. */
export function wrapperView({ placement: { signals, held }, names, core, pll }: WrapperSource): object {
  const routed = signals.filter((signal) => signal.direction === 'output' && !isDirect(signal));
  const drives = routed.flatMap((signal) =>
    signal.pads.map((pad, index) => ({
      pad,
      target: bitOf(names.port(signal), signal.pads.length, index),
      source: bitOf(names.wire(signal), signal.width, pad.bit),
    })),
  );
  // The LED driver sinks current while its input is high, so that input is the opposite of the pin.
  const channels = RGB_CHANNELS.map((channel) => {
    const drive = drives.find(({ pad }) => pad.rgbChannel === channel);
    return { channel, target: drive?.target ?? '', lit: drive ? (drive.pad.inverted ? '' : '~') + drive.source : '' };
  });
  return {
    names: names.own,
    clock: pll ? names.own.pll_clk : 'clk',
    pll: pll ? { ...pll, isPad: pll.kind === 'pad' } : false,
    ports: [
      ...signals
        .filter(({ pads }) => pads.length > 0)
        .map((signal) => `${signal.direction} wire ${rangeOf(signal.pads.length)}${names.port(signal)}`),
      ...held.map((pin) => `output wire ${names.port(pin)}`),
    ],
    wires: routed.map((signal) => rangeOf(signal.width) + names.wire(signal)),
    coreModule: core.top,
    connections: signals.map((signal) => ({ port: core.ports.get(signal.name)!, value: connectionOf(signal, names) })),
    assignments: [
      ...drives
        .filter(({ pad }) => pad.rgbChannel === undefined)
        .map(({ pad, target, source }) => ({ target, value: polarityOf(pad) + source })),
      ...held.map((pin) => ({ target: names.port(pin), value: `1'b${pin.level}` })),
    ],
    rgb: channels.some(({ target }) => target) ? channels : false,
  };
}

/** A board from a config file brings its own words. They go only into the constraints, on one line. */
function commentText(text: string): string {
  return text.replace(/[^\w .,'()-]+/g, ' ');
}

/** Every port gets a pin: the placer must never choose one. */
export function constraintsOf(board: Board, { signals, held }: Placement, names: WrapperNames): object[] {
  const pads = signals.flatMap((signal) =>
    signal.pads.map(({ pin, pullUp, position }, index) => ({
      name: bitOf(names.port(signal), signal.pads.length, index),
      pin,
      pullUp,
      remark: position,
    })),
  );
  return [
    { name: 'clk', pin: board.clock.pin, pullUp: false, remark: megahertz(board.clock.hz) },
    ...pads,
    ...held.map((pin) => ({ name: names.port(pin), pin: pin.pin, pullUp: false, remark: pin.reason })),
  ].map((line) => ({ ...line, remark: commentText(line.remark) }));
}
