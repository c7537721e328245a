import type { Board, Positions } from '../boards/board.js';
import { chosenSites, type LayoutRequest } from '../boards/layout.js';
import type { PinChoices } from '../boards/place.js';
import { isActiveLow, type Signal } from '../boards/placement.js';
import { DesignError, type ModuleDefinition, type Port, type Ports } from '../../language/hdl/index.js';
import { mapPorts } from '../../language/hdl/ports.js';
import type { Netlist } from '../../language/netlist/netlist.js';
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

/** The top module's ports: first those that the design describes, in its order of importance. */
export function signalsOf({ pins }: Design, { top }: Netlist, board: Board): Signal[] {
  const described = Object.keys(pins);
  const rank = (name: string): number => (described.includes(name) ? described.indexOf(name) : described.length);
  const ports = top.nets.filter(({ kind }) => kind === 'input' || kind === 'output');
  return ports
    .sort((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, kind, width, initial }): Signal => {
      const use: PinUse = described.includes(name) ? pins[name] : {};
      const isInput = kind === 'input';
      return {
        name,
        direction: isInput ? 'input' : 'output',
        width,
        idle: BigInt.asUintN(width, initial),
        wire: use.wire,
        optional: use.optional ?? false,
        isButton: isInput && (use.button ?? BUTTON_NAME.test(name)),
        isLamp: !isInput && LAMP_NAME.test(name),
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
    if (list) blaming(typed, () => chosenSites(request, signal, list));
    overrides.set(name, list);
  }
  return Object.fromEntries(overrides);
}
