// Sends a text from the configuration flash to the serial port. Put it there with: iceprog -o 1M text.txt
import { bit, design, input, module, ms, output } from 'markspace';
import { spiFlash, uartTransmitter } from 'markspace/parts';
import { rising } from 'markspace/simulator';
import { flashChip } from './flash-model.js';

const TEXT_ADDRESS = 0x10_0000;
const TEXT_BYTES = 22;

const ports = {
  flash: { cs_n: output(bit), sck: output(bit), mosi: output(bit), miso: input(bit, { synchronous: true }) },
  uart_tx: output(bit),
};

const reader = module('reader', ports, (m, io) => {
  const flash = m.instance('flash', spiFlash(), io.flash);
  const asked = m.register('asked', bit);
  m.when(flash.request.ready, () => m.next(asked, 1));
  m.drive(flash.request.valid, asked.not());
  m.drive(flash.request.data, { operation: 'read', address: TEXT_ADDRESS, length: TEXT_BYTES });
  m.connect(flash.read, m.instance('serial', uartTransmitter(), { tx: io.uart_tx }).bytes);
});

export default design({
  name: 'flash_reader',
  top: reader,
  pins: {
    flash_cs_n: { at: 'FLASH_CS' },
    flash_sck: { at: 'FLASH_SCK' },
    flash_mosi: { at: 'FLASH_MOSI' },
    flash_miso: { at: 'FLASH_MISO' },
  },
  *testbench(sim) {
    const memory = new Uint8Array(2 * TEXT_ADDRESS).fill(0xff);
    memory.set(new TextEncoder().encode('Greetings from flash.\n'), TEXT_ADDRESS);
    const { flash_cs_n: cs_n, flash_sck: sck, flash_mosi: mosi, flash_miso: miso } = sim.io;
    sim.start(flashChip({ cs_n, sck, mosi, miso }, memory));
    let text = '';
    const [valid, data] = [sim.signal('flash.read_valid'), sim.signal('flash.read_data')];
    sim.start(function* () {
      for (;;) {
        yield rising(valid);
        text += String.fromCharCode(data.get());
      }
    });
    yield ms(3);
    console.log(text.trimEnd());
  },
});
