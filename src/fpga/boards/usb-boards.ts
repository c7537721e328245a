// Boards whose FPGA is on the USB lines, with a bootloader in their flash. The pins are those of the files of the
// same names in amaranth-lang/amaranth-boards.
import { BARE_BOARD, partsActive, pmod, SG48_FLASH, withFlash, type Board, type FlashPins } from './board.js';

const FOMU_FLASH: FlashPins = { select: 'C1', clock: 'D1', out: 'F1', in: 'E1' };

function onUsb(flash: FlashPins, [plus, minus, pullUp]: readonly string[]): Pick<Board, 'flash' | 'reserved' | 'held'> {
  return {
    ...withFlash(flash, { [plus]: 'the USB port', [minus]: 'the USB port' }),
    held: [{ name: 'usb_pull_up', pin: pullUp, level: 0, reason: 'Keeps the computer from looking for a USB device' }],
  };
}

export const icebreakerBitsy: Board = {
  ...BARE_BOARD,
  name: 'icebreaker-bitsy',
  title: 'iCEBreaker Bitsy',
  device: 'up5k',
  package: 'sg48',
  clock: { pin: '35', hz: 12_000_000 },
  programmers: [['dfu-util', '-d', ',1d50:6146', '-a', '0', '-R', '-D', '{bin}']],
  connectors: {
    PMOD1: pmod('47 48 4 9', '44 45 3 10'),
    PMOD2: pmod('43 32 26 28', '36 31 27 34'),
    PMOD3: pmod('23 12 13 11', '25 21 20 46'),
  },
  leds: partsActive('low', { LEDR: '25', LEDG: '6', RGB_RED: '39', RGB_GREEN: '40', RGB_BLUE: '41' }),
  buttons: partsActive('low', { BTN_N: '2' }),
  ...onUsb({ ...SG48_FLASH, heldHigh: ['18', '19'] }, ['42', '38', '37']),
};

const FOMU = {
  ...BARE_BOARD,
  device: 'up5k',
  package: 'uwg30',
  programmers: [['dfu-util', '-D', '{bin}']],
} satisfies Partial<Board>;

export const fomuHacker: Board = {
  ...FOMU,
  name: 'fomu-hacker',
  title: 'Fomu Hacker',
  clock: { pin: 'F5', hz: 48_000_000 },
  connectors: { PAD: ['F4', 'E5', 'E4', 'F2'] },
  leds: partsActive('low', { RGB_RED: 'C5', RGB_GREEN: 'B5', RGB_BLUE: 'A5' }),
  ...onUsb(FOMU_FLASH, ['A4', 'A2', 'D5']),
};

export const fomuPvt: Board = {
  ...FOMU,
  name: 'fomu-pvt',
  title: 'Fomu',
  clock: { pin: 'F4', hz: 48_000_000 },
  connectors: { PAD: ['E4', 'D5', 'E5', 'F5'] },
  leds: partsActive('low', { RGB_RED: 'B5', RGB_GREEN: 'A5', RGB_BLUE: 'C5' }),
  ...onUsb(FOMU_FLASH, ['A1', 'A2', 'A4']),
};
