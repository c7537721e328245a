import { netsReadBy, operandsOf, type Expression } from '../netlist/expression.js';
import type { Net } from '../netlist/netlist.js';
import { digestOf, type Claim } from './identifiers.js';

/** Arithmetic, and any expression of more nodes than this, is not written out twice in one statement. */
const LARGEST_REPEATED = 8;
const ARITHMETIC = new Set(['add', 'sub', 'mul', 'shl', 'shr']);
const NAMES_IN_A_HELPER = 2;

const NOUNS: Partial<Record<Expression['op'], string>> = {
  add: 'sum',
  sub: 'difference',
  mul: 'product',
  and: 'masked',
  or: 'merged',
  xor: 'mixed',
  not: 'inverse',
  parity: 'parity',
  shl: 'shifted',
  shr: 'shifted',
  concat: 'joined',
  mux: 'choice',
};

function nounFor(expression: Expression): string {
  if (expression.op === 'bits') return `${nounFor(expression.operand).replace(/_bits$/, '')}_bits`;
  return NOUNS[expression.op] ?? (operandsOf(expression).length > 0 ? 'test' : 'value');
}

/** Bits of nets side by side, such as a reversed word. */
function isOnlyWiring(expression: Expression): boolean {
  const isSlice = (part: Expression): boolean => (part.op === 'bits' ? part.operand : part).op === 'net';
  return expression.op === 'concat' && expression.parts.every(isSlice);
}

interface Content {
  readonly digest: string;
  readonly nodes: number;
}

export interface HelperWire {
  readonly value: Expression;
  readonly wanted: string;
  readonly identity: string;
}

/**
 * The wires that Verilog needs and the author did not write. What gets one, and its name, follow from the content of
 * one expression alone, so no edit elsewhere in the module changes them.
 */
export class HelperWires {
  readonly wires = new Map<Net, HelperWire>();
  private readonly byDigest = new Map<string, Net>();
  private readonly contents = new Map<Expression, Content>();

  constructor(private readonly claimOf: (net: Net) => Claim) {}

  wireFor(value: Expression): Net {
    const { digest } = this.contentOf(value);
    const known = this.byDigest.get(digest);
    if (known) return known;

    const sources = netsReadBy([value]).slice(0, NAMES_IN_A_HELPER);
    const wanted = [...sources.map((net) => this.claimOf(net).wanted), nounFor(value)].join('_');
    const width = value.op === 'shr' ? Math.max(value.width, value.left.width) : value.width;
    const wire: Net = { name: wanted, kind: 'wire', width, signed: value.signed, initial: 0n, fraction: 0, origin: {} };
    this.byDigest.set(digest, wire);
    this.wires.set(wire, { value, wanted, identity: digest });
    return wire;
  }

  /** Tells which parts of `root` are large and used more than once in it. */
  repeatsIn(root: Expression): (part: Expression) => boolean {
    const uses = new Map<string, number>();
    const isLarge = (part: Expression): boolean =>
      ARITHMETIC.has(part.op) || (this.contentOf(part).nodes > LARGEST_REPEATED && !isOnlyWiring(part));
    const pending = [root];
    for (const expression of pending) {
      for (const operand of operandsOf(expression)) {
        const { digest } = this.contentOf(operand);
        uses.set(digest, (uses.get(digest) ?? 0) + 1);
        if (uses.get(digest) === 1) pending.push(operand);
      }
    }
    return (part) => isLarge(part) && (uses.get(this.contentOf(part).digest) ?? 0) > 1;
  }

  private contentOf(expression: Expression): Content {
    let content = this.contents.get(expression);
    if (!content) {
      const operands = operandsOf(expression).map((operand) => this.contentOf(operand));
      const own = [expression.op, expression.width, expression.signed, this.detailOf(expression)];
      content = {
        digest: digestOf([...own, ...operands.map(({ digest }) => digest)].join(' ')),
        nodes: operands.reduce((total, { nodes }) => total + nodes, 1),
      };
      this.contents.set(expression, content);
    }
    return content;
  }

  private detailOf(expression: Expression): string {
    if (expression.op === 'net') return this.claimOf(expression.net).identity;
    if (expression.op === 'constant') return `${expression.value} ${expression.member?.name ?? ''}`;
    return expression.op === 'bits' ? String(expression.low) : '';
  }
}
