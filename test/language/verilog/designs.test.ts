import { describe, expect, test } from 'vitest';
import { builtInDesign, DESIGN_NAMES } from '../../../src/exports/built-in-designs.js';
import { configure } from '../../../src/fpga/design/index.js';
import { modulesIn } from '../../../src/language/netlist/hierarchy.js';
import { emitChip } from '../../../src/fpga/wrapper/chip.js';
import { lacks } from '../../helpers/tools.js';
import { lint } from '../../helpers/verilog.js';

const WAIVER = /verilator|lint_off|synthesis|synopsys|pragma/i;
const NUMBERED_TEMPORARY = /\b(?:_+|_*(?:n|t|w|zz|tmp|temp|net|wire|sig|gen)_*)\d+\b/i;
/** What the emitter adds to the loser of a collision. */
const TAG = /^\w+_[bcdfghjkmnpqrstv]{4}$/;

// This is the text that `markspace diff` holds rtl-out/ to.
describe.each(DESIGN_NAMES)('the Verilog of %s', async (name) => {
  const configured = configure(await builtInDesign(name));
  const chip = emitChip(configured);

  test.skipIf(lacks('verilator'))('has no warning of a width, a latch or a driver', () => {
    // Verilator does not know the chip's PLL, so a wrapper that has one is left out.
    expect(lint(configured.pll ? chip.circuit : chip)).toEqual([]);
  });

  test("has no number in a name but the author's, and no tag", () => {
    const authored = modulesIn(configured.netlist).flatMap(({ module }) =>
      [module, ...module.nets, ...module.memories, ...module.instances].flatMap((part) => [
        part.name,
        ...(part.enumeration?.members ?? []),
      ]),
    );
    const words = new Set(authored.flatMap((each) => each.toLowerCase().split(/[\W_]/)));
    const code = chip.circuit.files.map(({ text }) => text.replace(/\/\/.*/g, '')).join('');
    const names = [...new Set(code.match(/(?<!['\w])[a-z_]\w*/gi))];
    const isStrange = (word) => /\d/.test(word) && !words.has(word.toLowerCase());
    expect(names.length).toBeGreaterThan(100);
    expect(
      names.filter((each) => each.split('_').some(isStrange) || (TAG.test(each) && !words.has(each.slice(-4)))),
    ).toEqual([]);
  });

  test('has no numbered temporary and no waiver', () => {
    const lines = chip.verilog.split('\n');
    expect(lines.length).toBeGreaterThan(500);
    expect(lines.filter((line) => WAIVER.test(line) || NUMBERED_TEMPORARY.test(line))).toEqual([]);
  });
});
