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

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const vector = (items: readonly Code[]): Code => [unsignedLeb(items.length), items];
const sized = (code: Code): Code => vector(flatten(code));
const text = (name: string): Code => vector([...new TextEncoder().encode(name)]);

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };

/** A module that imports `host.memory`, and exports its last function as `run`. */
export function assemble(functions: readonly FunctionBody[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(vector(items))];
  const types = functions.map(({ parameters, result }) => [0x60, vector(parameters), vector([result])]);
  const ownTypes = functions.map((_, index) => unsignedLeb(index));
  const bodies = functions.map(({ locals, code }) => sized([vector([[unsignedLeb(locals), I64]]), code, 0x0b]));
  return Uint8Array.from(
    flatten([
      HEADER,
      section(SECTION.types, types),
      section(SECTION.imports, [[text('host'), text('memory'), 0x02, 0x00, 1]]),
      section(SECTION.functions, ownTypes),
      section(SECTION.exports, [[text('run'), 0x00, unsignedLeb(functions.length - 1)]]),
      section(SECTION.code, bodies),
    ]),
  );
}
