// The pins are those of icesugar_nano.py in amaranth-lang/amaranth-boards.
import { BARE_BOARD, partsActive, pmod, SERIAL_BRIDGE_WIRING, serialBridge, withFlash, type Board } from './board.js';

export const icesugarNano: Board = {
  ...BARE_BOARD,
  name: 'icesugar-nano',
  title: 'iCESugar-nano',
  device: 'lp1k',
  package: 'cm36',
  clock: { pin: 'D1', hz: 12_000_000 },
  programmers: [['icesprog', '{bin}']],
  connectors: {
    PMOD3: pmod('B4 B5 E1 B1', 'C6 E3 C2 A1'),
    PMOD1: pmod('E2 D1 B1 A1'),
    PMOD2: pmod('B3 A3 B6 C5'),
  },
  leds: partsActive('high', { LED: 'B6' }),
  parts: serialBridge({ receive: 'A3', transmit: 'B3' }),
  ...withFlash({ select: 'D5', clock: 'E5', out: 'E4', in: 'F5' }),
  wiring: SERIAL_BRIDGE_WIRING,
};
