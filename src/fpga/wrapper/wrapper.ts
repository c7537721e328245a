import type { Domain } from '../../language/netlist/netlist.js';
import type { VerilogDesign } from '../../language/verilog/index.js';
import { OWN_OSCILLATOR, type Board } from '../boards/board.js';
import { megahertz } from '../boards/clock.js';
import type { Pad, PlacedSignal, Placement } from '../boards/placement.js';
import type { ClockWires } from './clocks.js';
import { bitOf, PAD_ROLES, rangeOf, type WrapperNames } from './names.js';
import { pinCellsOf } from './special-pins.js';

const RGB_CHANNELS = [0, 1, 2];

const polarityOf = ({ inverted }: Pad): string => (inverted ? '~' : '');

function isDirect({ pads, width }: PlacedSignal): boolean {
  return pads.length === width && pads.every((pad) => !pad.inverted && pad.rgbChannel === undefined);
}

function connectionOf(signal: PlacedSignal, names: WrapperNames): string {
  const { direction, width, idle, pads } = signal;
  if (isDirect(signal)) return names.port(signal);
  if (direction === 'output') return names.wire(signal);
  if (pads.length === 0) return `${width}'b${idle.toString(2).padStart(width, '0')}`;
  return withPolarity(names.port(signal), signal);
}

function withPolarity(input: string, { pads, width }: PlacedSignal): string {
  if (!pads.some(({ inverted }) => inverted)) return input;
  const bits = pads.map((pad) => polarityOf(pad) + bitOf(input, width, pad.bit));
  return width > 1 ? `{${bits.reverse().join(', ')}}` : bits[0];
}

interface WrapperSource {
  readonly placement: Placement;
  readonly names: WrapperNames;
  readonly core: VerilogDesign;
  readonly clocks: ReadonlyMap<Domain | undefined, ClockWires>;
}

/** It holds no pin number or position, so moving a signal to a like pin leaves the Verilog as it is. */
export function wrapperView({ placement: { signals, held }, names, core, clocks }: WrapperSource): object {
  const plain = signals.filter(({ special, clock }) => !special && !clock);
  const specials = signals.filter(({ special }) => special);
  const members = specials.flatMap((signal) =>
    PAD_ROLES.flatMap((role) => signal.special![role] ?? []).map((net) => ({ net, signal })),
  );
  const routed = plain.filter((signal) => signal.direction === 'output' && !isDirect(signal));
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

    ports: [
      ...signals
        .filter(({ pads }) => pads.length > 0)
        .map((signal) => `${signal.direction} wire ${rangeOf(signal.pads.length)}${names.port(signal)}`),
      ...held.map((pin) => `output wire ${names.port(pin)}`),
    ],
    wires: [...routed, ...members.map(({ net }) => net)].map((each) => rangeOf(each.width) + names.wire(each)),
    coreModule: core.top,
    connections: [
      ...[...core.clocks].flatMap(([domain, { clock, reset }]) => [
        { port: clock, value: clocks.get(domain)!.clock },
        { port: reset, value: `~${clocks.get(domain)!.ready}` },
      ]),
      ...plain.map((signal) => ({ port: core.ports.get(signal.name)!, value: connectionOf(signal, names) })),
      ...members.map(({ net, signal }) => ({
        port: core.ports.get(net.name)!,
        value:
          net.kind !== 'input'
            ? names.wire(net)
            : signal.pads.length > 0
              ? withPolarity(names.wire(net), signal)
              : connectionOf(signal, names),
      })),
    ],
    pinCells: specials.flatMap((signal) => pinCellsOf(signal, clocks.get(signal.special!.domain)?.clock ?? '', names)),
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
    ...(board.clock.pin === OWN_OSCILLATOR
      ? []
      : [{ name: 'clk', pin: board.clock.pin, pullUp: false, remark: megahertz(board.clock.hz) }]),
    ...pads,
    ...held.map((pin) => ({ name: names.port(pin), pin: pin.pin, pullUp: false, remark: pin.reason })),
  ].map((line) => ({ ...line, remark: commentText(line.remark) }));
}
