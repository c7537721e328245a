import { describe, expect, test } from 'vitest';
import { LISTENER_RATE_HZ } from '../../../sim/audio-listener.js';
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { rttySignal } from '../../../sim/radio/rtty-signal.js';
import { Random } from '../../../sim/random.js';
import { station } from '../../../src/radio/station/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms } from '../../../src/language/hdl/index.js';
import { signalOf } from '../../helpers/rtty.js';
import { readMemory, screenOf } from '../../helpers/screen.js';
import { BRISK, F, morseText, pulsesOf, rttyText, stationBench } from '../../helpers/station.js';
import { recordAudio } from '../../helpers/record-audio.js';

const STATUS = 'RTTY BAUD=45.45 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON';
const nothingKeyed = ({ key, ptt, fsk }) => [...key, ...ptt, ...fsk].length === 0;

/** From the rising zero crossings in the last `seconds` of the samples. */
function pitchOf(samples, seconds) {
  const tail = samples.subarray(-seconds * LISTENER_RATE_HZ);
  const crossings = [...tail.keys()]
    .filter((at) => tail[at - 1] < 0 && tail[at] >= 0)
    .map((at) => at - tail[at] / (tail[at] - tail[at - 1]));
  return ((crossings.length - 1) * LISTENER_RATE_HZ) / (crossings.at(-1) - crossings[0]);
}

