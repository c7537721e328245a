// Reads the temperature from an LM75 ten times a second, and lights an LED above 25 °C.
import { bit, concat, design, fixed, hz, khz, module, ms, openDrain, output, range, unsigned, us } from 'markspace';
import { I2C_COMMAND, i2cMaster } from 'markspace/parts';
import { change, falling, first, rising, until, type Process, type Simulation } from 'markspace/simulator';

const ADDRESS = 0x48;
const CELSIUS = fixed(8, 8);

const STEPS = [
  { action: 'start', data: 0 },
  { action: 'write', data: ADDRESS << 1 },
  { action: 'write', data: 0 }, // The temperature register
  { action: 'start', data: 0 },
  { action: 'write', data: (ADDRESS << 1) | 1 },
  { action: 'read', data: 0 },
  { action: 'read_last', data: 0 },
  { action: 'stop', data: 0 },
] as const;

const thermometer = module('thermometer', { scl: openDrain(), sda: openDrain(), led: output(bit) }, (m, io) => {
  const bus = m.instance('bus', i2cMaster({ rate: khz(400) }), { scl: io.scl, sda: io.sda });
  const step = m.register('step', range(STEPS.length));
  const asking = m.register('asking', bit, 1);
  m.drive(bus.command.valid, asking);
  m.drive(bus.command.data, m.table('command', I2C_COMMAND, step, STEPS));
  m.when(m.tick('due', hz(10)), () => m.next(asking, 1));
  m.when(asking.and(bus.command.ready), () => {
    m.next(step, step.add(1).wrap(step.shape));
    m.when(step.eq(STEPS.length - 1), () => m.next(asking, 0));
  });

  const bytes = m.register('bytes', unsigned(16));
  m.when(bus.result.valid, () => m.next(bytes, concat(bytes.low(8), bus.result.data)));
  const celsius = m.delay('celsius', bytes.reinterpret(CELSIUS), { enable: asking.not() });
  m.drive(io.led, celsius.gt(25));
});

/** The sensor, which holds the clock low for a while before each byte that it sends. */
function* sensor(sim: Simulation, celsius: () => number): Process {
  const [scl, sda] = [sim.pin('scl').pullUp(), sim.pin('sda').pullUp()];
  const [clock, data] = [scl.driver('the sensor'), sda.driver('the sensor')];
  function* send(level: number): Process {
    if (level) data.release();
    else data.drive(0);
    yield rising(scl.level);
    yield falling(scl.level);
    data.release();
  }
  /** Gives nothing after a start or a stop. */
  function* receive(): Process<number | undefined> {
    let byte = 0;
    for (let place = 0; place < 8; place++) {
      yield until(scl.level, 0);
      yield rising(scl.level);
      byte = (byte << 1) | sda.level.get();
      if (yield first(falling(scl.level), change(sda.level))) return undefined;
    }
    return byte;
  }
  for (;;) {
    const byte = yield* receive();
    if (byte === undefined) continue;
    yield* send(0);
    if (byte !== ((ADDRESS << 1) | 1)) continue;
    for (const answer of [celsius(), celsius() * 256].map((part) => Math.floor(part) & 0xff)) {
      clock.drive(0);
      sim.start(function* () {
        yield us(40);
        clock.release();
      });
      for (let place = 7; place >= 0; place--) yield* send((answer >> place) & 1);
      yield* send(1);
    }
  }
}

export default design({
  name: 'i2c_sensor',
  top: thermometer,
  pins: {
    scl: { wire: "The sensor's SCL, with 4.7 kΩ to 3.3 V" },
    sda: { wire: "The sensor's SDA, with 4.7 kΩ to 3.3 V" },
  },
  *testbench(sim) {
    let celsius = 0;
    sim.start(sensor(sim, () => celsius));
    for (celsius of [21.5, 25.5, -4.25]) {
      yield ms(celsius === 21.5 ? 1 : 100);
      console.log(`Read ${sim.signal('celsius').get() / 256} °C, and the LED is ${sim.io.led.get() ? 'on' : 'off'}.`);
    }
  },
});
