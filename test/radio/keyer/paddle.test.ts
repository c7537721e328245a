import { describe, expect, test } from 'vitest';
import { ms, us } from '../../../src/language/hdl/index.js';
import { rms } from '../../helpers/audio.js';
import { lengthsBetween } from '../../helpers/hell.js';
import { PARIS, keyerBench } from '../../helpers/keyer.js';
import { recordAudio } from '../../helpers/record-audio.js';

describe('squeeze keying', () => {
  test.each([
    ['a dot completes itself', 'press dit 1ms', '='],
    ['so does a dash', 'press dah 1ms', '==='],
    ['a held dot paddle repeats', 'press dit 5 dots', '=.=.='],
    ['a held dash paddle repeats', 'press dah 7 dots', '===.==='],
    ['a dot is remembered', 'press dah 10ms; wait 1 dot; press dit 1ms', '===.='],
    ['a dash is remembered', 'press dit 10ms; press dah 1ms', '=.==='],
    ['a touch in the space is remembered', 'press dit 10ms; wait 1.5 dots; press dah 1ms', '=.==='],
    ['a dot slips in between held dashes', 'close dah; wait 1 dot; press dit 1ms; wait 6 dots; open dah', '===.=.==='],
  ])('%s, in both modes', (_, script, pattern) => {
    for (const iambic of ['a', 'b']) expect(keyerBench({ iambic }).keyed(script)).toBe(pattern);
  });

  test.each([
    ['b', 'press dit dah 7', '=.===.=.==='],
    ['a', 'press dit dah 7', '=.===.='],
    ['classic', 'close dah; wait 1 dot; press dit dah 6', '===.=.===.='],
    ['a', 'close dah; wait 1 dot; press dit dah 6', '===.=.==='],
  ])('with iambic=%s, "%s dots" and a release of both in one cycle gives %s', (iambic, script, pattern) => {
    expect(keyerBench({ iambic }).keyed(`${script} dots`)).toBe(pattern);
  });
});

test.each(['a', 'b'])('with iambic=%s, two paddles that close in the same cycle give the dot first', (iambic) => {
  for (const before of ['press dit 1ms', 'press dah 1ms']) {
    const bench = keyerBench({ iambic });
    bench.keyed(before);
    expect(bench.keyed('wait 10 dots; press dit dah 1ms')).toBe('=.===');
  }
});

test('two paddles that close in the same cycle of a character space give the dot first', () => {
  for (const [first, pattern] of [
    ['press dit 10ms; wait 140ms', '=...=.==='],
    ['press dah 10ms; wait 260ms', '===...=.==='],
  ])
    expect(keyerBench({ auto_space: true }).keyed(`${first}; press dit dah 1ms`)).toBe(pattern);
});

describe('automatic character space', () => {
  const lateDash = 'press dit 10ms; wait 140ms; press dah 1ms';

  test('a pause of over one dot becomes three, and a touch in it is remembered', () => {
    expect(keyerBench({ auto_space: true }).keyed(lateDash)).toBe('=...===');
  });

  test('the switch gives the opposite of the setting', () => {
    expect(keyerBench().keyed(lateDash)).toBe('=(space 1.50)===');
    expect(keyerBench().keyed(`close auto_space; ${lateDash}`)).toBe('=...===');
    expect(keyerBench({ auto_space: true }).keyed(`close auto_space; ${lateDash}`)).toBe('=(space 1.50)===');
  });

  test('two touches in the pause go out in their order', () => {
    const { keyed } = keyerBench({ auto_space: true });
    expect(keyed('press dah 10ms; wait 4 dots; press dah 10ms; press dit 10ms')).toBe('===...===.=');
    expect(keyed('press dit 10ms; wait 2 dots; press dit 10ms; press dah 10ms')).toBe('=...=.===');
  });

  test('spaces within a character, and long ones, stay as they are', () => {
    const { keyed } = keyerBench({ auto_space: true });
    expect(keyed('press dit 2.5 dots; wait 4 dots; press dit 1ms')).toBe('=.=(space 3.50)=');
  });
});

describe('the first element, and contact bounce', () => {
  test.each([5, 20, 400])('at %d WPM a first element is whole and begins within a microsecond', (wpm) => {
    const { sim, play, edges, keyed } = keyerBench({ wpm });
    for (const idle of [0, 13.7, 101.3]) {
      sim.run(ms(idle));
      const touched = sim.seconds;
      play('press dit 1ms');
      expect(edges[0] - touched).toBeLessThan(1e-6);
      expect(keyed()).toBe('=');
    }
  });

  test('at 400 WPM the debouncer does not stretch a tap into a further element', () => {
    const { keyed } = keyerBench({ wpm: 400 });
    expect(keyed('press dit 1ms')).toBe('=');
    expect(keyed('wait 20ms; press dit dah 1ms')).toBe('=.===');
  });

  test('bounce adds nothing, even where it outlasts the element', () => {
    const { sim, io, keyed } = keyerBench({ wpm: 40 });
    const bounceTo = (pin, level) => {
      for (let flip = 0; flip <= 12; flip++) {
        pin.set(flip % 2 ? 1 - level : level);
        sim.run(us(400));
      }
    };
    bounceTo(io.dit_n, 0);
    // The next dot would be due at 60 ms.
    sim.run(ms(52));
    bounceTo(io.dit_n, 1);
    expect(keyed()).toBe('=');

    bounceTo(io.straight_n, 0);
    sim.run(ms(90 - 5.2));
    bounceTo(io.straight_n, 1);
    expect(keyed()).toBe('===');
  });

  test('while recording, the clock runs free', () => {
    const script = 'press dit 10ms; wait 200ms; press dit 10ms';
    expect(keyerBench().keyed(script)).toBe('=(space 2.50)=');
    expect(keyerBench().keyed(`press prog; ${script}`)).toBe('=...=');
  });
});

