import { AudioListener, LISTENER_RATE_HZ } from '../../sim/audio-listener.js';

/** Starts listening. The function that it returns gives all that has been heard so far. */
export function recordAudio(clock, pin, rateHz = LISTENER_RATE_HZ) {
  const blocks = [];
  const listener = new AudioListener(clock, pin, (block) => blocks.push(block), rateHz);
  return () => {
    listener.flush();
    const samples = new Float32Array(blocks.reduce((length, block) => length + block.length, 0));
    let filled = 0;
    for (const block of blocks) {
      samples.set(block, filled);
      filled += block.length;
    }
    return samples;
  };
}
