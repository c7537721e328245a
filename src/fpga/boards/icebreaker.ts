import {
  BARE_BOARD,
  flashPins,
  i2sWiring,
  pmod,
  positions,
  ps2Wiring,
  radioWiring,
  SERIAL_BRIDGE_WIRING,
  serialBridge,
  SG48_FLASH,
  vgaWiring,
  withMessageButtons,
  type Board,
} from './board.js';

export const icebreaker: Board = {
  ...BARE_BOARD,
  name: 'icebreaker',
  title: 'iCEBreaker',
  device: 'up5k',
  package: 'sg48',
  clock: { pin: '35', hz: 12_000_000 },
  programmers: [
    ['iceprog', '{bin}'],
    ['openFPGALoader', '-b', 'ice40_generic', '{bin}'],
  ],
  connectors: {
    PMOD1A: pmod('4 2 47 45', '3 48 46 44'),
    PMOD1B: pmod('43 38 34 31', '42 36 32 28'),
    PMOD2: pmod('27 25 21 19', '26 23 20 18'),
  },
  leds: [
    { name: 'LEDR', pin: '11', active: 'low' },
    { name: 'LEDG', pin: '37', active: 'low' },
    { name: 'LED1', pin: '26', active: 'high' },
    { name: 'LED2', pin: '27', active: 'high' },
    { name: 'LED3', pin: '25', active: 'high' },
    { name: 'LED4', pin: '23', active: 'high' },
    { name: 'LED5', pin: '21', active: 'high' },
  ],
  buttons: [
    { name: 'BTN_N', pin: '10', active: 'low' },
    { name: 'BTN1', pin: '20', active: 'high' },
    { name: 'BTN2', pin: '19', active: 'high' },
    { name: 'BTN3', pin: '18', active: 'high' },
  ],
  parts: [
    ...serialBridge({ receive: '6', transmit: '9' }),
    // Not every revision has this LED fitted.
    { name: 'RGB_RED', pin: '39', active: 'low' },
    { name: 'RGB_GREEN', pin: '40', active: 'low' },
    { name: 'RGB_BLUE', pin: '41', active: 'low' },
  ],
  reserved: flashPins('12', '13', '14', '15', '16', '17'),
  flash: { ...SG48_FLASH, heldHigh: ['12', '13'] },
  wiring: withMessageButtons({
    ...SERIAL_BRIDGE_WIRING,
    ...radioWiring('PMOD1A'),
    ...vgaWiring('PMOD1B'),
    ...i2sWiring('PMOD2', 7),
    ...ps2Wiring('PMOD2', 7),
    start_n: 'PMOD1B.9',
    prog_n: 'PMOD1B.10',
    // A switch stays closed, so none shares the pin of START.
    reverse_n: 'PMOD1B.10',
    uos_n: 'PMOD1B.10',
    // Nothing that keys is on a snap-off button, which floats once that section is broken off.
    stop_n: 'BTN_N',
    faster_n: 'BTN1',
    slower_n: 'BTN2',

    segments: [...positions('PMOD1B', 1, 2, 3, 4, 7, 8), 'PMOD1A.9'],
  }),
  // A Pmod I2S2 frees the two pins of the plain audio input.
  secondChoices: ps2Wiring('PMOD1A', 7),
  warnings: [
    {
      whenUsing: ['PMOD2'],
      text: 'PMOD2 shares its pins with the LEDs and buttons of the snap-off section. Break that off before you plug anything in, and until then do not press its buttons.',
    },
    {
      whenUsing: ['BTN1', 'BTN2', 'BTN3'],
      text: 'BTN1 to BTN3 are on the snap-off section. If yours is broken off, their pins float: move those signals or leave them out.',
    },
    {
      whenUsing: ['vga_hsync'],
      text: 'A Pmod VGA has two plugs. Connect only its J2 to PMOD1B, through a cable, so that J1 stays off PMOD1A.',
    },
  ],
};
