import { isDesign, type Design } from '../../fpga/design/design.js';
import { isModule, type ModuleDefinition } from '../../language/hdl/module.js';
import { InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';

export type Exports = Readonly<Record<string, unknown>>;

function onlyDesign(exported: Exports, path: string): Design {
  if (isDesign(exported.default)) return exported.default;
  const names = Object.keys(exported).filter((name) => isDesign(exported[name]));
  if (new Set(names.map((name) => exported[name])).size === 1) return exported[names[0]] as Design;
  if (names.length > 1) {
    throw new InputError(
      `${path} exports the designs ${listOf(names, 'and')}. Choose one with: export default ${names[0]};`,
    );
  }
  const onlyModule = isModule(exported.default) ? ' A module alone will do only for emit, diff and prove.' : '';
  throw new InputError(
    `${path} exports no design. Add: export default design({ name: 'my_design', top: myModule });${onlyModule}`,
  );
}

/** The design among what the file at `path` exports. */
export function designAmong(exported: Exports, path: string): Design {
  const design = onlyDesign(exported, path);
  const { exercise } = exported;
  return typeof exercise === 'function' && !design.testbench
    ? { ...design, testbench: exercise as Design['testbench'] }
    : design;
}

export function designOrModuleAmong(exported: Exports, path: string): Design | ModuleDefinition {
  const hasDesign = Object.values(exported).some(isDesign);
  return !hasDesign && isModule(exported.default) ? exported.default : designAmong(exported, path);
}
