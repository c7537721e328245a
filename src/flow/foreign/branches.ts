// Yosys gives each signal a tree of multiplexers. Joining those that ask the same question restores the author's `if`
// and `case`, of which a simulation then runs only one arm.
import type { Expression } from '../../language/netlist/expression.js';
import type { Net, Statement } from '../../language/netlist/netlist.js';
import { assign, when } from '../../language/netlist/nodes.js';

export type Tree =
  | { readonly kind: 'value'; readonly value: Expression }
  | { readonly kind: 'if'; readonly question: Expression; readonly ifSo: Tree; readonly otherwise: Tree }
  | {
      readonly kind: 'case';
      readonly question: Expression;
      readonly cases: ReadonlyMap<bigint, Tree>;
      readonly otherwise: Tree;
    };

type Setting = readonly [target: Net, tree: Tree];
type Of<Kind> = readonly (readonly [Net, Extract<Tree, { kind: Kind }>])[];

/** The answers that have led here. Yosys asks the same question again for each `if` that a signal is assigned in. */
type Known = ReadonlyMap<Expression, boolean>;

function answered(tree: Tree, known: Known): Tree {
  if (tree.kind !== 'if') return tree;
  const answer = tree.question.op === 'constant' ? tree.question.value !== 0n : known.get(tree.question);
  return answer === undefined ? tree : answered(answer ? tree.ifSo : tree.otherwise, known);
}

function matchOf(settings: Of<'case'>, known: Known): Statement {
  const numbers = new Map<Tree, number>();
  const numberOf = (tree: Tree): number => numbers.get(tree) ?? numbers.set(tree, numbers.size).size - 1;
  const cases = new Map<string, { values: bigint[]; body: Statement[] }>();
  for (const value of new Set(settings.flatMap(([, tree]) => [...tree.cases.keys()]))) {
    const arms = settings.map(([target, tree]): Setting => [target, tree.cases.get(value) ?? tree.otherwise]);
    const key = arms.map(([, tree]) => numberOf(tree)).join();
    if (!cases.get(key)?.values.push(value)) cases.set(key, { values: [value], body: statementsFor(arms, known) });
  }
  const otherwise = statementsFor(
    settings.map(([target, tree]) => [target, tree.otherwise]),
    known,
  );
  return { kind: 'match', subject: settings[0][1].question, cases: [...cases.values()], otherwise };
}

function whenOf(settings: Of<'if'>, known: Known): Statement {
  const { question } = settings[0][1];
  const arm = (side: 'ifSo' | 'otherwise'): Statement[] =>
    statementsFor(
      settings.map(([target, tree]) => [target, tree[side]]),
      new Map(known).set(question, side === 'ifSo'),
    );
  return when(question, arm('ifSo'), arm('otherwise'));
}

export function statementsFor(settings: readonly Setting[], known: Known = new Map()): Statement[] {
  const groups = { if: new Map<Expression, Setting[]>(), case: new Map<Expression, Setting[]>() };
  const assignments: Statement[] = [];
  for (const [target, given] of settings) {
    const tree = answered(given, known);
    const setting: Setting = [target, tree];
    if (tree.kind !== 'value') {
      if (!groups[tree.kind].get(tree.question)?.push(setting)) groups[tree.kind].set(tree.question, [setting]);
    } else if (target.kind !== 'register' || tree.value.op !== 'net' || tree.value.net !== target) {
      assignments.push(assign(target, tree.value));
    }
  }
  return [
    ...assignments,
    ...[...groups.if.values()].map((group) => whenOf(group as Of<'if'>, known)),
    ...[...groups.case.values()].map((group) => matchOf(group as Of<'case'>, known)),
  ];
}
