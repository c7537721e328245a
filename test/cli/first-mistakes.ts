/** What newcomers write in a module's body. Each is refused at its line, with these words in the message. */
export const FROM_VERILOG = [
  ['count <= count.add(1);', '.lt()'],
  ['m.next(count, count.add(1));', '9'],
  ['m.next(count, count + 1);', '.add()'],
  ['m.next(count, "8\'hff");', '0xff'],
  ['m.drive(io.y, io.a[3]);', '.bit(3)'],
  ['m.drive(io.y, io.a.bits(0, 7));', 'bits(7, 0)'],
  ['m.drive(io.y, io.a.bit(8));', '8'],
  ['m.drive(io.y, { a, b: a });', 'concat('],
  ['m.drive(io.y, [a.low(4), a.high(4)]);', 'concat('],
  ['m.drive(io.y, ~a);', 'operators do not work'],
  ['m.drive(io.y, a & 15);', '.and()'],
  ['m.drive(io.y, a >> 1);', '.shift'],
  ["m.drive(io.y, 'z');", 'triState('],
  ['m.drive(io.y, -1);', 'does not fit'],
  ['m.drive(io.y, a.sub(1));', 'signed'],
  ['m.drive(io.y, a.div(3));', 'no divider'],
  ['m.drive(io.y, a.mod(10));', 'no divider'],
  ['m.drive(count, a);', 'm.next()'],
  ['m.next(io.y, a);', 'm.drive()'],
  ['m.drive(io.a, 1);', 'input'],
  ['m.next(count, io.clk);', 'clock'],
  ['m.always(() => {});', 'm.next('],
  ['m.assign(io.y, a);', 'm.drive('],
  ["m.reg('r', unsigned(8));", 'm.register('],
  ["m.register('r', 8);", 'unsigned(8)'],
  ["m.register('r', [7, 0]);", 'unsigned(8)'],
  ['m.when(a, () => {});', 'one bit'],
  ['m.match(a, { "8\'d1": () => {} });', 'pattern'],
];

export const FROM_JAVASCRIPT = [
  ['if (go) m.next(count, 1);', 'm.when('],
  ['m.drive(io.y, go ? 1 : 2);', 'select('],
  ['m.when(go && a.any(), () => {});', '.and('],
  ['m.when(!go, () => {});', '.not()'],
  ['m.when(a == 3, () => {});', '.eq('],
  ['m.when(a > 3, () => {});', '.lt()'],
  ['while (go) m.next(count, 0);', 'm.when('],
  ['switch (a) { case 1: m.next(count, 0); }', 'm.match('],
  ['m.when(go, m.next(count, 1));', '() =>'],
  ['m.when(go, () => {}).else(() => {});', '.otherwise('],
  ['m.when(go, async () => m.next(count, 1));', 'async'],
  ['count.increment();m.next(count);', 'number of arguments'],
  ['m.next(count, 1.5);', '1.5'],
  ['m.next(count, Math.min(a, 5));', '.add()'],
  ['m.next(count, [1, 2, 3][a]);', 'm.rom('],
  ["m.next(count, 'A');", 'charCodeAt'],
  ['m.next(count, a.value);', 'undefined'],
  ['m.next(count, a.get());', 'testbench'],
  ['count.set(1);', 'm.next('],
  ['for (let i = 0; i < a; i++) m.next(count, i);', '.lt()'],
  ["for (const i of [1, 2]) m.register('r', bit);", 'twice'],
  ["m.tick('t', 500);", 'ms('],
  ['m.register(unsigned(8));', 'name'],
];

export const designWith = (line) => `import { bit, design, input, module, output, unsigned } from 'markspace';
const top = module('top', { a: input(unsigned(8)), go: input(bit), y: output(unsigned(8)) }, (m, io) => {
  const [a, go, count] = [m.synchronise('held', io.a), m.synchronise('going', io.go), m.register('count', unsigned(8))];
  ${line}
  ${/io\.y/.test(line) ? '' : 'm.drive(io.y, count);'}
});
export default design({ name: 'first', top });
`;
