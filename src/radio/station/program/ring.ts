import type { Condition, Expression, Source, Variable } from '../../sequencer/expression.js';
import type { Program } from '../../sequencer/program.js';

/** A queue of bytes in the sequencer's memory. `size` is a power of two, and it holds one less. */
export class Ring {
  private readonly start: number;
  private readonly mask: number;
  private readonly back: Variable;
  private readonly front: Variable;
  private readonly pointer: Variable;

  constructor(
    private readonly p: Program,
    size: number,
  ) {
    this.start = p.buffer(size);
    this.mask = size - 1;
    [this.back, this.front, this.pointer] = [p.variable(0), p.variable(0), p.variable()];
  }

  get count(): Expression {
    return this.back.sub(this.front).and(this.mask);
  }
  get holdsAny(): Condition {
    return this.back.ne(this.front);
  }
  get isFull(): Condition {
    return this.count.eq(this.mask);
  }

  push(byte: Source): void {
    this.p.set(this.pointer, this.back.add(this.start));
    this.p.setByte(this.pointer, byte);
    this.p.set(this.back, this.back.add(1).and(this.mask));
  }
  /** Drops the oldest byte, and gives it. */
  take(): Expression {
    this.p.set(this.pointer, this.front.add(this.start));
    this.p.set(this.front, this.front.add(1).and(this.mask));
    return this.pointer.byte();
  }
  dropNewest(): void {
    this.p.set(this.back, this.back.sub(1).and(this.mask));
  }
  clear(): void {
    this.p.set(this.front, this.back);
  }
}
