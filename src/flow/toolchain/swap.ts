// Puts new contents into block RAMs that are synthesised or routed already. A memory is built with random stand-in
// words, and each column of a block is then known by its 256 bits. icebram does this for the routed chip alone,
// but `verify` needs it for Yosys's netlist too.

const ROWS = 256;
const COLUMNS = 16;
const LINES = 16;
const LINE_BITS = (ROWS * COLUMNS) / LINES;
/** A block that is narrower than 16 bits keeps every second, fourth or eighth word in one column. */
const STRIDES = [1, 2, 4, 8];
/** Fewer random bits could stand in another block by chance. */
const FEWEST_WORDS_IN_COLUMN = 64;

export interface Swap {
  readonly width: number;
  readonly standIn: readonly bigint[];
  readonly contents: readonly bigint[];
}

interface Column {
  readonly contents: string;
  /** The memory and its bit. */
  readonly lane: string;
  readonly addresses: readonly number[];
}

/** Every column that a block might hold, by its stand-in bits. */
function columnsOf(swaps: readonly Swap[]): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const [index, { width, standIn, contents }] of swaps.entries()) {
    const runs = STRIDES.flatMap((stride) =>
      Array.from({ length: Math.ceil(standIn.length / (ROWS * stride)) * stride }, (_, run) =>
        Array.from(
          { length: ROWS },
          (_row, row) => (run - (run % stride)) * ROWS + (run % stride) + row * stride,
        ).filter((address) => address < standIn.length),
      ),
    );
    const [from, to] = [standIn, contents].map((words) => words.map((word) => word.toString(2).padStart(width, '0')));
    for (const addresses of runs.filter(({ length }) => length >= FEWEST_WORDS_IN_COLUMN)) {
      for (let bit = 0; bit < width; bit++) {
        const bitsOf = (words: readonly string[]): string =>
          addresses
            .map((address) => words[address][bit])
            .join('')
            .padEnd(ROWS, '0');
        columns.set(bitsOf(from), { contents: bitsOf(to), lane: `${index} ${bit}`, addresses });
      }
    }
  }
  return columns;
}

class Swapper {
  private readonly columns: Map<string, Column>;
  private readonly found = new Map<string, Set<number>>();

  constructor(private readonly swaps: readonly Swap[]) {
    this.columns = columnsOf(swaps);
  }

  /** `lines` are a block's 16 words of 256 bits, in binary with the top bit first. */
  block(lines: readonly string[]): string[] {
    const bits = lines.flatMap((line) => [...line.replaceAll('x', '0').padStart(LINE_BITS, '0')].reverse());
    for (let place = 0; place < COLUMNS; place++) {
      const column = this.columns.get(bits.filter((_, at) => at % COLUMNS === place).join(''));
      if (!column) continue;
      for (let row = 0; row < ROWS; row++) bits[row * COLUMNS + place] = column.contents[row];
      this.found.set(column.lane, new Set([...(this.found.get(column.lane) ?? []), ...column.addresses]));
    }
    return lines.map((_, line) =>
      bits
        .slice(line * LINE_BITS, (line + 1) * LINE_BITS)
        .reverse()
        .join(''),
    );
  }

  /** Whether every bit of every memory has been met. */
  get isComplete(): boolean {
    const met = [...this.found.values()].reduce((sum, { size }) => sum + size, 0);
    return met === this.swaps.reduce((sum, { width, standIn }) => sum + width * standIn.length, 0);
  }
}

/** Yosys's netlist with the real contents, or nothing if Yosys has put some of a memory elsewhere. */
export function swappedInNetlist(json: string, swaps: readonly Swap[]): string | undefined {
  const swapper = new Swapper(swaps);
  const swapped = json.replace(/(?:"INIT_[\dA-F]": "[01x]+",?\s*){16}/g, (parameters) => {
    const lines = swapper.block(parameters.match(/(?<=: ")[01x]+/g)!);
    return parameters.replace(/(?<=: ")[01x]+/g, () => lines.shift()!);
  });
  return swapper.isComplete ? swapped : undefined;
}

/** The same for a routed chip whose netlist could be swapped. */
export function swappedInRouted(routed: string, swaps: readonly Swap[]): string {
  const swapper = new Swapper(swaps);
  const swapped = routed.replace(/(?<=^\.ram_data \d+ \d+\n)(?:[\da-f]{64}\n){16}/gm, (data) => {
    const lines = swapper.block(
      data
        .trim()
        .split('\n')
        .map((line) => BigInt(`0x${line}`).toString(2)),
    );
    return lines
      .map(
        (line) =>
          `${BigInt(`0b${line}`)
            .toString(16)
            .padStart(LINE_BITS / 4, '0')}\n`,
      )
      .join('');
  });
  if (!swapper.isComplete) throw new Error('The routed chip lacks a block RAM that its netlist has.');
  return swapped;
}
