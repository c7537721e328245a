// The parts outside the chip that the audio inputs work with. `audio` gives volts for a time in seconds.
import { Random } from '../../sim/random.js';
import { cycles } from '../../src/language/hdl/index.js';
import { falling } from '../../src/language/simulator/index.js';

const SUPPLY = 3.3;
/** The values of docs/rtty.md. */
const [INPUT_OHMS, FEEDBACK_OHMS, COUPLING_FARADS, SUMMING_FARADS] = [4700, 4700, 1e-6, 2.2e-9];
const ONE_CYCLE = cycles(1);

/** A poor pin: it switches well below half the supply, with hysteresis and noise, and has a strong pull-up. */
export const POOR_PIN = { threshold: 1.3, hysteresis: 0.2, noise: 0.01, pullUpOhms: 26_000 };

/** The resistors and capacitors of the sigma-delta input, and the input buffer of the pin `sense`. */
export function* summingNetwork(sim, { sense, feedback }, audio, pin = POOR_PIN) {
  const random = new Random(1);
  const step = 1 / sim.clockHz;
  let [node, coupling, level] = [pin.threshold, pin.threshold, 0];
  for (;;) {
    const fromAudio = (audio(sim.seconds) + coupling - node) / INPUT_OHMS;
    const fromChip = (feedback.get() * SUPPLY - node) / FEEDBACK_OHMS + (SUPPLY - node) / pin.pullUpOhms;
    coupling -= (fromAudio * step) / COUPLING_FARADS;
    node += ((fromAudio + fromChip) * step) / SUMMING_FARADS;
    level = Number(node + pin.noise * random.gaussian() > pin.threshold + (0.5 - level) * pin.hysteresis);
    sense.set(level);
    yield ONE_CYCLE;
  }
}

const WORD_BITS = 24;
const FULL_SCALE_VOLTS = 1;

/**
 * A 24-bit I2S converter that follows the clocks: left while the word clock is low, the top bit one bit clock after its
 * edge. It has an offset and noise, and its data pin shows rubbish for a cycle after each fall of the bit clock.
 */
export function* i2sConverter(sim, { bitClock, wordClock, data }, [left, right]) {
  const random = new Random(2);
  let [side, word, place] = [wordClock.get(), 0, -1];
  for (;;) {
    yield falling(bitClock);
    const bit = place < 0 ? random.integer(2) : (word >> place--) & 1;
    if (wordClock.get() !== side) {
      side = wordClock.get();
      const volts = (side ? right : left)(sim.seconds) + 0.1 + 3e-4 * random.gaussian();
      [word, place] = [Math.round((volts / FULL_SCALE_VOLTS) * 2 ** (WORD_BITS - 1)), WORD_BITS - 1];
    }
    data.set(random.integer(2));
    yield ONE_CYCLE;
    data.set(bit);
  }
}
