import { Command } from 'commander';
import { fitWarning } from '../flow/build/size.js';
import { megahertz } from '../fpga/boards/clock.js';
import type { Pad, PlacedSignal } from '../fpga/boards/placement.js';
import type { Configured } from '../fpga/design/index.js';
import { columns, wrap } from './describe.js';
import { addDesignOptions, configureFromOptions, examples, type DesignOptions } from './options.js';

const ON_BOARD = '(on the board)';

/** Said once, on the first pin that it concerns. */
function adviceFor({ wire = '', pads }: PlacedSignal, pad: Pad): string {
  if (pads.find(({ part }) => !part === !pad.part) !== pad) return '';
  return pad.part ? `${ON_BOARD} ${wire}` : wire;
}

function rowsOf(signal: PlacedSignal): string[][] {
  return signal.pads.map((pad, index) => [
    signal.pads.length > 1 ? `${signal.port}[${index}]` : signal.port,
    pad.position,
    pad.pin,
    signal.direction,
    adviceFor(signal, pad),
  ]);
}

function describePins({ design, board, placement, notes }: Configured): string {
  const table = columns([
    ['Signal', 'Position', 'Pin', 'Direction', 'What to wire'],
    ['clk', 'clock', board.clock.pin, 'input', `${ON_BOARD} ${megahertz(board.clock.hz)}`],
    ...placement.signals.flatMap(rowsOf),
    ...placement.held.map(({ name, pin, reason }) => [name, 'held', pin, 'output', `${ON_BOARD} ${reason}`]),
  ]);
  const general =
    'Every pin is 3.3 V. Inputs on connectors are pulled up, and one that ends in _n acts when it is closed to ground.';
  const remarks = [general, ...notes].map((note) => `- ${wrap(note).join('\n  ')}`);
  return `${design.name} on the ${board.title}\n\n${table}\n\n${remarks.join('\n')}\n`;
}

export function pinsCommand(): Command {
  const command = new Command('pins')
    .description('Show what to wire to which connector position.')
    .argument('<design>', 'a design from "markspace list", or your own .ts file')
    .action(async (design: string, options: DesignOptions) => {
      const configured = await configureFromOptions(design, options);
      process.stdout.write(describePins(configured));
      const warning = fitWarning(configured);
      if (warning) console.error(`Warning: ${warning}`);
    });
  return examples(addDesignOptions(command), [
    'markspace pins keyer',
    'markspace pins rtty --board upduino3 --set video=no',
  ]);
}
