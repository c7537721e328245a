// Change anything. Mistakes show at their line, and the Verilog and the waveforms follow as you type.
import { bit, design, input, module, output, unsigned, us } from 'markspace';

const ports = { button: input(bit), led: output(bit) };

const dimmer = module('dimmer', 'Each press makes the LED brighter.', ports, (m, io) => {
  const phase = m.register('phase', unsigned(4));
  const level = m.register('level', unsigned(4), 2);
  const pressed = m.rose('pressed', m.synchronise('held', io.button));

  m.next(phase, phase.increment());
  m.when(pressed, () => m.next(level, level.add(4).saturate(level.shape)));
  m.drive(io.led, phase.lt(level));

  m.assert('never_dark', level.ne(0));
  m.cover('full_brightness', level.all());
});

export default design({
  name: 'dimmer',
  top: dimmer,
  *testbench(sim) {
    for (const level of [0, 1, 0, 1, 0]) {
      sim.io.button.set(level);
      yield us(2);
    }
  },
});
