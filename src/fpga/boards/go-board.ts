import {
  BARE_BOARD,
  flashPins,
  pmod,
  SERIAL_BRIDGE_WIRING,
  serialBridge,
  withMessageButtons,
  type Board,
  type Part,
} from './board.js';

const colour = (name: string, pins: string): Part[] =>
  pins.split(' ').map((pin, bit) => ({ name: `VGA_${name}${bit}`, pin }));
const digit = (name: string, pins: string): Part[] =>
  pins.split(' ').map((pin, segment) => ({ name: `${name}_${'ABCDEFG'[segment]}`, pin, active: 'low' }));
const namesOf = (parts: readonly Part[]): string[] => parts.map(({ name }) => name);

const RED = colour('RED', '36 37 40');
const GREEN = colour('GREEN', '29 30 33');
const BLUE = colour('BLUE', '28 41 42');
const DIGIT1 = digit('DIGIT1', '3 4 93 91 90 1 2');
const DIGIT2 = digit('DIGIT2', '100 99 97 95 94 8 96');

export const goBoard: Board = {
  ...BARE_BOARD,
  name: 'go-board',
  title: 'Go Board',
  device: 'hx1k',
  package: 'vq100',
  clock: { pin: '15', hz: 25_000_000 },
  programmers: [
    ['iceprog', '{bin}'],
    ['openFPGALoader', '-b', 'ice40_generic', '{bin}'],
  ],
  connectors: { PMOD: pmod('65 64 63 62', '78 79 80 81') },
  leds: [
    { name: 'LED1', pin: '56', active: 'high' },
    { name: 'LED2', pin: '57', active: 'high' },
    { name: 'LED3', pin: '59', active: 'high' },
    { name: 'LED4', pin: '60', active: 'high' },
  ],
  buttons: [
    { name: 'SW1', pin: '53', active: 'high' },
    { name: 'SW2', pin: '51', active: 'high' },
    { name: 'SW3', pin: '54', active: 'high' },
    { name: 'SW4', pin: '52', active: 'high' },
  ],
  parts: [
    ...serialBridge({ receive: '73', transmit: '74' }),
    { name: 'VGA_HSYNC', pin: '26' },
    { name: 'VGA_VSYNC', pin: '27' },
    ...RED,
    ...GREEN,
    ...BLUE,
    ...DIGIT1,
    ...DIGIT2,
  ],
  reserved: flashPins('45', '46', '48', '49'),
  flash: { select: '49', clock: '48', out: '45', in: '46' },
  wiring: withMessageButtons({
    ...SERIAL_BRIDGE_WIRING,
    vga_hsync: 'VGA_HSYNC',
    vga_vsync: 'VGA_VSYNC',
    vga_red: namesOf(RED),
    vga_green: namesOf(GREEN),
    vga_blue: namesOf(BLUE),
    segments: namesOf(DIGIT2),
    key_out: 'PMOD.1',
    ptt_out: 'PMOD.2',
    audio_out: 'PMOD.3',
    line_in: 'PMOD.4',
    stop_n: 'PMOD.4',
    dit_n: 'PMOD.7',
    dah_n: 'PMOD.8',
    start_n: 'PMOD.9',
    prog_n: 'PMOD.10',
    uos_n: 'PMOD.10',
    faster_n: 'SW1',
    slower_n: 'SW2',
    straight_n: 'SW3',
  }),
};
