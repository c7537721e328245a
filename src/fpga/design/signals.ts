import type { Board, Positions } from '../boards/board.js';
import { chosenSites, type LayoutRequest } from '../boards/layout.js';
import type { PinChoices } from '../boards/place.js';
import { isActiveLow, type Signal } from '../boards/placement.js';
import { DesignError, type ModuleDefinition, type Port, type Ports } from '../../language/hdl/index.js';
import { mapPorts } from '../../language/hdl/ports.js';
import { domainsIn, isPort } from '../../language/netlist/hierarchy.js';
import type { Net, Netlist, Pad } from '../../language/netlist/netlist.js';
import { matchName } from '../../support/loose-key.js';
import { suggest } from '../../support/nearest.js';
import { blaming, ChoiceError } from './choice-error.js';
import type { Design, PinUse } from './design.js';

const LAMP_NAME = /(?:^|_)leds?\d*(?:_|$)/i;
const BUTTON_NAME = /(?:^|_)(?:buttons?|btn)\d*(?:_|$)/i;

function positionsOn(board: Board, at: PinUse['at']): Positions | undefined {
  if (at === undefined) return undefined;
  if (typeof at !== 'object' || Array.isArray(at)) return [at].flat().map(String);
  const name = matchName(board.name, Object.keys(at));
  return name === undefined ? undefined : positionsOn(board, (at as Record<string, Positions>)[name]);
}

/** A pin that ends in `_n` is pulled up, and a serial line rests high. The simulation and the synchronisers have to know. */
export function withIdleLevels(top: ModuleDefinition): ModuleDefinition {
  const ports = mapPorts(top.ports, (port: Port, name: string): Port => {
    if (port.kind !== 'input' || !(isActiveLow(name) || name === 'uart_rx')) return port;
    if (port.level === 0 || port.level === false) {
      throw new DesignError(`${name} is pulled up, so it cannot be idle at 0. Leave its idle level out.`, port.origin);
    }
    const { width, signed } = port.shape;
    return Object.assign(Object.create(port), { level: port.level ?? (signed ? -1n : 2n ** BigInt(width) - 1n) });
  });
  return { ...top, ports: ports as Ports };
}

type Pin = Pick<Signal, 'name' | 'direction' | 'width' | 'idle' | 'special' | 'clock'>;

const membersOf = (pad: Pad): (Net | undefined)[] => [
  pad.input,
  pad.output,
  pad.enable,
  pad.fallingInput,
  pad.fallingOutput,
];

function pinsOf(netlist: Netlist): Pin[] {
  const { nets, pads = [] } = netlist.top;
  const ports = nets.filter(isPort).flatMap((net): Pin[] => {
    const special = pads.find((pad) => membersOf(pad).includes(net));
    if (special && net !== (special.input ?? special.output)) return [];
    const direction = special?.enable ? 'inout' : net.kind === 'input' ? 'input' : 'output';
    return [
      {
        name: special?.name ?? net.name,
        direction,
        width: net.width,
        idle: BigInt.asUintN(net.width, net.initial),
        special,
      },
    ];
  });
  const clocks = domainsIn(netlist).filter(({ source }) => source === 'pin');
  const clashing = clocks.find(({ name }) => ports.some((port) => port.name === `${name}_clk`));
  if (clashing) {
    throw new DesignError(
      `The clock ${clashing.name} brings its own pin, ${clashing.name}_clk. Remove the port of that name.`,
      clashing.origin,
    );
  }
  return [
    ...ports,
    ...clocks.map((clock): Pin => ({ name: `${clock.name}_clk`, direction: 'input', width: 1, idle: 0n, clock })),
  ];
}

/** The chip's pins: first those that the design describes, in its order of importance. */
export function signalsOf({ pins }: Design, netlist: Netlist, board: Board): Signal[] {
  const described = Object.keys(pins);
  const rank = (name: string): number => (described.includes(name) ? described.indexOf(name) : described.length);
  return pinsOf(netlist)
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map((pin): Signal => {
      const { name, direction } = pin;
      const use: PinUse = described.includes(name) ? pins[name] : {};
      return {
        ...pin,
        wire: use.wire,
        optional: Boolean(use.optional) && !pin.special && !pin.clock,
        isButton: direction === 'input' && !pin.clock && (use.button ?? BUTTON_NAME.test(name)),
        isLamp: direction === 'output' && LAMP_NAME.test(name),
        at: positionsOn(board, use.at),
      };
    });
}

/** The overrides under their signals' own names, each checked by itself. One for a pin that other settings give is dropped. */
export function checkedOverrides(design: Design, request: LayoutRequest, given: PinChoices): PinChoices {
  const names = [...new Set([...request.signals.map(({ name }) => name), ...Object.keys(design.pins)])];
  const overrides = new Map<string, Positions | null>();
  for (const [typed, positions] of Object.entries(given)) {
    const name = matchName(typed, names) ?? matchName(typed.replace(/_(?:pressed|lit)$/, '_n'), names);
    if (!name && typed === 'clk')
      throw new ChoiceError(typed, 'The clock pin belongs to the board. Describe it under "board".');
    if (!name) throw new ChoiceError(typed, `Unknown pin "${typed}" for ${design.name}. ${suggest(typed, names)}`);
    if (overrides.has(name)) throw new ChoiceError(typed, `The pin ${name} is given twice.`);
    const signal = request.signals.find((candidate) => candidate.name === name);
    if (!signal) continue;
    const list = positions === null ? null : [positions].flat().map(String);
    if (!list && signal.direction !== 'inout' && (signal.special || signal.clock)) {
      throw new ChoiceError(
        typed,
        `${name} cannot be left out: only a plain or a two-way pin can. Give it a position.`,
      );
    }
    if (list) blaming(typed, () => chosenSites(request, signal, list));
    overrides.set(name, list);
  }
  return Object.fromEntries(overrides);
}