describe('the speed', () => {
  test.each(['icestick', 'tinyfpga-bx', 'go-board'])('on the %s a dot is 1.2 s / WPM at every speed', (board) => {
    // The buttons pass over most speeds above 50, so those take a design each.
    const { play, keyed, operator } = keyerBench({ wpm: 5, debounce: 1 }, { board });
    for (let wpm = 5; wpm <= 400; wpm += wpm < 50 ? 1 : 10) {
      expect(operator.wpm.get()).toBe(wpm);
      expect(keyed('press dit dah 1ms')).toBe('=.===');
      play('press faster');
    }
    expect(operator.wpm.get()).toBe(400);
    for (const wpm of [77, 333, 399]) expect(keyerBench({ wpm }, { board }).keyed('type PARIS')).toBe(PARIS);
  });

  test('paddle, memory and text have one speed, 20 WPM to start with', () => {
    const { play, edges } = keyerBench({ message1: 'E' });
    const dotOf = (script) => (play(`${script}; wait done`), lengthsBetween(edges.splice(0))[0]);
    const dots = () => ['press dit 1ms', 'press start', 'type E'].map(dotOf);
    expect(dots()).toEqual(Array(3).fill(expect.closeTo(0.06, 4)));
    play('press slower; press slower; press slower; press slower; press slower');
    expect(dots()).toEqual(Array(3).fill(expect.closeTo(0.08, 4)));
  });

  test('a held button repeats, and stops at the limit', () => {
    const { play, operator } = keyerBench({ wpm: 57 });
    const after = (script) => (play(`${script}; wait 20ms`), operator.wpm.get());
    expect(after('press faster 450ms')).toBe(58);
    expect(after('press faster 750ms')).toBe(80);
    expect(after('press faster slower 2s')).toBe(80);
    expect(after('press faster 5s')).toBe(400);
    expect(after('press slower 10s')).toBe(5);
  });

  test('a change while a message plays never falls within an element', () => {
    const { play, edges } = keyerBench({ wpm: 40, message1: '0000000000' });
    play('press start; press faster 3s; wait done');
    const speeds = lengthsBetween(edges)
      .filter((_, index) => index % 2 === 0)
      .map((dash) => 3.6 / dash);
    expect(speeds).toHaveLength(50);
    expect(speeds.at(-1)).toBeGreaterThan(100);
    for (const wpm of speeds) expect(wpm / (wpm > 51 ? 10 * Math.round(wpm / 10) : Math.round(wpm))).toBeCloseTo(1, 2);
  });
});

describe('the straight key, the swap and the sidetone', () => {
  test('the straight key is not timed', () => {
    expect(keyerBench().keyed('press straight 100ms; wait 20ms; press straight 15ms')).toBe(
      '(mark 1.67)(space 0.33)(mark 0.25)',
    );
  });

  test('a dot of space parts the straight key from what follows it', () => {
    expect(keyerBench().keyed('close straight; type E; wait 119.8ms; open straight')).toBe('==.=');
    expect(keyerBench().keyed('press straight 2 dots; wait 10ms; press dit 1ms')).toBe('==.=');
  });

  test('the paddles swap, by setting or switch', () => {
    expect(keyerBench({ swap: true }).keyed('press dit 1ms')).toBe('===');
    expect(keyerBench().keyed('close swap; wait 1ms; press dah 1ms')).toBe('=');
  });

  test.each([
    ['high', 0],
    ['low', 1],
  ])('with key_active=%s the key pin rests at %d', (key_active, rest) => {
    const { io, play, keyed } = keyerBench({ key_active });
    expect(io.key_out.get()).toBe(rest);
    play('press dah 10ms');
    expect(io.key_out.get()).toBe(1 - rest);
    expect(keyed()).toBe('===');
  });

  test.each([700, 450])('the sidetone sounds at %d Hz while the key is down', (tone) => {
    const { sim, io, play } = keyerBench(tone === 700 ? {} : { tone }, { watch: ['audio_out'] });
    const heard = recordAudio(sim, io.audio_out, 8000);
    play('press dah 1ms; wait 400ms');
    const samples = heard();
    const dash = samples.subarray(8 * 50, 8 * 150);
    const rises = dash.filter((sample, index) => sample >= 0 && dash[index - 1] < 0).length;
    expect(Math.abs(rises - tone / 10)).toBeLessThanOrEqual(1);
    expect(rms(dash)).toBeGreaterThan(0.4);
    expect(rms(samples.subarray(8 * 200, 8 * 235))).toBeLessThan(0.01);
  });
});
