// Where the clocks beside the main one come from, on one board.
import { DesignError } from '../../language/netlist/design-error.js';
import type { Domain } from '../../language/netlist/netlist.js';
import { listOf } from '../../support/nearest.js';
import { OWN_OSCILLATOR, type Board } from '../boards/board.js';
import { chipOf, isUltraPlus } from '../boards/chips.js';
import {
  FAST_OSCILLATOR_HZ,
  megahertz,
  OUTPUT_MHZ,
  planPll,
  SLOW_OSCILLATOR_HZ,
  type ClockPlan,
} from '../boards/clock.js';

/** Gives out the PLL and the two oscillators, each to one clock. */
export class ClockSources {
  /** The PLL's setting, whichever clock has it. */
  pll: ClockPlan['pll'];
  readonly notes: string[] = [];
  private readonly owners = new Map<string, string>();

  constructor(
    private readonly board: Board,
    mainPll: ClockPlan['pll'],
  ) {
    this.pll = mainPll;
    if (mainPll) this.owners.set('PLL', 'the main clock');
    if (board.clock.pin === OWN_OSCILLATOR) this.owners.set('fast oscillator', 'the main clock');
  }

  /** The rate that the chip really makes. */
  rateOf(wanted: Domain): number {
    if (wanted.source === 'pin') return wanted.hz;
    return wanted.source === 'pll' ? this.fromPll(wanted) : this.fromOscillator(wanted);
  }

  private fromPll(wanted: Domain): number {
    const { board } = this;
    if (chipOf(board).pllPad === undefined) this.refuse(wanted, `The ${board.title} has no PLL. Take it from a pin`);
    this.take('PLL', wanted);
    this.pll = planPll(board, wanted.hz);
    if (!this.pll)
      this.refuse(
        wanted,
        `The PLL gives ${OUTPUT_MHZ.min} to ${OUTPUT_MHZ.max} MHz from 10 MHz or more. Choose a rate in that range`,
      );
    const { hz } = this.pll;
    if (hz !== wanted.hz)
      this.notes.push(
        `The clock ${wanted.name} is ${megahertz(hz)}, as near as the PLL comes to ${megahertz(wanted.hz)}.`,
      );
    return hz;
  }

  private fromOscillator(wanted: Domain): number {
    if (!isUltraPlus(this.board))
      this.refuse(wanted, `The ${this.board.title}'s chip has no oscillator. Take it from a pin or the PLL`);
    if (![...FAST_OSCILLATOR_HZ, SLOW_OSCILLATOR_HZ].includes(wanted.hz)) {
      this.refuse(
        wanted,
        `The oscillators give ${listOf([...FAST_OSCILLATOR_HZ.map(megahertz), '10 kHz'])}. Choose one of those`,
      );
    }
    this.take(wanted.hz === SLOW_OSCILLATOR_HZ ? 'slow oscillator' : 'fast oscillator', wanted);
    return wanted.hz;
  }

  private take(source: string, wanted: Domain): void {
    const owner = this.owners.get(source);
    if (owner)
      this.refuse(
        wanted,
        `There is one ${source}, and ${owner} has it. Use that clock with m.tick(), or another source`,
      );
    this.owners.set(source, `the clock ${wanted.name}`);
  }

  private refuse({ name, origin }: Domain, reason: string): never {
    throw new DesignError(`The clock ${name} cannot be made. ${reason}.`, origin);
  }
}
