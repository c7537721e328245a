export { toneOutput } from '../parts/audio-output.js';
export { debounce } from '../parts/debouncer.js';
export { divider } from '../parts/divider.js';
export { fifo } from '../parts/fifo.js';
export { i2sInput } from '../parts/i2s-input.js';
export { toneStep } from '../parts/oscillator.js';
export { sigmaDeltaInput } from '../parts/sigma-delta-input.js';
export { uartReceiver, uartTransmitter } from '../parts/uart.js';
export { vgaTiming } from '../parts/vga-timing.js';
