import { getLocal, I64, setLocal, unsignedLeb, type Code } from './instructions.js';

/** A function while it is written. Its locals are all i64. */
export class FunctionBody {
  code: Code[] = [];
  locals = 0;

  constructor(
    readonly parameters: readonly number[],
    readonly result: number,
  ) {}

  emit(...code: Code[]): void {
    this.code.push(code);
  }

  /** A new local, which starts at zero. */
  variable(): number {
    return this.parameters.length + this.locals++;
  }

  /** Computes `value` here, and gives code that reads the result any number of times. */
  keep(value: Code): Code {
    const local = this.variable();
    this.emit(setLocal(local, value));
    return getLocal(local);
  }

  /** What `write` emits, to be placed by the caller. */
  capture(write: () => void): Code {
    const outer = this.code;
    const inner: Code[] = (this.code = []);
    write();
    this.code = outer;
    return inner;
  }
}

const vector = (items: readonly Code[]): Code => [unsignedLeb(items.length), items];
const text = (name: string): Code => vector([...new TextEncoder().encode(name)]);

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
/** A size is written before it is known, so it is padded to its greatest length. */
const SIZE_BYTES = 5;

class Bytes {
  private buffer = new Uint8Array(1 << 16);
  private length = 0;

  add(code: Code): void {
    if (typeof code !== 'number') {
      for (let index = 0; index < code.length; index++) this.add(code[index]);
      return;
    }
    if (this.length === this.buffer.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = code;
  }

  /** What `write` adds, behind its size. */
  addSized(write: () => void): void {
    const start = this.length;
    this.add(Array<number>(SIZE_BYTES).fill(0));
    write();
    const size = this.length - start - SIZE_BYTES;
    for (let index = 0; index < SIZE_BYTES; index++) {
      this.buffer[start + index] = ((size >>> (7 * index)) & 0x7f) | (index < SIZE_BYTES - 1 ? 0x80 : 0);
    }
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }
}

/** A module that imports `host.memory`, and exports its last function as `run`. */
export function assemble(functions: readonly FunctionBody[]): Uint8Array<ArrayBuffer> {
  const bytes = new Bytes();
  const section = (id: number, items: readonly Code[]): void => {
    bytes.add(id);
    bytes.addSized(() => bytes.add(vector(items)));
  };
  const types = functions.map(({ parameters, result }) => [0x60, vector(parameters), vector([result])]);
  const ownTypes = functions.map((_, index) => unsignedLeb(index));
  bytes.add(HEADER);
  section(SECTION.types, types);
  section(SECTION.imports, [[text('host'), text('memory'), 0x02, 0x00, 1]]);
  section(SECTION.functions, ownTypes);
  section(SECTION.exports, [[text('run'), 0x00, unsignedLeb(functions.length - 1)]]);
  bytes.add(SECTION.code);
  bytes.addSized(() => {
    bytes.add(unsignedLeb(functions.length));
    for (const { locals, code } of functions) {
      bytes.addSized(() => bytes.add([vector([[unsignedLeb(locals), I64]]), code, 0x0b]));
    }
  });
  return bytes.finish();
}
