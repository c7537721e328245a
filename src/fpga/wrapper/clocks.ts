// The wrapper's PLL, oscillators and resets.
import type { Domain } from '../../language/netlist/netlist.js';
import { OWN_OSCILLATOR, type Board } from '../boards/board.js';
import { FAST_OSCILLATOR_HZ, megahertz, type ClockPlan } from '../boards/clock.js';
import type { WrapperNames } from './names.js';

export interface WrapperClock {
  /** Absent for the main clock. */
  readonly domain?: Domain;
  readonly pll: ClockPlan['pll'];
  /** The name of the module that holds it in reset. */
  readonly resetModule: string;
}

/** The wires that carry a clock, and that tell when its reset is over. */
export interface ClockWires {
  readonly clock: string;
  readonly ready: string;
}

// A PLL on its own pad takes the board's clock, and can hand that on beside its own.
function passesBoardClock(clocks: readonly Omit<WrapperClock, 'resetModule'>[]): boolean {
  return clocks.some(({ domain, pll }) => domain && pll?.kind === 'pad');
}

export function clockWires(
  clocks: readonly Omit<WrapperClock, 'resetModule'>[],
  names: WrapperNames,
): Map<Domain | undefined, ClockWires> {
  const { own, ofClock } = names;
  const boardClock = passesBoardClock(clocks) ? own.board_clk : 'clk';
  return new Map(
    clocks.map(({ domain, pll }) => [
      domain,
      {
        clock: pll ? own.pll_clk : domain ? ofClock(domain, 'clk') : boardClock,
        ready: domain ? ofClock(domain, 'ready') : own.ready,
      },
    ]),
  );
}

export function clocksView(board: Board, clocks: readonly WrapperClock[], names: WrapperNames): object {
  const { own, ofClock } = names;
  const wires = clockWires(clocks, names);
  const pll = clocks.find((clock) => clock.pll)?.pll;
  const hasClockPin = board.clock.pin !== OWN_OSCILLATOR;
  const oscillator = (hz: number, name: string, clock: string): object => {
    const divider = FAST_OSCILLATOR_HZ.indexOf(hz);
    return { name, clock, rate: megahertz(hz), divider: divider >= 0 && divider.toString(2).padStart(2, '0') };
  };
  const passes = passesBoardClock(clocks);
  return {
    hasClockPin,
    oscillators: [
      ...(hasClockPin ? [] : [oscillator(board.clock.hz, own.oscillator, 'clk')]),
      ...clocks.flatMap(({ domain }) =>
        domain?.source === 'oscillator'
          ? [oscillator(domain.hz, ofClock(domain, 'oscillator'), ofClock(domain, 'clk'))]
          : [],
      ),
    ],
    pll: pll !== undefined && {
      ...pll,
      passes,
      cell: passes ? 'SB_PLL40_2_PAD' : `SB_PLL40_${pll.kind.toUpperCase()}`,
      input: pll.kind === 'pad' ? 'PACKAGEPIN' : 'REFERENCECLK',
      rates: `${megahertz(board.clock.hz)} to ${megahertz(pll.hz)}`,
    },
    resets: clocks.map(({ domain, pll: ownPll, resetModule }) => ({
      ...wires.get(domain),
      module: resetModule,
      name: domain ? ofClock(domain, 'power_on') : own.power_on,
      locked: ownPll ? own.pll_locked : "1'b1",
    })),
  };
}