describe('the command line', () => {
  test('each setting shows in the status line, in any letter case and spacing', () => {
    const bench = stationBench();
    expect(bench.terminal.text).toBe('');
    expect(bench.answerTo('\x03status\r')).toBe(`CMD: STATUS\r\n${STATUS}\r\n`);
    const steps = [
      ['mode hell', 'HELL BAUD=45.45 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['  Mode   Cw ', 'CW BAUD=45.45 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['BAUD=100', 'CW BAUD=100 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['baud = 56,88', 'CW BAUD=56.88 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['baud 050.05', 'CW BAUD=50.05 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['baud 74.2', 'CW BAUD=74.20 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['shift\t1075', 'CW BAUD=74.20 SHIFT=1075 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['wpm 400', 'CW BAUD=74.20 SHIFT=1075 WPM=400 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['wpm 5', 'CW BAUD=74.20 SHIFT=1075 WPM=5 REVERSE=OFF UOS=ON SQUELCH=ON'],
      ['reverse on', 'CW BAUD=74.20 SHIFT=1075 WPM=5 REVERSE=ON UOS=ON SQUELCH=ON'],
      ['uos OFF', 'CW BAUD=74.20 SHIFT=1075 WPM=5 REVERSE=ON UOS=OFF SQUELCH=ON'],
      ['squelch off', 'CW BAUD=74.20 SHIFT=1075 WPM=5 REVERSE=ON UOS=OFF SQUELCH=OFF'],
      ['mode rtty', 'RTTY BAUD=74.20 SHIFT=1075 WPM=5 REVERSE=ON UOS=OFF SQUELCH=OFF'],
    ];
    expect(steps.map(([line]) => [line, bench.command(line)])).toEqual(steps);
    expect(nothingKeyed(bench)).toBe(true);
  });

  test('the settings give the values at power-up, and the space tone may lie below the mark tone', () => {
    const settings = {
      mode: 'cw',
      baud: 75,
      mark: 1445,
      space: 1275,
      reverse: true,
      uos: false,
      squelch: false,
      wpm: 33,
    };
    const { command, receive } = stationBench({ board: 'tinyfpga-bx', settings: { ...settings, video: false } });
    expect(command('status')).toBe('CW BAUD=75 SHIFT=170 WPM=33 REVERSE=ON UOS=OFF SQUELCH=OFF');
    expect(command('shift 946')).toBe('ERROR: USE SHIFT 45-945');
    for (const line of ['shift 425', 'mode rtty', 'squelch on']) command(line);
    expect(receive(signalOf('LOW', { baud: 75, markHz: 1020, spaceHz: 1445 }))).toBe('LOW');
  });

  test('help names every command, and fits the screen', () => {
    const { command } = stationBench();
    const help = command('help');
    const names = 'MODE BAUD SHIFT WPM REVERSE UOS SQUELCH STORE SEND LIST STOP STATUS HELP'.split(' ');
    expect(help.split(/,\s+/).map((usage) => usage.split(' ')[0])).toEqual(expect.arrayContaining(names));
    expect(Math.max(...help.split('\r\n').map((line) => line.length))).toBeLessThanOrEqual(56);
    expect(command('?')).toBe(help);
  });

  test('a mistyped command answers with an error, changes nothing and transmits nothing', () => {
    const bench = stationBench();
    const errors = {
      'NO SUCH COMMAND. TRY HELP': ['mod cw', 'modes cw', 'modecw', 'cq cq de n0call', '=', 'wpm25', 'möde cw'],
      'USE MODE RTTY/HELL/CW': ['mode', 'mode c', 'mode cww', 'mode cw now', 'mode rtty/hell', 'mode baud'],
      'USE BAUD 45-150': [
        'baud',
        'baud 44.99',
        'baud 150.01',
        'baud 45.455',
        'baud .5',
        'baud 700',
        'baud 5o',
        'baud 50 50',
      ],
      'USE SHIFT 45-1075': ['shift 1076', 'shift -170', 'shift 170.5', 'shift 65706', 'shift 0'],
      'USE WPM 5-400': ['wpm 4', 'wpm 401', 'wpm 532', 'wpm 65556', 'wpm 99999999999', 'wpm fast'],
      'USE REVERSE ON/OFF': ['reverse', 'reverse o', 'reverse uos'],
      'USE SQUELCH ON/OFF': ['squelch 1'],
      'USE STORE 1-8 TEXT': ['store', 'store 0 hi', 'store 9 hi', 'store 1hi', 'store hi'],
      'USE SEND 1-8': ['send', 'send 9', 'send 1 2', 'send cq'],
      'USE STATUS': ['status now'],
      'EMPTY MESSAGE. STORE IT FIRST': ['send 1'],
      'SHIFT MUST BE AT LEAST BAUD': ['shift 45'],
      'USE ONLY A-Z, 0-9 AND SIGNS FROM ! TO _': ['store 1 café', 'store 1 a~b'],
      'LINE TOO LONG': [`store 1 ${'x'.repeat(121)}`, 'y'.repeat(900)],
    };
    for (const [error, lines] of Object.entries(errors)) {
      expect(lines.map((line) => [line, bench.command(line)])).toEqual(lines.map((line) => [line, `ERROR: ${error}`]));
    }
    expect(bench.command('status')).toBe(STATUS);
    expect(bench.command('list')).toBe('1: \r\n2: \r\n3: \r\n4:');
    bench.command('shift 85');
    expect(bench.command('baud 85.01')).toBe('ERROR: SHIFT MUST BE AT LEAST BAUD');
    expect(bench.command('baud 85')).toContain('BAUD=85 SHIFT=85');
    bench.finish();
    expect(nothingKeyed(bench)).toBe(true);
  });

  test('every line end closes a command, and none of it goes on the air', () => {
    const bench = stationBench();
    for (const end of ['\r', '\n', '\r\n', '\n\r', '\r\0']) {
      expect(bench.answerTo(`\x03status${end}`)).toBe(`CMD: STATUS\r\n${STATUS}\r\n`);
      expect(bench.answerTo(`{~}status${end}`)).toBe(`CMD: STATUS\r\n${STATUS}\r\n`);
      expect(bench.answerTo(`\x03${end}`)).toBe('CMD: \r\n');
    }
    bench.finish();
    expect(nothingKeyed(bench)).toBe(true);
  });

  test('Backspace and Delete rub out, on the terminal and on the screen, but never the prompt', () => {
    const { sim, answerTo } = stationBench({ watch: [SCREEN_MEMORY] });
    expect(answerTo('\x03\b\bwpn\x7fm 339\b\r')).toContain('CMD: WPN\b \bM 339\b \b\r\n');
    expect(readMemory(sim)).toEqual(
      screenOf(
        STATUS,
        'FOR HELP: CTRL-C ? ENTER',
        'BUILT SETTINGS: NOTHING IN FLASH',
        'CMD: WPM 33',
        STATUS.replace('WPM=20', 'WPM=33'),
      ),
    );
  });

  test('Escape, a cursor key and Ctrl-C start the command over, so its rest is never sent', () => {
    const bench = stationBench();
    for (const slip of ['\x1b', '\x1b[D', '\x03']) {
      bench.answerTo('\x03mode he');
      expect(bench.answerTo(`${slip}ll\r`)).toBe('\r\nCMD: LL\r\nERROR: NO SUCH COMMAND. TRY HELP\r\n');
    }
    bench.finish();
    expect(nothingKeyed(bench)).toBe(true);
  });

  test('pasted text is never taken for a command', () => {
    const bench = stationBench({ settings: { mode: 'cw', wpm: 400, message1: 'X' } });
    const random = new Random(5);
    const others = [...Array(256).keys()].filter((byte) => ![0x03, 0x1b].includes(byte));
    const lookalikes = [
      '',
      '/',
      '\\',
      '!',
      '~',
      '~~~',
      '{',
      '{~',
      '{}',
      '~}',
      ' {~}',
      'a{~}',
      '{~ }',
      '{é}',
      '^C',
      'CMD: ',
    ];
    bench.type(lookalikes.map((opening) => `${opening}wpm 9\r\n`).join(''));
    bench.type([...others, ...Array.from({ length: 100 }, () => random.pick(others))]);
    bench.sim.run(bench.operator.untilListening());
    bench.type('\x1b');
    expect(bench.terminal.text).not.toMatch(/BAUD|ERROR/);
    expect(bench.command('status')).toContain('CW BAUD=45.45 SHIFT=170 WPM=400');
  });
});

describe('what the commands do', () => {
  test('baud, shift and reverse retune the receiver', () => {
    const { command, receive } = stationBench();
    const signal = signalOf('RY 599', { baud: 100, markHz: 2975, spaceHz: 2125 });
    expect(receive(signal)).not.toContain('RY');
    for (const line of ['baud 100', 'shift 850', 'reverse on']) command(line);
    expect(receive(signal)).toBe('RY 599');
  });

  test('baud, shift and reverse retune the transmitter', () => {
    const bench = stationBench({ settings: { ...BRISK, diddle: false, ptt_lead: 300 }, watch: ['audio_out'] });
    const heard = recordAudio(bench.sim, bench.sim.io.audio_out);
    const restingTone = () => {
      bench.type('R');
      bench.sim.run(ms(250));
      const pitch = pitchOf(heard(), 0.15);
      bench.finish();
      return pitch;
    };
    expect(Math.abs(restingTone() - 2125)).toBeLessThan(0.5);
    bench.command('reverse on');
    for (const shift of [170, 425, 1075]) {
      bench.command(`shift ${shift}`);
      expect(Math.abs(restingTone() - 2125 - shift)).toBeLessThan(0.5);
    }
    for (const baud of [45.45, 56.88, 150]) {
      bench.command(`baud ${baud}`);
      bench.fsk.length = 0;
      bench.type('TTTT');
      bench.finish();
      // A T is five bits of space, and one follows another after seven and a half.
      const [[first], , , [last]] = pulsesOf(bench.fsk).slice(-4);
      expect(Math.abs(((last - first) * baud) / 22.5 - 1)).toBeLessThan(0.001);
    }
  });

  test('uos acts on the receiver, which is deaf in the other modes', () => {
    const { command, receive } = stationBench({ settings: BRISK });
    // FIGS, 1, space, 1.
    const figures = rttySignal([0x1b, 0x17, 0x04, 0x17], { baud: 150 });
    expect(receive(figures)).toBe('1 Q');
    command('uos off');
    expect(receive(figures)).toBe('1 1');
    command('mode hell');
    expect(receive(figures)).toBe('');
  });

  test('squelch off lets noise print', () => {
    const { command, receive } = stationBench();
    const random = new Random(3);
    const noise = Float32Array.from({ length: 24_000 }, () => 0.1 * random.gaussian());
    expect(receive(noise)).toBe('');
    command('squelch off');
    expect(receive(noise).length).toBeGreaterThan(5);
  });

  test('text that comes during a command shows after it, and sent text starts its own line', () => {
    const { sim, answerTo, receive, type, finish, terminal } = stationBench({
      settings: BRISK,
      watch: [SCREEN_MEMORY],
    });
    answerTo('\x03store 1');
    expect(receive(signalOf('QRZ', { baud: 150 }))).toBe('');
    expect(answerTo(' a\r')).toBe(' A\r\n1: A\r\nQRZ');
    type('de 1\r');
    finish();
    expect(terminal.text).toBe('\r\nDE 1\r\n');
    expect(readMemory(sim).slice(3, 8)).toEqual(['CMD: STORE 1 A', '1: A', 'QRZ', 'DE 1', '']);
  });

  test('a prompt that is left open loses no received text', () => {
    const { answerTo, receive } = stationBench({ settings: BRISK });
    const text = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.repeat(10);
    answerTo('\x03');
    expect((receive(signalOf(text, { baud: 150 })) + answerTo('\r')).replaceAll('\r\n', '')).toBe(text);
  });

  test('messages are stored, listed and sent in the present mode, by command or by function key', () => {
    const bench = stationBench({ settings: { ...BRISK, message2: 'Tést', message3: 'old' } });
    const longest = 'ABCDEFGHIJ'.repeat(12);
    expect(bench.command('store 1 = 73 <sk>')).toBe('1: = 73 <SK>');
    bench.command(`store 3 ${longest}`);
    bench.command('store 4 k');
    expect(bench.command('list')).toBe(`1: = 73 <SK>\r\n2: TEST\r\n3: ${longest}\r\n4: K`);
    expect(bench.command('store 3')).toBe('3:');
    expect(nothingKeyed(bench)).toBe(true);

    bench.command('send 2');
    bench.strike(`${F(4)}${F(7)}${F(2)}${F(3)}`);
    bench.finish();
    expect(rttyText(bench.fsk, 150)).toBe('TEST K ');
    expect(morseText(bench, 100)).toBe('TEST');
    expect(bench.terminal.text).toContain('ERROR: EMPTY MESSAGE');
  });

  test('wpm acts at once, on text that is going out, and the speed buttons show in the status', () => {
    const { sim, operator, key, type, command, finish } = stationBench({ settings: { mode: 'cw' } });
    type('55555');
    sim.run(ms(300));
    command('wpm 60');
    finish();
    const lengths = pulsesOf(key).map(([start, end]) => Math.round((end - start) * 1000));
    expect([lengths.length, lengths[0], lengths[4]]).toEqual([25, 60, 20]);
    sim.run(operator.tap('slower'));
    expect(command('status')).toContain('WPM=50');
  });

  test('a long answer leaves no gap in the Morse', () => {
    const bench = stationBench({ settings: { mode: 'cw', wpm: 400, message1: 'X' } });
    bench.type(`${'E'.repeat(30)}${'\x03help\r'.repeat(10)}`);
    bench.finish();
    const starts = pulsesOf(bench.key).map(([start]) => start);
    expect(starts.slice(1).map((start, at) => Math.round((start - starts[at]) * 1e4))).toEqual(Array(29).fill(120));
  });

  test('Backspace takes back text that still waits', () => {
    const bench = stationBench({ settings: BRISK });
    bench.type('\bTHE QUICK FAX\b\bOX');
    bench.finish();
    expect(rttyText(bench.fsk, 150)).toBe('THE QUICK FOX');
  });
});

test.each([
  [{ message1: 'A~B' }, 'message1 has "~", which no mode can send'],
  [{ message4: 'ß'.repeat(61) }, 'message4 has 122 characters in plain ASCII, and there is room for 120'],
  [{ baud: 150, space: 2200 }, 'too close for 150 Bd'],
  [{ baud: 300 }, '45 to 150 Bd'],
])('the settings %j are refused', (settings, message) => {
  expect(() => configure(station, { settings })).toThrow(message);
});
