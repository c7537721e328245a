/** Twice a node's number, plus one if it is inverted. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;
export const inverse = (literal: Literal): Literal => literal ^ 1;

/** An and-inverter graph with latches that start at zero. Equal gates are made once. */
export class Graph {
  readonly inputs: Literal[] = [];
  private readonly latches = new Map<Literal, Literal>();
  private readonly gates = new Map<string, readonly [result: Literal, left: Literal, right: Literal]>();
  private nodes = 1;

  input(): Literal {
    return this.inputs[this.inputs.push(2 * this.nodes++) - 1];
  }

  latch(): Literal {
    const latch = 2 * this.nodes++;
    this.latches.set(latch, latch);
    return latch;
  }

  /** `latch` may be inverted, which makes one that starts at 1. */
  setNext(latch: Literal, next: Literal): void {
    this.latches.set(latch & ~1, next ^ (latch & 1));
  }

  and(one: Literal, other: Literal): Literal {
    const [low, high] = one < other ? [one, other] : [other, one];
    if (low === FALSE || low === inverse(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const key = `${low} ${high}`;
    if (!this.gates.has(key)) this.gates.set(key, [2 * this.nodes++, low, high]);
    return this.gates.get(key)![0];
  }

  or(one: Literal, other: Literal): Literal {
    return inverse(this.and(inverse(one), inverse(other)));
  }

  choose(condition: Literal, ifHigh: Literal, ifLow: Literal): Literal {
    return ifHigh === ifLow ? ifHigh : this.or(this.and(condition, ifHigh), this.and(inverse(condition), ifLow));
  }

  xor(one: Literal, other: Literal): Literal {
    return this.choose(one, inverse(other), other);
  }

  /** The binary AIGER format, which wants inputs, latches and gates numbered in that order. */
  toAiger(output: Literal): Uint8Array {
    const gates = [...this.gates.values()];
    const numbers = new Int32Array(this.nodes);
    [...this.inputs, ...this.latches.keys(), ...gates.map(([result]) => result)].forEach(
      (node, index) => (numbers[node >> 1] = 2 * index + 2),
    );
    const renumbered = (literal: Literal): number => numbers[literal >> 1] | (literal & 1);
    const header = `aig ${this.nodes - 1} ${this.inputs.length} ${this.latches.size} 1 ${gates.length}`;
    const bytes = [
      ...new TextEncoder().encode([header, ...[...this.latches.values(), output].map(renumbered), ''].join('\n')),
    ];
    const add = (delta: number): unknown =>
      delta < 0x80 ? bytes.push(delta) : bytes.push((delta & 0x7f) | 0x80) && add(delta >>> 7);
    for (const gate of gates) {
      const [result, high, low] = gate.map(renumbered).sort((a, b) => b - a);
      add(result - high);
      add(high - low);
    }
    return Uint8Array.from(bytes);
  }
}
