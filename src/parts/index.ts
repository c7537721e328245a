export { toneOutput } from './audio-output.js';
export {
  radiansPerSample,
  SAMPLE,
  SAMPLE_FULL_SCALE,
  SAMPLE_RATE_HZ,
  sampleInputs,
  sampleOutputs,
} from './audio-sample.js';
export { debounce } from './debouncer.js';
export { divider } from './divider.js';
export { fifo } from './fifo.js';
export { i2sInput } from './i2s-input.js';
export { TONE_EDGE_SECONDS } from './keyed-tone.js';
export { TONE_SAMPLE_HZ, TONE_STEP, toneStep } from './oscillator.js';
export { ps2Keyboard, ps2KeyboardHost } from './ps2-keyboard.js';
export { functionKey } from './ps2-keymap.js';
export { pulseDensity } from './pulse-density.js';
export { serialMultiplier } from './serial-multiplier.js';
export { sigmaDeltaInput } from './sigma-delta-input.js';
export { BYTE, uartReceiver, uartTransmitter } from './uart.js';
export { VGA_FRAME, VGA_PIXEL_HZ, VGA_ROW, vgaTiming } from './vga-timing.js';
export { crossingFifo, pulseCrossing, type Crossing } from './crossing.js';
export { I2C_COMMAND, i2cMaster } from './i2c-master.js';
export { FLASH_REQUEST, FLASH_SECTOR_BYTES, spiFlash } from './spi-flash.js';
export { spiMaster } from './spi-master.js';
