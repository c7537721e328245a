import type { JSX } from 'preact';
import type { Wire } from '../../workers/design.js';
import { Alert, Notes } from '../widgets.js';
import type { ViewProps } from './shared.js';

const PITCH = 26;
const WIDTH = 330;
const TOP = 34;
/** A Pmod port has positions 1 to 6 in one row, and 7 to 12 beside them. */
const PMOD_POSITIONS = 12;

function Connector({
  name,
  pins,
  wires,
}: {
  name: string;
  pins: readonly string[];
  wires: readonly Wire[];
}): JSX.Element {
  const isPmod = pins.length === PMOD_POSITIONS && pins[4] === 'GND' && pins[10] === 'GND';
  const rows = isPmod ? PMOD_POSITIONS / 2 : pins.length;
  const left = isPmod ? WIDTH / 2 - PITCH : 110;
  return (
    <svg
      class="connector"
      viewBox={`0 0 ${WIDTH} ${TOP + rows * PITCH + 12}`}
      role="img"
      aria-label={`Connector ${name}. The table lists its pins.`}
    >
      <text class="title" x={left + (isPmod ? PITCH : PITCH / 2)} y={20} text-anchor="middle">
        {name}
      </text>
      <rect
        class="body"
        x={left - 2}
        y={TOP - 2}
        width={(isPmod ? 2 : 1) * PITCH + 4}
        height={rows * PITCH + 4}
        rx={4}
      />
      {pins.map((pin, index) => {
        const wire = wires.find((each) => each.pin === pin && !each.isOnBoard);
        const isSupply = /^(?:GND|\dV\d?|V[A-Z]+)$/.test(pin);
        const [x, y] = [left + (Math.floor(index / rows) + 0.5) * PITCH, TOP + ((index % rows) + 0.5) * PITCH];
        const side = isPmod && index < rows ? -1 : 1;
        return (
          <g key={index} class={wire ? wire.direction : isSupply ? 'supply' : 'free'}>
            <rect x={x - 10} y={y - 10} width={20} height={20} rx={index === 0 ? 2 : 10} />
            <text class="number" x={x} y={y + 4} text-anchor="middle">
              {index + 1}
            </text>
            <text class="name" x={x + side * 22} y={y + 4} text-anchor={side < 0 ? 'end' : 'start'}>
              {wire?.signal ?? (isSupply ? pin : '')}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

export function WireView({ description }: ViewProps): JSX.Element {
  if (!description) return <p role="status">Working out the pins…</p>;
  const { design, board, wires, notes, problem, misfit } = description;
  const isUsed = (name: string): boolean => wires.some(({ position }) => position.startsWith(`${name}.`));
  return (
    <>
      <div class="row apart">
        <h2>
          Wiring {design} on the {board.title}
        </h2>
        <button onClick={() => print()}>Print</button>
      </div>
      <Alert>{problem ?? misfit}</Alert>
      <p>
        <b>This wiring has not been tried on hardware.</b> Every pin is 3.3 V and takes no more, so nothing goes
        straight to a radio. Whatever keys a transmitter needs a 2.2 kΩ resistor to ground, because the chip pulls its
        pins up until it is configured. The square pad is position 1: check 3.3 V and ground with a meter before you
        plug anything in.
      </p>
      <div class="connectors">
        {Object.entries(board.connectors)
          .filter(([name]) => isUsed(name))
          .map(([name, pins]) => (
            <Connector key={name} name={name} pins={pins} wires={wires} />
          ))}
      </div>
      <Notes notes={notes} />
      <div class="scrolls" tabIndex={0} role="group" aria-label="Pins">
        <table>
          <thead>
            <tr>
              <th>Signal</th>
              <th>Position</th>
              <th>Direction</th>
              <th>What to wire</th>
            </tr>
          </thead>
          <tbody>
            {wires.map(({ signal, position, direction, advice, isOnBoard }) => (
              <tr key={position}>
                <th scope="row" class="mono">
                  {signal}
                </th>
                <td class="mono">{position}</td>
                <td>{direction}</td>
                <td>
                  {isOnBoard && <i>On the board. </i>}
                  {advice}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
