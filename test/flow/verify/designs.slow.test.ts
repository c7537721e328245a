import { expect, test } from 'vitest';
import { DESIGN_NAMES } from '../../../src/exports/built-in-designs.js';
import { markspace } from '../../helpers/tools.js';

// The UPduino adds the LED driver, a pin that is held, and the other kind of PLL.
test.each([...DESIGN_NAMES.map((name) => [name, []]), ['bas2', ['--board', 'upduino3', '--cycles', '300000']]])(
  'the synthesised netlist of %s matches its source %j',
  (name, options) => {
    const { status, stdout, stderr } = markspace(['verify', name, ...options]);
    expect(stdout + stderr).toMatch(/the synthesised netlist matches the source on all \d+ outputs, up to cycle \d{6}/);
    expect(status).toBe(0);
  },
);
