import { DesignError } from '../netlist/design-error.js';
import type { Expression } from '../netlist/expression.js';
import type { Statement } from '../netlist/netlist.js';
import type { Draft } from './draft.js';
import { bitwise, not } from './operators.js';
import { asCondition } from './term.js';
import type { Value } from './value.js';

/** The further arms of a `when`. The first whose condition is high applies. */
export interface WhenChain {
  elseWhen(condition: Value, body: () => void): WhenChain;
  otherwise(body: () => void): void;
}

function refuseName(wrong: string, right: string): never {
  throw new DesignError(`m.when() has no .${wrong}(). Write .${right}().`);
}

export function addWhen(draft: Draft, firstCondition: Value, firstBody: () => void): WhenChain {
  const branches: { condition: Expression; body: Statement[] }[] = [];
  const otherwise: Statement[] = [];
  let closed = false;

  const arm = (condition: Expression, body: () => void): Statement[] => {
    if (closed) throw new DesignError('Nothing can follow .otherwise(). Move it to the end.');
    const earlier = branches.map((branch) => branch.condition);
    return draft.arm(() => earlier.reduce((rest, taken) => bitwise('and', not(taken), rest), condition), body);
  };
  const chain: WhenChain = {
    elseWhen(value, body) {
      const condition = asCondition(value);
      branches.push({ condition, body: arm(condition, body) });
      return chain;
    },
    otherwise(body) {
      otherwise.push(...arm(asCondition(1), body));
      closed = true;
    },
  };
  for (const [wrong, right] of Object.entries({ else: 'otherwise', elseIf: 'elseWhen', elif: 'elseWhen' })) {
    Object.defineProperty(chain, wrong, { value: () => refuseName(wrong, right) });
  }
  draft.add({ kind: 'when', branches, otherwise });
  return chain.elseWhen(firstCondition, firstBody);
}
