// A flat module in Yosys's JSON, word by word.

/** A wire by its number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

interface Located {
  readonly attributes: { readonly src?: string; readonly init?: string };
}

export interface WordCell extends Located {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface WordModule {
  readonly ports: Readonly<
    Record<string, { readonly direction: string; readonly bits: readonly Bit[]; readonly signed?: 1 }>
  >;
  readonly cells: Readonly<Record<string, WordCell>>;
  readonly netnames: Readonly<Record<string, Located & { readonly bits: readonly Bit[]; readonly hide_name: 0 | 1 }>>;
}

export const MEMORY = '$mem_v2';
export const FLIP_FLOPS = ['$dff', '$adff', '$aldff', '$dffsr'];

/** Binary digits as a number. What is undefined is zero, as it is on the chip. */
export const valueOfDigits = (digits = ''): bigint => BigInt(`0b0${digits.replace(/[^1]/g, '0')}`);

export const numberIn = (cell: WordCell, parameter: string): number =>
  Number(valueOfDigits(cell.parameters[parameter]));

/** One port's share of a connection that several ports have side by side. */
export function shareOf(bits: readonly Bit[], index: number, count: number): readonly Bit[] {
  const width = bits.length / count;
  return bits.slice(index * width, (index + 1) * width);
}
