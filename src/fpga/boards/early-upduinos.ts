// The pins are those of upduino_v1.py and upduino_v2.py in amaranth-lang/amaranth-boards.
import { BARE_BOARD, header, OWN_OSCILLATOR, partsActive, SG48_FLASH, withFlash, type Board } from './board.js';

export const upduino1: Board = {
  ...BARE_BOARD,
  name: 'upduino1',
  title: 'UPduino v1',
  device: 'up5k',
  package: 'sg48',
  clock: { pin: OWN_OSCILLATOR, hz: 12_000_000 },
  connectors: {
    JP5: header('- - 23 25 26 27 32 35 31 37 34 43 36 42 38 28'),
    JP6: header('12 21 13 19 18 11 9 6 44 4 3 48 45 47 46 2'),
  },
  leds: partsActive('low', { RGB_RED: '41', RGB_GREEN: '39', RGB_BLUE: '40' }),
  ...withFlash(SG48_FLASH),
  warnings: [
    { text: "The clock is the chip's own oscillator, which can be 10% off: too much for a serial port, tones or VGA." },
  ],
};

export const upduino2: Board = {
  ...upduino1,
  name: 'upduino2',
  title: 'UPduino v2',
  clock: { pin: '12', hz: 12_000_000 },
  programmers: [['iceprog', '{bin}']],
  warnings: [{ text: 'Solder pin 12 to the pad J8 beside it. Without that, no clock reaches the FPGA.' }],
};
