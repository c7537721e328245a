/** The discrete Fourier transform, in place. The length is a power of two. Swapping the two arrays gives the inverse, unscaled. */
export function fft(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  if (!Number.isInteger(Math.log2(size)) || imaginary.length !== size) {
    throw new RangeError(`An FFT takes two arrays of one length, a power of two, not ${size} and ${imaginary.length}.`);
  }
  reverseIndexBits(real);
  reverseIndexBits(imaginary);
  for (let half = 1; half < size; half *= 2) {
    for (let offset = 0; offset < half; offset++) {
      const cosine = Math.cos((Math.PI * offset) / half);
      const sine = -Math.sin((Math.PI * offset) / half);
      for (let even = offset; even < size; even += 2 * half) {
        const odd = even + half;
        const turnedReal = real[odd] * cosine - imaginary[odd] * sine;
        const turnedImaginary = real[odd] * sine + imaginary[odd] * cosine;
        real[odd] = real[even] - turnedReal;
        imaginary[odd] = imaginary[even] - turnedImaginary;
        real[even] += turnedReal;
        imaginary[even] += turnedImaginary;
      }
    }
  }
}

function reverseIndexBits(values: Float64Array): void {
  for (let index = 1, reversed = 0; index < values.length; index++) {
    let bit = values.length >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
    if (index >= reversed) continue;
    const value = values[index];
    values[index] = values[reversed];
    values[reversed] = value;
  }
}

/**
 * Welch's estimate: the mean over Hann windows of `size` samples that overlap by half. Bin k is at k × rate / size,
 * up to half the rate, and the bins add up to the signal's mean square.
 */
export function powerSpectrum(samples: ArrayLike<number>, size: number): Float64Array {
  const window = Float64Array.from({ length: size }, (_, index) => Math.sin((Math.PI * index) / size) ** 2);
  const windowPower = window.reduce((sum, weight) => sum + weight ** 2, 0);
  const hop = size / 2;
  const windows = Math.max(1, Math.floor(samples.length / hop) - 1);
  const power = new Float64Array(size / 2 + 1);
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  for (let start = 0; start < windows * hop; start += hop) {
    const available = Math.min(size, samples.length - start);
    real.fill(0);
    imaginary.fill(0);
    for (let index = 0; index < available; index++) real[index] = samples[start + index] * window[index];
    fft(real, imaginary);
    for (let bin = 0; bin < power.length; bin++) power[bin] += real[bin] ** 2 + imaginary[bin] ** 2;
  }
  const sides = (bin: number): number => (bin === 0 || bin === size / 2 ? 1 : 2);
  return power.map((sum, bin) => (sum * sides(bin)) / (windows * size * windowPower));
}
