import { bit, module, output } from 'markspace';
import { tunableDemodulator } from './matched.js';
import { tuningIndicator } from '../superline/tuning-indicator.js';

/** The matched demodulator with the tuning indicator. `matchedSteps` gives the values of its step ports. */
export function matchedReceiver(options: { slowestBaud: number }) {
  const demodulator = tunableDemodulator(options);
  const { mark_level, space_level: _, ...ports } = demodulator.ports;
  return module(
    'matched_receiver',
    'The matched demodulator with the tuning indicator.',
    { ...ports, mark_lamp: output(bit), space_lamp: output(bit) },
    (m, { mark_lamp, space_lamp, ...io }) => {
      const levels = m.instance('demodulator', demodulator, io);
      m.instance('indicator', tuningIndicator(mark_level.shape, 2), {
        mark_level: levels.mark_level,
        space_level: levels.space_level,
        strobe: io.strobe,
        mark: mark_lamp,
        space: space_lamp,
      });
    },
  );
}
