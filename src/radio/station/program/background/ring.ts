import type { CompactProgram } from '../../../sequencer/compact/program.js';
import type { Condition, Expression, Variable } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';

/** A queue of bytes in the sequencer's memory. `size` is a power of two, and it holds one less. */
export class Ring {
  /** These count bytes from power-up. */
  readonly back: Variable;
  readonly front: Variable;
  readonly push: Routine;
  private readonly pointer: Variable;
  private readonly locate: Routine;
  private readonly taking: Routine;

  /** It adds routines, so make it outside every other. */
  constructor(
    private readonly p: CompactProgram,
    private readonly size: number,
  ) {
    const start = p.buffer(size);
    const { back, front, pointer, byte } = p.variables('back', 'front', 'pointer', 'byte');
    [this.back, this.front, this.pointer] = [back, front, pointer];
    this.locate = p.routine(() => p.set(pointer, ARGUMENT.and(size - 1).add(start)));
    this.push = p.routine(() => {
      p.set(byte, ARGUMENT);
      this.locate(back);
      p.increment(back);
      p.setByte(pointer, byte);
    });
    this.taking = p.routine(() => {
      this.locate(front);
      p.increment(front);
      return pointer.byte();
    });
  }

  get count(): Expression {
    return this.back.sub(this.front);
  }
  get holdsAny(): Condition {
    return this.back.ne(this.front);
  }
  get isFull(): Condition {
    return this.count.ge(this.size - 1);
  }

  /** Drops the oldest byte, and gives it. */
  take(): Expression {
    return this.taking.result();
  }
  peek(): Expression {
    this.locate(this.front);
    return this.pointer.byte();
  }
  /** Puts `byte` in place of the one of that number. */
  replace(number: Variable, byte: Variable): void {
    this.locate(number);
    this.p.setByte(this.pointer, byte);
  }
  dropNewest(): void {
    this.p.decrement(this.back);
  }
  clear(): void {
    this.p.set(this.front, this.back);
  }
}
