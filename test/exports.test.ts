import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runTool } from './helpers/tools.js';

// Users' programs depend on each of these. Add to the list, and never remove from it.
const EXPORTS = {
  markspace: `DesignError allOf anyOf bit choiceSetting concat configure constant cycles design elaborate enumeration
    fixed hz input khz mhz module ms numberSetting output outputRegister passes percent ppm quantise range
    registeredSource seconds select signed sink source switchSetting textSetting unsigned unsignedFixed us`,
  'markspace/simulator': 'VcdWriter change falling first record rising simulate until waveform',
  'markspace/parts': `debounce divider fifo i2sInput ps2Keyboard sigmaDeltaInput toneOutput toneStep uartReceiver
    uartTransmitter vgaTiming`,
  'markspace/circuits': `HELL_RASTERS bas2 builtInDesign hellSender ikunullius matchedDemodulator memoryKeyer rttySender
    superline`,
  'markspace/build': 'BuildError build',
};
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test.each(Object.entries(EXPORTS))('%s exports these names, and the manual has each', (entry, list) => {
  const names = list.split(/\s+/);
  const script = `console.log(Object.keys(await import('${entry}')).join(' '))`;
  const exported = runTool(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).trim().split(' ');
  expect(exported).toEqual(expect.arrayContaining(names));
  const manual = ['language', 'simulator', 'package'].map((page) => read(`docs/${page}.md`)).join('');
  expect(names.filter((name) => !new RegExp(`\`(?:new )?${name}[\`(]`).test(manual))).toEqual([]);
});
