import { bit, input, module, ms, named, outputRegister } from 'markspace';
import { KNOB, KNOB_LAST, KNOB_MIDDLE } from './channel-filters.js';

const REPEAT = ms(250);

export const spaceKnob = module(
  'space_knob',
  "The front panel's potentiometer as two buttons. A press is a step, holding repeats it, and both are the middle.",
  {
    up: input(bit).describe('These two are debounced.'),
    down: input(bit),
    position: outputRegister(KNOB, KNOB_MIDDLE),
  },
  (m, { up, down, position }) => {
    const held = m.wire('held', up.or(down));
    const centred = m.register('centred', bit);
    const step = m.wire('step', m.rose('pressed', held).or(m.tick('repeat', REPEAT, { run: held })));
    // The two buttons are never let go at the same moment.
    m.next(centred, up.and(down).or(centred.and(held)));
    m.when(centred, () => m.next(position, named({ KNOB_MIDDLE })))
      .elseWhen(step.and(up).and(position.ne(named({ KNOB_LAST }))), () => m.next(position, position.increment()))
      .elseWhen(step.and(down).and(position.ne(0)), () => m.next(position, position.decrement()));
  },
);
