import { domainsIn } from '../../language/netlist/hierarchy.js';
import { OWN_OSCILLATOR, type Board } from '../boards/board.js';
import { chipOf } from '../boards/chips.js';
import { megahertz, OUTPUT_MHZ, planClock, type ClockPlan } from '../boards/clock.js';
import { ALL_BOARDS, DEFAULT_BOARD, findBoard } from '../boards/index.js';
import { place, type PinChoices } from '../boards/place.js';
import type { Placement } from '../boards/placement.js';
import { elaborate } from '../../language/hdl/index.js';
import { isModule } from '../../language/hdl/module.js';
import { InputError } from '../../support/errors.js';
import { matchName } from '../../support/loose-key.js';
import { listOf, suggest } from '../../support/nearest.js';
import { CHECK_FORM, CLOCK_FORM } from './declaration.js';
import type { Configured, Design } from './design.js';
import { ClockSources } from './further-clocks.js';
import { OSCILLATOR_SECONDS, powerOnReset } from './power-on-reset.js';
import { chosenSettings, defaultSettings, type GivenSettings } from './resolve-settings.js';
import { showValue, type Settings, type SettingValue, type ValuesOf } from './settings.js';
import { checkedOverrides, signalsOf, withIdleLevels } from './signals.js';

/** A clock further than this from the one that a design asked for is worth a word. */
const CLOCK_ERROR_TO_MENTION = 0.01;
/** A smaller number was meant as megahertz. */
const LEAST_CLOCK_HZ = 1000;

export interface ConfigureOptions {
  readonly board?: string | Board;
  /** Names and values may be as a user types them. */
  readonly settings?: GivenSettings;
  readonly pins?: PinChoices;
}

function clockFor(design: Design, board: Board, wantedHz: number | undefined): ClockPlan {
  if (wantedHz !== undefined && !(typeof wantedHz === 'number' && wantedHz >= LEAST_CLOCK_HZ))
    throw new InputError(CLOCK_FORM);
  const plan = planClock(board, wantedHz);
  if (plan) return plan;
  const reason =
    chipOf(board).pllPad === undefined
      ? 'no PLL'
      : `a PLL that gives ${OUTPUT_MHZ.min} to ${OUTPUT_MHZ.max} MHz from 10 MHz or more`;
  const mend =
    'video' in design.settings ? 'Set video=false, or choose another board.' : 'Choose another clock or board.';
  throw new InputError(
    `${design.name} asks for a clock of ${megahertz(wantedHz!)}, but the ${board.title} has ${megahertz(board.clock.hz)} and ${reason}. ${mend}`,
  );
}

function defaultNotes(design: Design, board: Board, chosen: Record<string, SettingValue>): string[] {
  const usual = defaultSettings(design, DEFAULT_BOARD);
  return Object.entries(defaultSettings(design, board))
    .filter(([name, value]) => !Object.hasOwn(chosen, name) && value !== usual[name])
    .map(([name, value]) => `On the ${board.title} the default is ${name}=${showValue(value)}.`);
}

/** A design may name boards from config files, so a name that is not built in is no error. */
function otherBoardNotes({ pins }: Design, board: Board): string[] {
  const known = ALL_BOARDS.map(({ name }) => name);
  const tables = Object.values(pins).flatMap(({ at }) =>
    at && typeof at === 'object' && !Array.isArray(at) ? [Object.keys(at)] : [],
  );
  const named = new Set(tables.filter((names) => !matchName(board.name, names)).flat());
  return [...named]
    .filter((name) => !matchName(name, known))
    .map((name) => `The positions for "${name}" are not used: it is no built-in board. ${suggest(name, known)}`);
}

function placementNotes({ signals, warnings }: Placement, board: Board, overrides: PinChoices): string[] {
  const leftOut = signals
    .filter(({ name, pads }) => pads.length === 0 && overrides[name] !== null)
    .map(({ name }) => name);
  const note = `Left out for want of pins on the ${board.title}: ${listOf(leftOut, 'and')}. A config file can give them positions.`;
  return [...(leftOut.length > 0 ? [note] : []), ...warnings];
}

/** Settles a design's board, settings and clock, and elaborates it. */
export function configure<Declared extends Settings>(
  design: Design<Declared>,
  options: ConfigureOptions = {},
): Configured<Declared> {
  const board = typeof options.board === 'string' ? findBoard(options.board) : (options.board ?? DEFAULT_BOARD);
  const chosen = chosenSettings(design, options.settings ?? {});
  const settings = { ...defaultSettings(design, board), ...chosen } as ValuesOf<Declared>;
  const problem = design.check?.(settings, board);
  if (problem) throw new InputError(typeof problem === 'string' ? problem : CHECK_FORM);

  const wantedHz = design.clockHz?.(settings, board);
  const { hz: clockHz, pll } = clockFor(design, board, wantedHz);
  const isOff = wantedHz !== undefined && Math.abs(clockHz / wantedHz - 1) > CLOCK_ERROR_TO_MENTION;
  const clockNotes = isOff
    ? [`The clock is ${megahertz(clockHz)}, as near as the PLL comes to ${megahertz(wantedHz)}.`]
    : [];

  const top = design.top(settings, board);
  if (!isModule(top))
    throw new InputError(`The top of ${design.name} has to be a module(), or a function that gives one.`);
  const sources = new ClockSources(board, pll);
  const netlist = elaborate(withIdleLevels(top), { clockHz, pins: true, rateOf: (wanted) => sources.rateOf(wanted) });
  const request = { board, usesPll: sources.pll !== undefined, signals: signalsOf(design, netlist, board) };
  const overrides = checkedOverrides(design, request, options.pins ?? {});
  let placement: Placement | undefined;
  return {
    design,
    board,
    settings,
    clockHz,
    pll,
    netlist,
    get placement() {
      return (placement ??= place({ ...request, overrides }));
    },
    get notes() {
      return [
        ...defaultNotes(design, board, chosen),
        ...(design.notes?.(settings, board) ?? []),
        ...clockNotes,
        ...sources.notes,
        ...otherBoardNotes(design, board),
        ...placementNotes(this.placement, board, overrides),
      ];
    },
    get powerOnReset() {
      const seconds = board.clock.pin === OWN_OSCILLATOR ? OSCILLATOR_SECONDS : undefined;
      return elaborate(powerOnReset(pll !== undefined, seconds), { clockHz });
    },
    get furtherClocks() {
      return domainsIn(netlist).map((domain) => {
        const { name, hz, source } = domain;
        const reset = powerOnReset(
          source === 'pll',
          source === 'oscillator' ? OSCILLATOR_SECONDS : undefined,
          `power_on_reset_${name}`,
        );
        return {
          domain,
          pll: source === 'pll' ? sources.pll : undefined,
          powerOnReset: elaborate(reset, { clockHz: hz }),
        };
      });
    },
  };
}
