// BAS-2 at each stage of its building, wired from the product's own modules, and the finished design.
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { Teleprinter } from '../../../sim/teleprinter.js';
import { addressCounter } from '../../../src/radio/bas2/address-counter.js';
import { codeRom } from '../../../src/radio/bas2/code-rom.js';
import { baudTick, bitsPerSecond, dividers } from '../../../src/radio/bas2/dividers.js';
import { screenWriter } from '../../../src/radio/bas2/screen-writer.js';
import { shiftLatch } from '../../../src/radio/bas2/shift-latch.js';
import { shiftRegister } from '../../../src/radio/bas2/shift-register.js';
import { stopBitCheck } from '../../../src/radio/bas2/stop-bit-check.js';
import { ikunullius } from '../../../src/radio/ikunullius/ikunullius.js';
import { SCREEN_ADDRESS, screenInputs } from '../../../src/radio/ikunullius/screen-bus.js';
import { bas2 } from '../../../src/radio/bas2/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { bit, cycles, input, module, ms, output, unsigned } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';

/** The iCEBreaker's clock with video. */
export const CLOCK_HZ = 25_125_000;
export const LAST_ADDRESS = 1023;

const contact = input(bit, { idle: 0 });
const PANEL = { force_letters: contact, force_figures: contact, home: contact, address: output(SCREEN_ADDRESS) };
const VGA = { hsync: output(bit), vsync: output(bit), green: output(bit) };

function board(ports, body) {
  const halfBuilt = module('half_built', { ...ports, vga: VGA }, (m, io) => {
    const write = body(m, io);
    m.instance('screen', ikunullius, { write, ...io.vga });
    if (io.address) m.drive(io.address, write.address);
  });
  return simulate(halfBuilt, { clockHz: CLOCK_HZ, watch: [SCREEN_MEMORY, ...(ports.address ? ['address'] : [])] });
}

/** The screen's 40 ms signal, which the article calls y. */
const signalY = (m) => m.tick('y', ms(40));

function romAndLatch(m, { force_letters, force_figures }, data_valid, baudot) {
  const rom = m.instance('code_rom', codeRom('us'), { data_valid, baudot });
  const { decoded, ltrs, figs, space, figures } = rom;
  m.instance('shift_latch', shiftLatch, { decoded, ltrs, figs, space, uos: 0, force_letters, force_figures, figures });
  return { request: decoded, code: rom.code };
}

function withoutErasing(m, io, write) {
  const { address } = m.instance('address_counter', addressCounter, { advance: write.request, home: io.home });
  return { ...write, address };
}

export const screenAlone = () => board({ write: screenInputs }, (m, io) => io.write);

export function writePlace(sim, address, code) {
  const { write } = sim.io;
  write.address.set(address);
  write.code.set(code);
  write.request.set(1);
  sim.run(cycles(1));
  write.request.set(0);
}

export const romAlone = (figures) =>
  board({ baudot: input(unsigned(5)) }, (m, { baudot }) => {
    const { decoded, code } = m.instance('code_rom', codeRom('us'), { data_valid: signalY(m), baudot, figures });
    return { request: decoded, code, address: LAST_ADDRESS };
  });

export const withShiftLatch = (baudot) =>
  board(PANEL, (m, io) => ({ ...romAndLatch(m, io, signalY(m), baudot), address: LAST_ADDRESS }));

/** `strobe` is `y`, or an output of the dividers. */
export const withAddressCounter = (baudot, strobe) =>
  board({ ...PANEL, hold: contact }, (m, io) => {
    const dataValid =
      strobe === 'y'
        ? signalY(m)
        : m.instance('dividers', dividers, { tick: baudTick(m, 'classic'), hold: io.hold })[strobe];
    return withoutErasing(m, io, romAndLatch(m, io, dataValid, baudot));
  });

/** The shift register is clocked by hand, and keeps what it is loaded with. */
export const withShiftRegister = () =>
  board({ ...PANEL, line: input(bit, { idle: 1 }), shift: contact }, (m, io) => {
    const { baudot } = m.instance('shift_register', shiftRegister, { line: io.line, bit_clock: io.shift });
    const { bit_clock } = m.instance('dividers', dividers, { tick: baudTick(m, 'classic') });
    return withoutErasing(m, io, romAndLatch(m, io, bit_clock, baudot));
  });

/** It samples its line, but does not wait for a mark and ignores the printable flag. */
export const withSampling = ({ erases, checksStopBit }) =>
  board({ ...PANEL, line: input(bit, { idle: 1 }) }, (m, io) => {
    const tick = baudTick(m, 'classic');
    const { idle, bit_clock, complete, baudot } = m.instance('shift_register', shiftRegister, { line: io.line });
    const { stop_sample } = m.instance('dividers', dividers, { tick, hold: idle, bit_clock });
    const line = checksStopBit ? io.line : 1;
    const { data_valid } = m.instance('stop_bit_check', stopBitCheck, { line, complete, stop_sample });
    const write = romAndLatch(m, io, data_valid, baudot);
    if (!erases) return withoutErasing(m, io, write);
    const characters = { valid: write.request, data: write.code };
    return m.instance('screen_writer', screenWriter, { tick, characters, home: io.home }).screen;
  });

/** The design, with a teleprinter on its line and a terminal on its serial port. Line 1 has been erased. */
export function finished(settings = {}, { board: name = 'icebreaker', probes = [], ...sending } = {}) {
  const configured = configure(bas2, { board: name, settings });
  const { video, baud } = configured.settings;
  const sim = simulate(configured, { watch: ['uart_tx', 'figures_led', ...(video ? [SCREEN_MEMORY] : []), ...probes] });
  const teleprinter = new Teleprinter(sim.io.line_in, {
    ...configured.settings,
    baud: bitsPerSecond(baud),
    ...sending,
  });
  const terminal = new SerialTerminal(sim);
  sim.run(ms(20));
  return {
    sim,
    terminal,
    teleprinter,
    type: (text) => sim.run(teleprinter.type(text)),
    send: (...codes) => sim.run(teleprinter.sendCodes(codes)),
  };
}

/** Holds an input at a level for a while, and puts it back. */
export function hold(sim, signal, level, duration) {
  signal.set(level);
  sim.run(duration);
  signal.set(1 - level);
}

/** A list that fills with the times of a signal's rising edges, in seconds. */
export function pulsesOf(sim, path) {
  const times = [];
  sim.signal(path).onChange((level, cycle) => level && times.push(cycle / sim.clockHz));
  return times;
}

export const rateOf = (times) => (times.length - 1) / (times.at(-1) - times[0]);
