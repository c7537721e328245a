import type { Board, Positions } from '../boards/board.js';
import type { Placement } from '../boards/placement.js';
import type { ClockPlan } from '../boards/clock.js';
import type { ModuleDefinition } from '../../language/hdl/index.js';
import type { Domain, Netlist } from '../../language/netlist/netlist.js';
import type { Process, Simulation } from '../../language/simulator/index.js';
import { InputError } from '../../support/errors.js';
import { problemWith } from './declaration.js';
import type { Settings, ValuesOf } from './settings.js';

const IS_DESIGN = Symbol.for('markspace.design');

/** What a design says about one port of its top module. */
export interface PinUse {
  /** What to connect, for `markspace pins`. */
  readonly wire?: string;
  /** A board that has no room leaves it out, and ties an input to its idle level. */
  readonly optional?: boolean;
  /** A push button, which may go on one of the board's own. */
  readonly button?: boolean;
  /** Its position on every board, or on each board by name. */
  readonly at?: Positions | Readonly<Record<string, Positions>>;
}

export interface Design<Declared extends Settings = Settings> {
  readonly name: string;
  readonly summary?: string;
  readonly settings: Declared;
  /** `'logic'` keeps products out of the chip's multipliers, which IceStorm cannot read back from a bitstream. */
  readonly multipliers?: 'dsp' | 'logic';
  /** In order of importance. It may name ports that only some settings give. */
  readonly pins: Readonly<Record<string, PinUse>>;
  /** What is wrong with these settings together, if anything. */
  check?(settings: ValuesOf<Declared>, board: Board): string | undefined;
  /** What the user should know about these settings, a sentence each. */
  notes?(settings: ValuesOf<Declared>, board: Board): readonly string[];
  /** The clock to ask the PLL for. Without one, the design runs on the board's own. */
  clockHz?(settings: ValuesOf<Declared>, board: Board): number | undefined;
  /** The module whose ports are the chip's pins. */
  top(settings: ValuesOf<Declared>, board: Board): ModuleDefinition;
  /** Works the pins, for `markspace sim` and `markspace verify`. */
  testbench?(sim: Simulation, configured: Configured<Declared>): Process<unknown>;
}

/** @internal */
export interface FurtherClock {
  readonly domain: Domain;
  readonly pll: ClockPlan['pll'];
  readonly powerOnReset: Netlist;
}

/** A design with its board and settings decided. */
export interface Configured<Declared extends Settings = Settings> {
  readonly design: Design<Declared>;
  readonly board: Board;
  readonly settings: ValuesOf<Declared>;
  readonly clockHz: number;
  readonly pll: ClockPlan['pll'];
  readonly netlist: Netlist;
  /** Worked out when first read, and refused then if the board has too few pins. A simulation never reads it. */
  readonly placement: Placement;
  /** What this board leaves out or does differently, and its warnings. Reads `placement`. */
  readonly notes: readonly string[];
  /** The circuit that holds the design in reset after configuration. */
  readonly powerOnReset: Netlist;
  /** @internal The clocks beside the main one. */
  readonly furtherClocks: readonly FurtherClock[];
}

export type SettingsOf<Of extends Design> = ValuesOf<Of['settings']>;

export interface DesignDeclaration<Declared extends Settings> extends Omit<
  Design<Declared>,
  'settings' | 'pins' | 'clockHz' | 'top'
> {
  readonly settings?: Declared;
  readonly pins?: Design['pins'];
  readonly clockHz?: number | Design<Declared>['clockHz'];
  readonly top: ModuleDefinition | ((settings: ValuesOf<Declared>, board: Board) => ModuleDefinition);
}

/** Declares something that can be built: a top module, with its settings and its pins. */
export function design<Declared extends Settings = Record<never, never>>(
  declaration: DesignDeclaration<Declared>,
): Design<Declared> {
  const problem = problemWith({ ...declaration } as DesignDeclaration<Settings>);
  if (problem) throw new InputError(problem);
  const { settings = {} as Declared, pins = {}, clockHz, top } = declaration;
  const made: Design<Declared> = {
    ...declaration,
    settings,
    pins,
    clockHz: typeof clockHz === 'number' ? () => clockHz : clockHz,
    top: typeof top === 'function' ? top : () => top,
  };
  return Object.assign(made, { [IS_DESIGN]: true });
}

export function isDesign(value: unknown): value is Design {
  return typeof value === 'object' && value !== null && IS_DESIGN in value;
}
