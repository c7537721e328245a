import { constantOf } from '../netlist/expression.js';
import type { Net, Pad } from '../netlist/netlist.js';
import { signalOf, type Draft } from './draft.js';
import { mapPorts, pinNameOf, type Port, type Ports } from './ports.js';
import { boundsOf } from './shape.js';
import { valueOf, type Value } from './value.js';

function declareNet(draft: Draft, { kind, shape, level, origin, details }: Port, name: string): Net {
  const { description, registered, synchronous, clock = draft.clock } = details;
  if (kind !== 'input') return draft.addNet(name, 'output', shape, { origin, description });
  const pulledUp = name.endsWith('_n') && !shape.enumeration && !shape.signed && shape.fraction === 0;
  const initial = level ?? (pulledUp ? boundsOf(shape)[1] : undefined);
  // A pull-up gives all ones, which a range may not hold.
  const held = name.endsWith('_n') ? { ...shape, count: undefined } : shape;
  const inStep = (registered || synchronous) && {
    synchronous: true,
    domain: draft.elaboration.domains.of(clock, origin),
  };
  return draft.addNet(name, 'input', held, { initial, origin, description, ...inStep });
}

function addToPad(draft: Draft, { details, kind, shape, origin }: Port, net: Net): void {
  const { role, registered = false, lvds = false, pullUp = false, isDdr, clock = draft.clock } = details;
  if (!role && !registered && !lvds) return;
  const name = role ? pinNameOf(net.name) : net.name;
  const domain = draft.elaboration.domains.of(clock, origin);
  const known = draft.pads.find((pad) => pad.name === name);
  const pad: Pad = known ?? {
    name,
    width: shape.width,
    registered: registered || Boolean(isDdr),
    domain,
    pullUp,
    lvds,
    origin,
  };
  Object.assign(pad, { [role ?? kind]: net });
  if (!known) draft.pads.push(pad);
}

/** The signal that the body works with, behind the flip-flop of a registered pin. */
function behindFlipFlop(draft: Draft, { kind, shape, origin, details }: Port, net: Net): Value {
  const pin = signalOf(net, shape);
  // The pin takes the second half of a DDR cycle at the falling edge, so that one waits in an ordinary register.
  const inPad = details.role !== 'fallingOutput';
  const options = { origin, inPad, ignoresReset: inPad, initial: kind === 'input' ? pinLevel(net, shape) : undefined };
  const register = draft.clockedBy(details.clock ?? draft.clock, () =>
    draft.addSignal(`${net.name}_reg`, 'register', shape, options),
  );
  const inner = kind === 'input' ? register : draft.addSignal(`${net.name}_next`, 'wire', shape, { origin });
  draft.assign(register, kind === 'input' ? pin : inner, origin);
  if (kind !== 'input') draft.assign(pin, register, origin);
  return inner;
}

/** An input's idle level, as a constant of its shape. */
export function pinLevel(net: Net, shape: Port['shape']): Value {
  return valueOf({ expression: constantOf(net.initial, net), shape });
}

/** Adds the ports' nets, and gives the `io` of the module's body. */
export function declarePorts(draft: Draft, ports: Ports): unknown {
  const nets = new Map<string, Net>();
  mapPorts(ports, (port, name) => nets.set(name, declareNet(draft, port, name)));
  return mapPorts(ports, (port, name) => {
    const { kind, shape, level, origin, details } = port;
    const net = nets.get(name)!;
    addToPad(draft, port, net);
    if (details.registered) return behindFlipFlop(draft, port, net);
    if (kind !== 'outputRegister') return signalOf(net, shape);
    const register = draft.addSignal(`${name}_reg`, 'register', shape, { initial: level, origin });
    draft.assign(signalOf(net, shape), register);
    return register;
  });
}
