// SB_IO. Beside the pin's level as an input, each thing that the cell does to the pin is a port of its own.
import { referenceTo, type Expression } from '../../language/netlist/expression.js';
import type { Clocked } from '../../language/netlist/netlist.js';
import { HIGH } from '../../language/netlist/nodes.js';
import { parameterOf, type Cell } from './cells.js';
import type { Wiring } from './wiring.js';

export type PinRole = 'input' | 'fallingInput' | 'output' | 'fallingOutput' | 'enable';

/** `pin` is as in the constraints, such as `data[3]`. */
export const portOfPin = (pin: string, role: PinRole): string => `${pin} (${role})`;

export function addPinCell(wiring: Wiring, cell: Cell, pin: string, clockOn: (port: string) => Clocked): void {
  const type = Number(parameterOf(cell, 'PIN_TYPE'));
  const [enabling, driving, reading] = [type >> 4, (type >> 2) & 3, type & 3];
  const stored = (role: PinRole, value: Expression, clock: string): Expression => {
    const register = wiring.add(`${portOfPin(pin, role)} register`, 'register', 1, clockOn(clock));
    wiring.assign(register, value);
    return referenceTo(register);
  };
  const take = (role: PinRole): Expression => referenceTo(wiring.add(portOfPin(pin, role), 'input', 1));
  const give = (role: PinRole, value: Expression): void =>
    wiring.assign(wiring.add(portOfPin(pin, role), 'output', 1), value);

  const [level, isRead] = [take('input'), cell.connections.D_IN_0?.length];
  wiring.drive(cell.connections.D_IN_0?.[0], reading === 0 && isRead ? stored('input', level, 'INPUT_CLK') : level);
  wiring.drive(cell.connections.D_IN_1?.[0], take('fallingInput'));
  if (enabling === 0) return;
  const [data, enable] = [wiring.input(cell, 'D_OUT_0'), wiring.input(cell, 'OUTPUT_ENABLE')];
  give('output', driving === 2 ? data : stored('output', data, 'OUTPUT_CLK'));
  if (driving === 0) give('fallingOutput', wiring.input(cell, 'D_OUT_1'));
  give('enable', [HIGH, enable][enabling - 1] ?? stored('enable', enable, 'OUTPUT_CLK'));
}
