import type { ForeignVerilog } from '../../language/netlist/netlist.js';
import { foreignCall } from '../../language/verilog/foreign.js';
import { Cache, runYosys } from '../toolchain/index.js';
import { versionOf } from '../toolchain/packages.js';
import { inFolders, readCommand } from '../toolchain/yosys.js';
import type { WordModule } from './cells.js';

/** The module that calls the user's, so that no name or parameter of theirs enters the script. */
export const CALLER = 'markspace_caller';
const TIME_LIMIT_SECONDS = 600;

const TO_WORDS = [
  `hierarchy -check -top ${CALLER}`,
  `setattr -set keep 1 -set keep_hierarchy 1 ${CALLER}/core`,
  'proc -norom',
  'flatten -wb',
  'chformal -remove',
  'delete t:$print t:$scopeinfo t:$specify2 t:$specify3 t:$specrule',
  'opt_expr -keepdc',
  'opt_merge',
  'opt_reduce',
  'opt_clean',
  'wreduce -keepdc',
  'opt_merge',
  'memory_collect',
  'opt_clean',
  'write_json words.json',
];

/** The name under which Yosys knows one of the texts. */
export const fileNumbered = (index: number): string => `markspace_${index}.v`;

/** The top module with its parameters, flattened. It may use the chip's own cells. A failure is a `ToolError`. */
export function readVerilog(
  source: Omit<ForeignVerilog, 'clocks' | 'modules'>,
  cache = new Cache(),
): Promise<WordModule> {
  const texts = source.files.map(({ text }) => text);
  const files = {
    ...inFolders(source.data),
    ...Object.fromEntries(texts.map((text, index) => [fileNumbered(index), text])),
    [`${CALLER}.v`]: `module ${CALLER}; ${foreignCall(source)} core (); endmodule\n`,
  };
  const usesCells = [source.top, ...texts].some((text) => /\bSB_[A-Z]/.test(text));
  const script = [
    ...texts.map((text, index) => `${readCommand(text)} -defer ${fileNumbered(index)}`),
    ...(usesCells ? ['read_verilog -defer -nooverwrite +/ice40/cell_models.v'] : []),
    `read_verilog ${CALLER}.v`,
    ...TO_WORDS,
  ].join('\n');
  return cache.remember(['yosys', versionOf('yosys'), script, files], async () => {
    const { modules } = JSON.parse((await runYosys(script, files, TIME_LIMIT_SECONDS)).files['words.json'].toString());
    return modules[modules[CALLER].cells.core.type];
  });
}
