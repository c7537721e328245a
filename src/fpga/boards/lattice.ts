// Lattice's evaluation boards. The pins are those of the files of the same names in amaranth-lang/amaranth-boards.
import {
  BARE_BOARD,
  header,
  partsActive,
  pmod,
  SERIAL_BRIDGE_WIRING,
  serialBridge,
  SG48_FLASH,
  withFlash,
  type Board,
} from './board.js';

export const up5kBreakout: Board = {
  ...BARE_BOARD,
  name: 'ice40-up5k-b-evn',
  title: 'iCE40 UltraPlus Breakout Board',
  device: 'up5k',
  package: 'sg48',
  clock: { pin: '35', hz: 12_000_000 },
  programmers: [['iceprog', '{bin}']],
  // J3.3 is left out: the source gives it the same pin as J3.5.
  connectors: {
    J2: header('- - 23 - 25 - 26 36 27 42 32 38 31 28 37 15 34 - 43 -'),
    J3: header('- 12 - 21 3 13 48 20 45 19 47 18 44 11 46 10 2 9 - 6'),
  },
  leds: partsActive('low', { RGB_RED: '41', RGB_GREEN: '40', RGB_BLUE: '39' }),
  parts: partsActive('low', { SW1: '23', SW2: '25', SW3: '34', SW4: '43' }),
  ...withFlash(SG48_FLASH),
  spareInputs: ['SW1', 'SW2', 'SW3', 'SW4'],
  warnings: [{ text: 'Jumper J51 must be closed, as it is when shipped: the clock comes through it.' }],
};

export const hx1kBlink: Board = {
  ...BARE_BOARD,
  name: 'ice40-hx1k-blink-evn',
  title: 'iCEblink40-HX1K',
  device: 'hx1k',
  package: 'vq100',
  clock: { pin: '13', hz: 3_300_000 },
  programmers: [['iCEburn', '-evw', '{bin}']],
  connectors: {
    J1: pmod('10 9 8 7', '4 3 2 1'),
    J5: pmod('40 42 62 64', '37 41 63 45'),
    J6: pmod('25 24 21 20', '26 27 28 33'),
  },
  leds: partsActive('high', { LED1: '59', LED2: '56', LED3: '53', LED4: '51' }),
  parts: partsActive(undefined, { TOUCH1: '60', TOUCH2: '57', TOUCH3: '54', TOUCH4: '52' }),
  ...withFlash({ select: '49', clock: '48', out: '45', in: '46' }),
};

export const hx8kBreakout: Board = {
  ...BARE_BOARD,
  name: 'ice40-hx8k-b-evn',
  title: 'iCE40-HX8K Breakout Board',
  device: 'hx8k',
  package: 'ct256',
  clock: { pin: 'J3', hz: 12_000_000 },
  programmers: [['iceprog', '-S', '{bin}']],
  // J1 is left out: most of its pins also reach the LEDs or the serial bridge.
  connectors: {
    J2: header(
      '- - - R15 P16 P15 - - N16 M15 M16 L16 K15 K16 - - K14 J14 G14 F14 ' +
        'J15 H14 - - H16 G15 G16 F15 F16 E14 - - E16 D15 D16 D14 C16 B16 - -',
    ),
    J3: header(
      'R16 - T15 T16 T13 T14 - - N12 P13 N10 M11 T11 P10 - - T10 R10 P8 P9 ' +
        'T9 R9 - - T7 T8 T6 R6 T5 R5 - - R3 R4 R2 T3 T1 T2 - -',
    ),
    J4: header(
      '- - - R1 P1 P2 - - N3 N2 M2 M1 L3 L1 - - K3 K1 J2 J1 H2 J3 - - G2 H1 F2 G1 E2 F1 - - D1 D2 C1 C2 B1 B2 - -',
    ),
  },
  leds: partsActive('high', {
    LED1: 'C3',
    LED2: 'B3',
    LED3: 'C4',
    LED4: 'C5',
    LED5: 'A1',
    LED6: 'A2',
    LED7: 'B4',
    LED8: 'B5',
  }),
  parts: serialBridge({ receive: 'B10', transmit: 'B12' }),
  ...withFlash(
    { select: 'R12', clock: 'R11', out: 'P12', in: 'P11' },
    { B13: 'the serial bridge, which drives it', A16: 'the serial bridge, which drives it' },
  ),
  wiring: SERIAL_BRIDGE_WIRING,
  warnings: [
    { text: "The bitstream goes into the chip's own memory, and is gone at power-off. Set the jumpers for CRAM." },
  ],
};
