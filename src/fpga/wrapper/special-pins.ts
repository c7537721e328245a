// Two-way, registered, DDR and LVDS pins, which need the chip's own pin cell.
import type { ModuleNetlist, Net, Pad } from '../../language/netlist/netlist.js';
import { withNetsReplaced } from '../../language/netlist/rewrite.js';
import type { PlacedSignal } from '../boards/placement.js';
import { bitOf, PAD_ROLES, type WrapperNames } from './names.js';

const CELL_PORTS = {
  input: 'D_IN_0',
  fallingInput: 'D_IN_1',
  output: 'D_OUT_0',
  fallingOutput: 'D_OUT_1',
  enable: 'OUTPUT_ENABLE',
};

/** The top module without the flip-flops that the pin cells have. */
export function withoutPinRegisters(top: ModuleNetlist): ModuleNetlist {
  const wires = top.nets
    .filter(({ inPad }) => inPad)
    .map((net): [Net, Net] => [net, { ...net, kind: 'wire', name: `${net.name}_in_pin` }]);
  return wires.length > 0 ? withNetsReplaced(top, new Map(wires)) : top;
}

/** SB_IO's PIN_TYPE: two bits each for the enable, the output and the input. */
function pinTypeOf({ input, output, enable, fallingOutput, registered }: Pad): string {
  const enabling = enable ? (registered ? '11' : '10') : output ? '01' : '00';
  const driving = fallingOutput || enabling === '00' ? '00' : registered ? '01' : '10';
  return enabling + driving + (input && registered ? '00' : '01');
}

export function pinCellsOf(signal: PlacedSignal, clock: string, names: WrapperNames): object[] {
  const special = signal.special!;
  return signal.pads.map(({ bit, inverted, pullUp }, index) => {
    const data = PAD_ROLES.flatMap((role) => {
      const net = special[role];
      if (!net) return role === 'output' && special.enable ? [{ port: CELL_PORTS.output, value: "1'b0" }] : [];
      const polarity = inverted && net.kind === 'output' ? '~' : '';
      return [{ port: CELL_PORTS[role], value: polarity + bitOf(names.wire(net), net.width, bit) }];
    });
    const clockPorts = [special.input && 'INPUT_CLK', (special.output ?? special.enable) && 'OUTPUT_CLK'];
    return {
      name: names.cell(signal, index),
      type: pinTypeOf(special),
      pullUp: Number(pullUp),
      lvds: special.lvds,
      pin: bitOf(names.port(signal), signal.pads.length, index),
      connections: [
        ...clockPorts.flatMap((port) => (port && special.registered ? [{ port, value: clock }] : [])),
        ...data,
      ],
    };
  });
}
