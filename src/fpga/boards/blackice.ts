// The pins are those of blackice.py and blackice_ii.py in amaranth-lang/amaranth-boards.
import { BARE_BOARD, partsActive, pmod, SERIAL_BRIDGE_WIRING, serialBridge, type Board } from './board.js';

const SRAM_ADDRESS = '137 138 139 141 142 42 43 44 73 74 75 76 115 116 117 118 119 78';

const numbered = (name: string, pins: string): Record<string, string> =>
  Object.fromEntries(pins.split(' ').map((pin, bit) => [`${name}${bit}`, pin]));

function blackIceWith(sram: Record<string, string>, pmod13: string): Omit<Board, 'name' | 'title'> {
  return {
    ...BARE_BOARD,
    device: 'hx4k',
    package: 'tq144',
    clock: { pin: '129', hz: 100_000_000 },
    programmers: [['cp', '{bin}', '/dev/ttyACM0']],
    // PMOD1 is left out: it shares its pins with the serial bridge.
    connectors: {
      PMOD3: pmod('105 102 99 97', '104 101 98 96'),
      PMOD5: pmod('143 114 112 107', '144 113 110 106'),
      PMOD7: pmod('10 9 2 1', '8 7 4 3'),
      PMOD9: pmod('20 19 16 15', '18 17 12 11'),
      PMOD11: pmod('34 33 22 21', '32 31 26 25'),
      PMOD13: pmod(pmod13),
    },
    leds: partsActive('high', { LED_BLUE: '71', LED_GREEN: '67', LED_ORANGE: '68', LED_RED: '70' }),
    buttons: partsActive('low', { BTN1: '63', BTN2: '64' }),
    parts: [
      ...serialBridge({ receive: '88', transmit: '85' }),
      ...partsActive('low', { SW1: '37', SW2: '38', SW3: '39', SW4: '41' }),
      ...partsActive(undefined, { ...sram, SRAM_WE_N: '120', ...numbered('SRAM_A', SRAM_ADDRESS) }),
    ],
    wiring: SERIAL_BRIDGE_WIRING,
    warnings: [{ text: 'The clock is 100 MHz, which few designs reach. Ask for a slower one with clockHz.' }],
  };
}

export const blackIce: Board = {
  name: 'blackice',
  title: 'BlackIce',
  ...blackIceWith(
    {
      SRAM_CS_N: '136',
      SRAM_OE_N: '45',
      ...numbered('SRAM_D', '135 134 130 128 125 124 122 121 61 60 56 55 52 49 48 47'),
    },
    '29 28 24 23',
  ),
};

export const blackIceII: Board = {
  name: 'blackice-ii',
  title: 'BlackIce II',
  ...blackIceWith(
    {
      SRAM_CS_N: '23',
      SRAM_OE_N: '29',
      SRAM_LB_N: '24',
      SRAM_UB_N: '28',
      ...numbered('SRAM_D', '136 135 134 130 125 124 122 121 62 61 60 56 55 48 47 45'),
    },
    '37 38 39 41',
  ),
};
