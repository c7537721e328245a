import { isModule, type ModuleDefinition } from '../../language/hdl/module.js';
import { mapPorts, pinNameOf } from '../../language/hdl/ports.js';
import { looseKey } from '../../support/loose-key.js';
import { suggest } from '../../support/nearest.js';
import type { DesignDeclaration, PinUse } from './design.js';
import type { Settings } from './settings.js';

/** It names files and the top Verilog module. */
const DESIGN_NAME = /^[A-Za-z][\w-]{0,63}$/;
const SETTING_NAME = /^[A-Za-z]\w*$/;
/** A config file holds these beside the settings. */
const CONFIG_KEYS = ['version', 'board', 'pins', 'settings'];
const KEYS = ['name', 'summary', 'settings', 'check', 'notes', 'clockHz', 'top', 'pins', 'multipliers', 'testbench'];
const PIN_KEYS = ['at', 'wire', 'optional', 'button'];

export const CLOCK_FORM = 'clockHz is a plain number of hertz, such as 48e6, or a function that gives one.';
export const CHECK_FORM = 'check is a function that gives a sentence if the settings are wrong, and otherwise nothing.';

function portNamesOf(top: ModuleDefinition): string[] {
  const names: string[] = [];
  mapPorts(top.ports, ({ details }, name) => names.push(details.role ? pinNameOf(name) : name));
  return [...new Set(names)];
}

/** `ports` is unknown where the settings decide the top module. */
function problemWithPin(port: string, use: PinUse, ports?: readonly string[]): string | undefined {
  // The pin of a further clock is no port, and which clocks there are is only known later.
  if (ports && !ports.includes(port) && !port.endsWith('_clk'))
    return `pins names "${port}", which is no port of the top. ${suggest(port, ports)}`;
  if (typeof use !== 'object' || use === null || Array.isArray(use)) {
    return `Describe a pin with an object: ${port}: { at: ${JSON.stringify(use ?? 'PMOD1A.1')} }`;
  }
  const unknown = Object.keys(use).find((key) => !PIN_KEYS.includes(key));
  return unknown && `The pin ${port} has no "${unknown}". ${suggest(unknown, PIN_KEYS)}`;
}

/** What is wrong with a declaration, if anything. Users' files are not type-checked before they run. */
export function problemWith(declaration: DesignDeclaration<Settings>): string | undefined {
  const { name, top, settings = {}, pins = {}, clockHz, check, testbench, ...rest } = declaration;
  const unknown = Object.keys(rest).find((key) => !KEYS.includes(key));
  if (unknown) return `A design has no "${unknown}". ${suggest(unknown, KEYS)}`;
  if (typeof name !== 'string' || !DESIGN_NAME.test(name)) {
    return `A design's name is up to 64 letters, digits, - and _, and starts with a letter. ${JSON.stringify(name)} is not.`;
  }
  if (!top) return `The design ${name} needs a top module: design({ name, top }).`;
  if (![undefined, 'dsp', 'logic'].includes(rest.multipliers)) return "multipliers is 'dsp' or 'logic'.";
  const taken = new Set(CONFIG_KEYS);
  for (const [key, setting] of Object.entries(settings)) {
    if (typeof setting?.parse !== 'function')
      return `Declare ${key} with numberSetting, switchSetting, choiceSetting or textSetting.`;
    if (!SETTING_NAME.test(key) || taken.has(looseKey(key)))
      return `"${key}" cannot name a setting. Choose another name.`;
    taken.add(looseKey(key));
  }
  if (!['undefined', 'number', 'function'].includes(typeof clockHz)) return CLOCK_FORM;
  if (check !== undefined && typeof check !== 'function') return CHECK_FORM;
  if (!['undefined', 'function'].includes(typeof rest.notes))
    return 'notes is a function that gives a list of sentences.';
  if (testbench !== undefined && (typeof testbench !== 'function' || testbench.constructor.name.startsWith('Async'))) {
    return 'A testbench is a generator function, and never async: *testbench(sim) { yield ms(1); }';
  }
  const ports = isModule(top) ? portNamesOf(top) : undefined;
  return Object.entries(pins)
    .map(([port, use]) => problemWithPin(port, use, ports))
    .find(Boolean);
}
