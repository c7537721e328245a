import type { Cancel, Signal } from './signal.js';
import type { Simulation } from './simulation.js';
import type { Reading } from './state.js';

const PIECE_LENGTH = 1 << 16;
const FIRST_CODE = 33;
const CODES = 94;

function identifier(index: number): string {
  const last = String.fromCharCode(FIRST_CODE + (index % CODES));
  return index < CODES ? last : identifier(Math.floor(index / CODES) - 1) + last;
}

/** A name as one word of printable ASCII that no reader takes for a keyword or a bit index. */
const word = (name: string): string => name.replace(/[^!-~]|[$[\]]/g, '_');

function declarations(top: string, signals: readonly Signal[]): string[] {
  const lines: string[] = [];
  let open: string[] = [];
  const enter = (scopes: string[]): void => {
    while (!open.every((scope, depth) => scope === scopes[depth])) {
      open.pop();
      lines.push('$upscope $end');
    }
    for (const scope of scopes.slice(open.length)) lines.push(`$scope module ${word(scope)} $end`);
    open = scopes;
  };
  signals.forEach(({ name, net, width }, index) => {
    enter([top, ...name.slice(0, -net.name.length).split('.').slice(0, -1)]);
    lines.push(`$var wire ${width} ${identifier(index)} ${word(net.name)}${width > 1 ? ` [${width - 1}:0]` : ''} $end`);
  });
  enter([]);
  return lines;
}

/**
 * Writes the inputs and all that is watched as a value change dump, piece by piece. It has no clock: at 12 MHz,
 * a second of that would be 24 million lines.
 */
export class VcdWriter {
  private text: string;
  private cycle = -1;
  private readonly subscriptions: Cancel[];
  private readonly signals: readonly Signal[];

  constructor(
    private readonly sim: Simulation<unknown>,
    private readonly write: (text: string) => void,
  ) {
    this.signals = sim.watchedSignals();
    const header = ['$version markspace $end', '$timescale 1 ns $end'];
    this.text = [...header, ...declarations(sim.netlist.top.name, this.signals), '$enddefinitions $end\n'].join('\n');
    this.subscriptions = this.signals.map((signal, index) => {
      const { width } = signal;
      const code = identifier(index);
      const note = (value: Reading, cycle: number): void => {
        this.moveTo(cycle);
        const bits = value < 0 ? BigInt.asUintN(width, BigInt(value)) : value;
        this.text += width === 1 ? `${bits}${code}\n` : `b${bits.toString(2)} ${code}\n`;
      };
      note(signal.read(), sim.cycle);
      return signal.subscribe(note, false);
    });
  }

  /** Writes the rest, up to the present cycle. */
  end(): void {
    for (const signal of this.signals) signal.read();
    for (const cancel of this.subscriptions) cancel();
    this.moveTo(this.sim.cycle);
    this.flush();
  }

  private moveTo(cycle: number): void {
    if (cycle === this.cycle) return;
    if (this.text.length >= PIECE_LENGTH) this.flush();
    this.cycle = cycle;
    this.text += `#${Math.round((cycle * 1e9) / this.sim.clockHz)}\n`;
  }

  private flush(): void {
    this.write(this.text);
    this.text = '';
  }
}
