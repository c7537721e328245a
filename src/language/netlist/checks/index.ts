import { driversIn } from '../drivers.js';
import { modulesIn } from '../hierarchy.js';
import type { Netlist } from '../netlist.js';
import { checkClockCrossings } from './clock-crossing.js';
import { checkCombinationalLoops } from './combinational-loop.js';
import { checkForeignSignals } from './foreign-signal.js';
import { checkLatches } from './latch.js';
import { checkSecondDrivers } from './second-driver.js';
import { checkUndriven } from './undriven.js';
import { checkUnsynchronisedPins } from './unsynchronised-pin.js';
import { checkWidths } from './width.js';

/** Throws a `DesignError` for the first fault. Each pass relies on those before it. */
export function checkNetlist(netlist: Netlist, { pins }: { pins: boolean }): void {
  const modules = modulesIn(netlist).flatMap(({ module }) => (module.foreign ? [] : [module]));
  for (const check of [checkForeignSignals, checkWidths, checkSecondDrivers]) modules.forEach((each) => check(each));
  const drivers = driversIn(netlist);
  for (const check of [checkUndriven, checkLatches]) modules.forEach((each) => check(each, drivers));
  checkCombinationalLoops(netlist, drivers);
  if (pins) checkUnsynchronisedPins(netlist, drivers);
  checkClockCrossings(netlist, drivers);
}
