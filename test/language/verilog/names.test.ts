import { expect, test } from 'vitest';
import { bit, elaborate, input, module, output, unsigned } from '../../../src/language/hdl/index.js';
import { emitVerilog, safeIdentifier } from '../../../src/language/verilog/index.js';
import { lacks } from '../../helpers/tools.js';
import { filesOf, lint, verilogOf } from '../../helpers/verilog.js';

const withInputs = (names) => module('unit', Object.fromEntries(names.map((name) => [name, input(bit)])), () => {});
const portsFor = (names) => Object.fromEntries(verilogOf(withInputs(names)).ports);
const constantly = (name, value) => module(name, { out: output(unsigned(4)) }, (m, io) => m.drive(io.out, value));
const holding = (children) =>
  module('top', {}, (m) => Object.entries(children).forEach(([name, child]) => m.instance(name, child)));

test.each([
  ['count', 'count'],
  ['reg', 'reg_'],
  ['logic', 'logic_'],
  ['process', 'process_'],
  ['café', 'cafe'],
  ['Größe', 'Grosse'],
  ['Ω', 'u3a9'],
  ['2nd stage', '_2nd_stage'],
  ['a*/b\n`define', 'a_b_define'],
])('%j becomes %s', (name, safe) => {
  expect(safeIdentifier(name)).toBe(safe);
});

test('clk and reset stay the clock and the reset', () => {
  expect(portsFor(['clk', 'reset'])).toEqual({ clk: 'clk_', reset: 'reset_' });
});

test('of names that collide once safe, the one that was safe stays, in whatever order', () => {
  const names = ['a-b', 'a_b', 'a b', 'reg', 'reg_'];
  const ports = portsFor(names);
  expect(ports).toMatchObject({ a_b: 'a_b', reg_: 'reg_' });
  expect(new Set(Object.values(ports)).size).toBe(names.length);
  expect(portsFor(names.toReversed())).toEqual(ports);
  expect(portsFor([...names, 'a+b'])).toMatchObject(ports);
});

test("an author's name wins over one that the emitter makes", () => {
  const top = module('top', { seen: output(unsigned(4)) }, (m, io) => {
    m.wire('child_out', m.instance('child', constantly('child', 1)).out.not());
    m.drive(io.seen, 0);
  });
  expect(filesOf(top).top).toContain('assign child_out = ~child__out;');
});

test('identical modules are emitted once, and differing ones of one name take their instance names', () => {
  const same = holding({ left: constantly('source', 1), right: constantly('source', 1) });
  expect(Object.keys(filesOf(same))).toEqual(['source', 'top']);
  const differing = holding({ mark: constantly('source', 1), space: constantly('source', 2) });
  expect(Object.keys(filesOf(differing))).toEqual(['source_mark', 'source_space', 'top']);
});

test('modules that differ only further down are told apart by their paths', () => {
  const stage = (value) => module('stage', {}, (m) => m.instance('inner', constantly('source', value)));
  const files = filesOf(holding({ one: stage(1), two: stage(2) }));
  expect(Object.keys(files)).toEqual(['source_one_inner', 'source_two_inner', 'stage_one', 'stage_two', 'top']);
  expect(files.stage_two).toContain('source_two_inner inner (');
});

test('a namesake takes no more of its path than tells it apart, and no word twice', () => {
  const part = (name, value) => module(name, {}, (m) => m.instance('counter', constantly('counter', value)));
  const core = module('core', {}, (m) => ['screen', 'keyer'].forEach((name, at) => m.instance(name, part(name, at))));
  expect(Object.keys(filesOf(holding({ core })))).toEqual([
    'core',
    'keyer',
    'keyer_counter',
    'screen',
    'screen_counter',
    'top',
  ]);
});

test('every module name is a file name of its own on any file system, and no cell of the chip', () => {
  const names = ['Tone', 'tone', 'TOP', 'con', 'SB_LUT4', '../up', 'x'.repeat(300)];
  const children = Object.fromEntries(names.map((name, index) => [`child${index}`, constantly(name, index)]));
  const modules = Object.keys(filesOf(holding(children)));
  expect(new Set(modules.map((name) => name.toLowerCase())).size).toBe(names.length + 1);
  expect(modules).toEqual(expect.arrayContaining(['top', 'con_', '_SB_LUT4', '_up', 'x'.repeat(100)]));
});

test('a reserved module name is left free', () => {
  const netlist = elaborate(constantly('Blink', 1), { clockHz: 1e6 });
  expect(emitVerilog(netlist, { reserved: ['blink'] }).top).toBe('Blink_');
});

test('namesOf gives the Verilog names inside any instance', () => {
  const child = module('table', { input: input(unsigned(2)) }, (m, io) => {
    m.rom('wire', bit, [0, 1, 1, 0]).read('é', io.input);
  });
  const netlist = elaborate(
    module('top', {}, (m) => m.instance('end', child, { input: 1 })),
    { clockHz: 1e6 },
  );
  const { namesOf } = emitVerilog(netlist);
  expect(namesOf(netlist.top).instances.get('end')).toBe('end_');
  expect(namesOf(netlist.top.instances[0].module)).toEqual({
    module: 'table_',
    nets: new Map(Object.entries({ input: 'input_', é: 'e' })),
    memories: new Map([['wire', 'wire_']]),
    instances: new Map(),
    clocks: new Map([[undefined, { clock: 'clk', reset: 'reset' }]]),
  });
});

test("no user's text reaches the Verilog as anything but a name", () => {
  const nasty = '*/ "\n`include x // {{';
  const top = module(nasty, { [nasty]: input(bit) }, (m, io) => {
    const state = m.machine(`${nasty}state`, ['a', 'b', nasty]);
    m.match(state, { a: () => m.next(state, 'b'), b: () => m.next(state, nasty), [nasty]: () => m.next(state, 'a') });
    m.wire('copy', io[nasty]);
  });
  const [text] = Object.values(filesOf(top));
  expect(text).not.toMatch(/\*\/|"|`include|\{\{/);
  expect(text).toMatch(/\/\/ in _INCLUDE_X_STATE_+INCLUDE_X_$/m);
});

test.skipIf(lacks('verilator'))('Verilator takes a top module that has the name of its port', () => {
  expect(lint(verilogOf(constantly('out', 1)))).toEqual([]);
});
