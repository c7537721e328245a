import type { Domain } from '../../language/netlist/netlist.js';
import { settleClaims, type Claim } from '../../language/verilog/identifiers.js';
import type { HeldPin } from '../boards/board.js';
import type { PlacedSignal, Placement } from '../boards/placement.js';

const OWN_NAMES = [
  'pll',
  'pll_clk',
  'pll_locked',
  'board_clk',
  'oscillator',
  'power_on',
  'ready',
  'core',
  'rgb_driver',
] as const;
const CLOCK_PARTS = ['clk', 'oscillator', 'power_on', 'ready'] as const;
export const PAD_ROLES = ['input', 'fallingInput', 'output', 'fallingOutput', 'enable'] as const;

/** The wrapper's identifiers. The pins keep their names, and everything else gives way. */
export interface WrapperNames {
  readonly port: (owner: PlacedSignal | HeldPin) => string;
  /** For a port of the core, by its name, that does not go straight to its pins. */
  readonly wire: (port: { readonly name: string }) => string;
  /** The chip's cell for one bit of a special pin. */
  readonly cell: (signal: PlacedSignal, index: number) => string;
  readonly ofClock: (domain: Domain, part: (typeof CLOCK_PARTS)[number]) => string;
  readonly own: Readonly<Record<(typeof OWN_NAMES)[number], string>>;
}

export function wrapperNames({ signals, held }: Placement, domains: readonly Domain[] = []): WrapperNames {
  const claims = new Map<string, Claim>();
  const claim = (identity: string, wanted: string, rank: number): unknown =>
    claims.set(identity, { identity, wanted, rank });
  for (const { name, port, pads, special } of signals) {
    if (pads.length > 0) claim(`port ${name}`, port, port === name ? 0 : 1);
    claim(`wire ${name}`, pads.length > 0 ? `${name}_value` : `unused_${name}`, 2);
    if (!special) continue;
    for (const net of PAD_ROLES.flatMap((role) => special[role] ?? []))
      claim(`wire ${net.name}`, `${net.name}_value`, 2);
    pads.forEach((_, index) => claim(`cell ${index} ${name}`, `${name}_pin${pads.length > 1 ? index : ''}`, 2));
  }
  for (const { name, pin } of held) claim(`held ${pin}`, name, 1);
  for (const name of OWN_NAMES) claim(name, name, 2);
  for (const { name } of domains) for (const part of CLOCK_PARTS) claim(`${part} of ${name}`, `${name}_${part}`, 3);
  const names = settleClaims(claims, { isReserved: (name) => name === 'clk' });
  return {
    port: (owner) => names.get('pads' in owner ? `port ${owner.name}` : `held ${owner.pin}`)!,
    wire: ({ name }) => names.get(`wire ${name}`)!,
    cell: ({ name }, index) => names.get(`cell ${index} ${name}`)!,
    ofClock: ({ name, source }, part) =>
      names.get(source === 'pin' && part === 'clk' ? `port ${name}_clk` : `${part} of ${name}`)!,
    own: Object.fromEntries(OWN_NAMES.map((name) => [name, names.get(name)!])) as WrapperNames['own'],
  };
}

export const rangeOf = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');
export const bitOf = (name: string, width: number, index: number): string => (width > 1 ? `${name}[${index}]` : name);
