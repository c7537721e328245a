import { expect, test } from 'vitest';
import { frameOf, Ps2Keyboard } from '../../../sim/ps2-keyboard.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, us } from '../../../src/language/hdl/index.js';
import { station } from '../../../src/radio/station/design.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { stationOnSamples } from '../../../sim/station/design.js';

/** A keyboard on two open-drain wires. It repeats `greeting` until it is reset, and sends no key until it is enabled. */
function plugIn(sim, greeting) {
  const [clock, data] = ['ps2_clock', 'ps2_data'].map((name) => {
    const [pin, driver] = [sim.pin(name), sim.pin(name).driver()];
    return { get: () => pin.level.get(), set: (level) => (level ? driver.release() : driver.drive(0)) };
  });
  const keys = new Ps2Keyboard({ clock, data });
  const commands = [];
  function* takeCommand() {
    const bits = [0];
    for (let edge = 0; edge <= 10; edge++) {
      if (edge === 10) data.set(0);
      clock.set(0);
      yield us(40);
      clock.set(1);
      if (edge < 10) bits.push(data.get());
      yield us(40);
    }
    data.set(1);
    const command = parseInt(bits.slice(1, 9).reverse().join(''), 2);
    expect(bits).toEqual(frameOf(command));
    commands.push(command);
    yield ms(1);
    yield* keys.sendBytes([0xfa]);
    if (command !== 0xff) return;
    yield ms(300);
    yield* keys.sendBytes([0xaa]);
  }
  const task = sim.start(function* () {
    for (let turn = 0; ; turn++) {
      if (clock.get() && !data.get()) yield* takeCommand();
      else if (greeting && commands.length === 0 && clock.get() && turn % 20 === 0) yield* keys.sendBits(greeting);
      yield ms(0.5);
    }
  });
  return { commands, keys, unplug: () => task.stop() };
}

test('the station resets and enables a keyboard at power-up, and each one that is plugged in later', () => {
  const sim = simulate(configure(stationOnSamples), { watch: ['uart_tx'] });
  const terminal = new SerialTerminal(sim);
  const withWrongParity = frameOf(0xaa).with(9, 0);
  for (const greeting of [undefined, frameOf(0xaa), withWrongParity]) {
    const { commands, keys, unplug } = plugIn(sim, greeting);
    sim.run(ms(500));
    unplug();
    sim.run(keys.type('\x03Stop\r'));
    sim.run(ms(5));
    expect([commands, terminal.take()]).toEqual([[0xff, 0xf4], 'CMD: STOP\r\n']);
  }
});

test('a config file may still leave the keyboard out', () => {
  const { signals } = configure(station, { pins: { ps2_clock: null, ps2_data: null } }).placement;
  expect(signals.filter(({ name }) => name.startsWith('ps2')).map(({ pads }) => pads)).toEqual([[], []]);
});
