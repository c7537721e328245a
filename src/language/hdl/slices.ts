// A signal that is set in slices becomes one signal for each slice, and a wire that joins them.
import { referenceTo } from '../netlist/expression.js';
import type { Assignment, Net, Statement } from '../netlist/netlist.js';
import { assign, bitsOfWidth, busOf, slice } from '../netlist/nodes.js';
import { checkWidth } from '../netlist/checks/width.js';

export interface SliceAssignment extends Assignment {
  readonly part: { readonly low: number; readonly width: number };
}

interface Slice {
  readonly net: Net;
  readonly low: number;
}

export type Writable<Thing> = { -readonly [Key in keyof Thing]: Thing[Key] };

export function sliceName(name: string, low: number, width: number): string {
  return width === 1 ? `${name}_${low}` : `${name}_${low + width - 1}_${low}`;
}

function cut(whole: Net, edges: ReadonlySet<number>, freeName: (wanted: string) => string): Slice[] {
  const lows = [...new Set([0, ...edges, whole.width])].sort((a, b) => a - b);
  return lows.slice(0, -1).map((low, index) => {
    const width = lows[index + 1] - low;
    const net: Net = {
      ...whole,
      name: freeName(sliceName(whole.name, low, width)),
      kind: whole.kind === 'register' ? 'register' : 'wire',
      ...bitsOfWidth(width),
      initial: BigInt.asUintN(width, whole.initial >> BigInt(low)),
      fraction: 0,
      enumeration: undefined,
      count: undefined,
      description: undefined,
      synchronous: undefined,
    };
    return { net, low };
  });
}

function split(statements: readonly Statement[], slicesOf: ReadonlyMap<Net, Slice[]>): Statement[] {
  const within = <Arm extends { body: readonly Statement[] }>(arm: Arm): Arm => ({
    ...arm,
    body: split(arm.body, slicesOf),
  });
  return statements.flatMap((statement): Statement[] => {
    if (statement.kind !== 'assign') {
      const otherwise = split(statement.otherwise, slicesOf);
      return statement.kind === 'when'
        ? [{ ...statement, branches: statement.branches.map(within), otherwise }]
        : [{ ...statement, cases: statement.cases.map(within), otherwise }];
    }
    const { target, value, origin, part } = statement as Partial<SliceAssignment> & Assignment;
    const slices = slicesOf.get(target);
    if (!slices) return [statement];
    if (!part) checkWidth(target.name, target, value, origin);
    const { low: first, width } = part ?? { low: 0, width: target.width };
    return slices
      .filter(({ low }) => low >= first && low < first + width)
      .map(({ net, low }) => ({ kind: 'assign', target: net, value: slice(value, low - first, net), origin }));
  });
}

/** A default for the whole signal is no second driver of a slice that is then always set. */
function withoutOverruledDefaults(
  statements: Statement[],
  isDefault: (assignment: Assignment) => boolean,
): Statement[] {
  const last = new Map(statements.flatMap((each) => (each.kind === 'assign' ? [[each.target, each] as const] : [])));
  return statements.filter((each) => each.kind !== 'assign' || last.get(each.target) === each || !isDefault(each));
}

/** `edgesOf` has the bit numbers at which a slice of each net starts or ends. Gives the new nets and statements. */
export function lowerSlices(
  statements: readonly Statement[],
  edgesOf: ReadonlyMap<Net, ReadonlySet<number>>,
  freeName: (wanted: string) => string,
): { nets: Net[]; statements: Statement[] } {
  const slicesOf = new Map([...edgesOf].map(([net, edges]) => [net, cut(net, edges, freeName)]));
  const defaults = new Set(
    statements.flatMap((each) =>
      each.kind === 'assign' && !('part' in each) && edgesOf.has(each.target) ? [each.origin] : [],
    ),
  );
  const own = withoutOverruledDefaults(split(statements, slicesOf), ({ origin }) => defaults.has(origin));
  const joins = [...slicesOf].map(([whole, slices]) => {
    const nets = slices.map(({ net }) => net);
    Object.assign(whole, { slices: nets, kind: whole.kind === 'register' ? 'wire' : whole.kind });
    return assign(whole, busOf(nets.map(referenceTo), whole.signed));
  });
  return { nets: [...edgesOf.keys()].flatMap((whole) => whole.slices!), statements: [...own, ...joins] };
}
