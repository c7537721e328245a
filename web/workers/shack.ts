// The page's settings, which are a config file of the command line.
import { parseConfig } from '../../src/fpga/config/config.js';
import type { Design, SettingValue } from '../../src/fpga/design/index.js';
import type { ConfigureOptions } from '../../src/fpga/design/configure.js';
import { matchName } from '../../src/support/loose-key.js';

export interface Shack {
  readonly design: string;
  /** A name, or a description from a config file. */
  readonly board: string | object;
  /** Of all designs. */
  readonly settings: Readonly<Record<string, SettingValue>>;
  readonly pins?: object;
}

/** The part of the shack's settings and pins that this design has. */
export function choicesIn({ board, settings, pins }: Shack, design: Design): ConfigureOptions {
  const config = parseConfig(JSON.stringify({ board, settings, pins }), 'The settings');
  const among = <Value>(table: Readonly<Record<string, Value>>, known: object): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(table).filter(([key]) => matchName(key.replace(/_(?:pressed|lit)$/, '_n'), Object.keys(known))),
    );
  return {
    board: config.board,
    settings: among(config.settings, design.settings),
    pins: among(config.pins, design.pins),
  };
}
