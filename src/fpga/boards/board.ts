import type { Device } from './chips.js';

/**
 * A place for one wire: a connector position (`PMOD1A.3`), the name of a part on the board (`BTN1`), or a package pin
 * (`47`). A list gives one for each bit of a wide signal, bit 0 first, or several for one output to drive together.
 */
export type Positions = string | readonly string[];

/** Something soldered to a pin: an LED, a button, a display segment, a line of the serial bridge. */
export interface Part {
  readonly name: string;
  readonly pin: string;
  /** The level that lights it, or that it gives when pressed. Absent where the signal passes as it is. */
  readonly active?: 'high' | 'low';
}

/** An output that the board needs at a fixed level, whatever the design. */
export interface HeldPin {
  readonly name: string;
  readonly pin: string;
  readonly level: 0 | 1;
  readonly reason: string;
}

export interface Warning {
  readonly text: string;
  /** It applies only when one of these connectors, positions, parts or signals is in use. */
  readonly whenUsing?: readonly string[];
}

/** The pins of the flash that holds the bitstream. A design asks for them as FLASH_CS, FLASH_SCK, FLASH_MOSI and FLASH_MISO. */
export interface FlashPins {
  readonly select: string;
  readonly clock: string;
  readonly out: string;
  readonly in: string;
  /** Write protect and hold, where they reach the FPGA. */
  readonly heldHigh?: readonly string[];
}

export const SG48_FLASH: FlashPins = { select: '16', clock: '15', out: '14', in: '17' };

/** In place of the clock's pin, on a board that has only the chip's own oscillator. */
export const OWN_OSCILLATOR = 'HFOSC';

/** Plain data. Directions are as the FPGA sees them, and pins are package pins. */
export interface Board {
  /** As `--board` takes it. */
  readonly name: string;
  readonly title: string;
  readonly device: Device;
  readonly package: string;
  readonly clock: { readonly pin: string; readonly hz: number };
  /** Commands that load a bitstream, best first. The argument `{bin}` stands for the file. */
  readonly programmers: readonly (readonly string[])[];
  /** Each connector's pins from position 1 on. Anything that is no package pin, such as `GND`, is a label. */
  readonly connectors: Readonly<Record<string, readonly string[]>>;
  /** In the order in which lamps take them. */
  readonly leds: readonly Part[];
  readonly buttons: readonly Part[];
  /** Parts that only `wiring` or a user puts a signal on. */
  readonly parts: readonly Part[];
  /** Pins that no signal may take, with what each belongs to. */
  readonly reserved: Readonly<Record<string, string>>;
  readonly held: readonly HeldPin[];
  readonly flash?: FlashPins;
  /** What the user has to know once the bitstream is loaded. */
  readonly afterFlashing?: string;
  /** Where a signal goes in every design that has it. Signals that share a position are never both outputs to a radio. */
  readonly wiring: Readonly<Record<string, Positions>>;
  /** Where a signal goes when its place in `wiring` is taken. */
  readonly secondChoices: Readonly<Record<string, Positions>>;
  /** For signals that `wiring` lacks. There are two lists, so that a switch wired for one design never shorts an output of another. */
  readonly spareInputs: readonly string[];
  readonly spareOutputs: readonly string[];
  readonly warnings: readonly Warning[];
}

/** What a board has none of unless it says so. */
export const BARE_BOARD = {
  programmers: [],
  connectors: {},
  leds: [],
  buttons: [],
  parts: [],
  reserved: {},
  held: [],
  wiring: {},
  secondChoices: {},
  spareInputs: [],
  spareOutputs: [],
  warnings: [],
} satisfies Partial<Board>;

/** A Pmod port in Digilent's numbering, from the four signal pins of each row. */
export function pmod(...rows: readonly string[]): string[] {
  return rows.flatMap((row) => [...row.split(' '), 'GND', '3V3']);
}

export function positions(connector: string, ...numbers: readonly number[]): string[] {
  return numbers.map((number) => `${connector}.${number}`);
}

export function flashPins(...pins: readonly string[]): Record<string, string> {
  return Object.fromEntries(pins.map((pin) => [pin, 'the configuration flash']));
}

/** A board's `flash`, with its pins kept from other uses. */
export function withFlash(flash: FlashPins, reserved: Board['reserved'] = {}): Pick<Board, 'flash' | 'reserved'> {
  const { heldHigh = [], ...pins } = flash;
  return { flash, reserved: { ...flashPins(...Object.values(pins), ...heldHigh), ...reserved } };
}

/** LEDs or buttons from their names and pins, such as `{ LED1: '56' }`. */
export function partsActive(active: Part['active'], pins: Readonly<Record<string, string>>): Part[] {
  return Object.entries(pins).map(([name, pin]) => ({ name, pin, active }));
}

/** A connector from its pins in order, with a dash for each position that is no pin of the FPGA. */
export function header(pins: string): string[] {
  return pins.split(' ').map((pin) => (pin === '-' ? '' : pin));
}

export const SERIAL_BRIDGE_WIRING = { uart_rx: 'USB_RX', uart_tx: 'USB_TX' };

export function serialBridge({ receive, transmit }: { readonly receive: string; readonly transmit: string }): Part[] {
  return [
    { name: SERIAL_BRIDGE_WIRING.uart_rx, pin: receive },
    { name: SERIAL_BRIDGE_WIRING.uart_tx, pin: transmit },
  ];
}

/** Plug J2 of a Pmod VGA: four bits of green on the top row, and the two syncs below. */
export function vgaWiring(connector: string): Board['wiring'] {
  return { vga_green: positions(connector, 1, 2, 3, 4), vga_hsync: `${connector}.7`, vga_vsync: `${connector}.8` };
}

/** The input row of a Pmod I2S2, on four positions from `first` on. */
export function i2sWiring(connector: string, first: number): Board['wiring'] {
  const signals = ['i2s_mclk', 'i2s_lrck', 'i2s_sclk', 'i2s_data'];
  return Object.fromEntries(signals.map((signal, step) => [signal, `${connector}.${first + step}`]));
}

/** A Pmod PS/2 in the row that starts at `first`. */
export function ps2Wiring(connector: string, first: number): Board['wiring'] {
  return { ps2_data: `${connector}.${first}`, ps2_clock: `${connector}.${first + 2}` };
}

/** Everything that goes to the radio and the paddles, on one Pmod port. */
export function radioWiring(connector: string): Board['wiring'] {
  return {
    key_out: `${connector}.1`,
    ptt_out: `${connector}.2`,
    fsk_out: `${connector}.3`,
    audio_out: `${connector}.4`,
    // The receiver arrives either as audio or, from a demodulator outside, as a line.
    audio_in: `${connector}.7`,
    line_in: `${connector}.7`,
    dit_n: `${connector}.8`,
    audio_feedback: `${connector}.9`,
    dah_n: `${connector}.10`,
  };
}

/** Adds the Hell sender's four message buttons, on the keyer's contacts: they key too, so they need pins as safe. */
export function withMessageButtons(wiring: Board['wiring']): Board['wiring'] {
  const { start_n, prog_n, dit_n, dah_n } = wiring;
  return { ...wiring, message1_n: start_n, message2_n: prog_n, message3_n: dit_n, message4_n: dah_n };
}
