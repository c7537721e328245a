// Yosys's combinational cells as our expressions. An undefined bit is zero.
import { arithmetic, compare, literal, parity, variableShift } from '../../language/hdl/operators.js';
import { constantOf, type Comparison, type Expression } from '../../language/netlist/expression.js';
import {
  anyOf,
  bitOf,
  bitsOfWidth,
  bitwise,
  busOf,
  choose,
  equals,
  not,
  onesIn,
  or,
  slice,
} from '../../language/netlist/nodes.js';

/** `a` and `b` have the signedness that the cell gives them. The result is cut or extended to `width` afterwards. */
type Logic = (a: Expression, b: Expression, width: number) => Expression;

/** Every pass over an expression recurses. */
const MOST_PARTS = 48;

const inWidth = (value: Expression, width: number): Expression => slice(value, 0, bitsOfWidth(width));
const plain = (value: Expression): Expression => inWidth(value, value.width);
const isNegative = (value: Expression): Expression => compare('lt', value, literal(0n));
const negated = (value: Expression): Expression => arithmetic('sub', literal(0n), value);

/** No more bits of an operand than the result has can matter. */
const cut = (value: Expression, width: number): Expression => (value.width > width ? inWidth(value, width) : value);

function shiftedLeft(value: Expression, places: Expression, width: number): Expression {
  const amount = plain(places);
  const near = cut(amount, Math.max(1, Math.ceil(Math.log2(width))));
  const shifted = inWidth(variableShift('shl', inWidth(value, width), near), width);
  if (near === amount) return shifted;
  return choose(
    anyOf(slice(amount, near.width, bitsOfWidth(amount.width - near.width))),
    constantOf(0n, shifted),
    shifted,
  );
}

function shiftedRight(value: Expression, places: Expression, width: number): Expression {
  return inWidth(variableShift('shr', inWidth(value, Math.max(width, value.width)), plain(places)), width);
}

function shiftedEitherWay(value: Expression, places: Expression, width: number): Expression {
  const right = shiftedRight(value, places, width);
  return places.signed ? choose(isNegative(places), shiftedLeft(value, negated(places), width), right) : right;
}

function withSign(size: Expression, minus: Expression, width: number): Expression {
  return choose(minus, inWidth(negated(size), width), inWidth(size, width));
}

/** Long division of the sizes, rounding towards zero. */
function divided(a: Expression, b: Expression, width: number): { quotient: Expression; remainder: Expression } {
  const [dividend, divisor] = [a, b].map((each) => withSign(each, isNegative(each), each.width));
  const digits: Expression[] = [];
  let rest: Expression = constantOf(0n, divisor);
  for (let place = dividend.width - 1; place >= 0; place--) {
    const trial = busOf([bitOf(dividend, place), rest]);
    digits.unshift(compare('ge', trial, divisor));
    rest = choose(digits[0], inWidth(arithmetic('sub', trial, divisor), divisor.width), inWidth(trial, divisor.width));
  }
  return {
    quotient: withSign(busOf(digits), bitwise('xor', isNegative(a), isNegative(b)), width),
    remainder: withSign(rest, isNegative(a), width),
  };
}

/** Joining single bits into a word only to test it would cost a shift for each. */
const anyPartOf = (value: Expression): Expression =>
  value.op === 'concat' && value.parts.length <= MOST_PARTS ? value.parts.map(anyOf).reduce(or) : anyOf(value);

const gate =
  (op: 'and' | 'or' | 'xor'): Logic =>
  (a, b, width) =>
    bitwise(op, inWidth(a, width), inWidth(b, width));
const sum =
  (op: 'add' | 'sub' | 'mul'): Logic =>
  (a, b, width) =>
    arithmetic(op, cut(a, width), cut(b, width));
const test =
  (op: Comparison['op']): Logic =>
  (a, b) =>
    compare(op, a, b);

export const CELL_LOGIC: Readonly<Record<string, Logic>> = {
  $pos: (a) => a,
  $neg: negated,
  $not: (a, _, width) => not(inWidth(a, width)),
  $and: gate('and'),
  $or: gate('or'),
  $xor: gate('xor'),
  $xnor: (a, b, width) => not(gate('xor')(a, b, width)),
  $reduce_and: (a) => equals(plain(a), onesIn(a.width)),
  $reduce_or: anyPartOf,
  $reduce_bool: anyPartOf,
  $reduce_xor: (a) => parity(a),
  $reduce_xnor: (a) => not(parity(a)),
  $logic_not: (a) => not(anyOf(a)),
  $logic_and: (a, b) => bitwise('and', anyOf(a), anyOf(b)),
  $logic_or: (a, b) => bitwise('or', anyOf(a), anyOf(b)),
  $add: sum('add'),
  $sub: sum('sub'),
  $mul: sum('mul'),
  $div: (a, b, width) => divided(a, b, width).quotient,
  $mod: (a, b, width) => divided(a, b, width).remainder,
  $eq: test('eq'),
  $eqx: test('eq'),
  $ne: test('ne'),
  $nex: test('ne'),
  $lt: test('lt'),
  $le: test('le'),
  $gt: test('gt'),
  $ge: test('ge'),
  $shl: shiftedLeft,
  $sshl: shiftedLeft,
  $shr: shiftedRight,
  $sshr: (a, b) => variableShift('shr', a, plain(b)),
  $shift: shiftedEitherWay,
  $shiftx: (a, b, width) => shiftedEitherWay(plain(a), b, width),
};
