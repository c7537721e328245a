import { bit, concat, constant, input, module, output, outputRegister, range } from 'markspace';
import { BYTE } from 'markspace/parts';
import { FLASH_COMMANDS, SETTINGS_AREA } from './layout.js';
import { flashWatcher } from './watcher.js';

const CODES = Object.values(FLASH_COMMANDS);
const CYCLES_IN_BIT = 4;

export const flashPins = {
  cs_n: output(bit),
  sck: output(bit),
  mosi: output(bit),
  miso: input(bit, { idle: 1 }),
};

export const flashPort = module(
  'flash_port',
  'Exchanges bytes with the configuration flash. Of the first three after it is selected, the program gives only a ' +
    "command's number and a place within the settings' sectors, so no fault of the program can harm the bitstream.",
  {
    start: input(bit).describe('Selects the flash if need be, and starts a byte, unless one is under way.'),
    data: input(BYTE),
    finish: input(bit).describe('Lets the flash go, unless a byte is under way.'),
    busy: outputRegister(bit),
    received: outputRegister(BYTE),
    pins: { ...flashPins, cs_n: outputRegister(bit, 1) },
  },
  (m, io) => {
    const { pins, busy, received: shifter } = io;
    const step = m.register('step', range(BYTE.width * CYCLES_IN_BIT));
    const place = m.machine('place', ['command', 'high', 'middle', 'rest']);
    const padded = Array.from({ length: 8 }, (_, at) => CODES[at] ?? FLASH_COMMANDS.status);
    const inArea = io.data.low(Math.log2(SETTINGS_AREA.bytes) - BYTE.width);
    const load = (byte: Parameters<typeof m.next>[1], next: 'high' | 'middle' | 'rest') => (): void => {
      m.next(shifter, byte);
      m.next(place, next);
    };

    m.drive(pins.sck, step.bit(1));
    m.drive(pins.mosi, shifter.high(1));
    m.when(busy, () => {
      m.next(step, step.increment());
      m.next(busy, step.all().not());
      m.when(step.low(2).all(), () => m.next(shifter, concat(shifter, pins.miso).low(BYTE.width)));
    })
      .elseWhen(io.start, () => {
        m.next(busy, 1);
        m.next(pins.cs_n, 0);
        m.match(place, {
          command: load(m.table('code', BYTE, io.data.low(3), padded), 'high'),
          high: load(constant(SETTINGS_AREA.start >> 16, BYTE), 'middle'),
          middle: load(inArea, 'rest'),
          rest: load(io.data, 'rest'),
        });
      })
      .elseWhen(io.finish, () => {
        m.next(pins.cs_n, 1);
        m.next(place, 'command');
      });
    m.instance('watcher', flashWatcher, { cs_n: pins.cs_n, sck: pins.sck, mosi: pins.mosi });
  },
);
