import { bit, input, module, output, outputRegister, unsigned } from 'markspace';
import { MODE } from './live-settings.js';

export const modeSwitch = module(
  'mode_switch',
  'Changes to the wanted mode once no transmitter is busy, so that no element is cut and no key stays down.',
  {
    wanted: input(MODE),
    busy: input(bit).describe('Any transmitter is.'),
    mode: outputRegister(MODE),
    settled: output(bit).describe('While it is low, no transmitter may start anything.'),
  },
  (m, io) => {
    const calmCycles = m
      .register('calm_cycles', unsigned(3))
      .describe('An element that began just before settled fell takes a few cycles to show in busy.');
    m.drive(io.settled, io.mode.eq(io.wanted));
    m.when(io.settled.or(io.busy), () => m.next(calmCycles, 0)).otherwise(() => {
      m.next(calmCycles, calmCycles.increment());
      m.when(calmCycles.all(), () => m.next(io.mode, io.wanted));
    });
  },
);
