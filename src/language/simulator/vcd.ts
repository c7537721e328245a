import type { Cancel, Signal } from './signal.js';
import type { Simulation } from './simulation.js';
import type { Reading } from './state.js';
import { TextPieces } from './text-pieces.js';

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
  private readonly text: TextPieces;
  private cycle = -1;
  private readonly subscriptions: Cancel[];
  private readonly signals: readonly Signal[];

  constructor(
    private readonly sim: Simulation<unknown>,
    write: (text: string) => void,
  ) {
    this.signals = sim.watchedSignals();
    const header = ['$version markspace $end', '$timescale 1 ns $end'];
    this.text = new TextPieces(write);
    this.text.add(
      [...header, ...declarations(sim.netlist.top.name, this.signals), '$enddefinitions $end\n'].join('\n'),
    );
    this.subscriptions = this.signals.map((signal, index) => {
      const { width } = signal;
      const ending = `${width > 1 ? ' ' : ''}${identifier(index)}\n`;
      const note = (value: Reading, cycle: number): void => {
        this.moveTo(cycle);
        if (width > 1) this.text.add('b');
        if (typeof value === 'number') this.text.addDigits(value < 0 ? value + 2 ** width : value, 2);
        else this.text.add(BigInt.asUintN(width, value).toString(2));
        this.text.add(ending);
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
    this.text.flush();
  }

  private moveTo(cycle: number): void {
    if (cycle === this.cycle) return;
    this.cycle = cycle;
    this.text.add('#');
    this.text.addDigits(Math.round((cycle * 1e9) / this.sim.clockHz), 10);
    this.text.add('\n');
  }
}
