// A Verilog module inside a TypeScript design: the LED lights once the serial port has had the right password.
import { bit, design, input, module, output, unsigned, us } from 'markspace';
import { uartReceiver } from 'markspace/parts';
import { importVerilog } from 'markspace/verilog';

/** The CRC-32 of "123456789". */
const PASSWORD_CHECK = 0xcbf43926;

const crc32 = await importVerilog('crc.v', {
  top: 'crc',
  parameters: { WIDTH: 32, POLYNOMIAL: 0xedb88320 },
  ports: { rst_n: input(bit), valid: input(bit), data: input(unsigned(8)), check: output(unsigned(32)) },
});

const lock = module('lock', { uart_rx: input(bit), led: output(bit) }, (m, io) => {
  const { bytes } = m.instance('receiver', uartReceiver(), { rx: io.uart_rx });
  const { check } = m.instance('crc', crc32, { rst_n: m.reset.not(), ...bytes });
  m.drive(io.led, check.eq(PASSWORD_CHECK));
});

export default design({
  name: 'verilog_core',
  top: lock,
  *testbench(sim) {
    for (const byte of new TextEncoder().encode('123456789')) {
      for (let place = -1; place < 9; place++) {
        sim.io.uart_rx.set(place < 0 ? 0 : ((byte | 0x100) >> place) & 1);
        yield us(1e6 / 115_200);
      }
    }
    console.log(
      `The check is ${sim.signal('crc.check').get().toString(16)}, and the LED is ${sim.io.led.get() ? 'on' : 'off'}.`,
    );
  },
});
