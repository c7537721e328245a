import { bit, fixed, input, module, output, outputRegister } from 'markspace';
import { radiansPerSample, serialMultiplier } from 'markspace/parts';
import { VIDEO } from './signal.js';

const POLES = 3;
const RIPPLE_DB = 0.25;
const DIGITS = 9;

/** The Chebyshev poles for a response that is 3 dB down at `widthHz`, as the coefficients of the equations below. */
function chebyshev(widthHz: number): { follow: number; stiffness: number; damping: number } {
  const ripple = Math.sqrt(10 ** (RIPPLE_DB / 10) - 1);
  const rippleEdge = radiansPerSample(widthHz) / Math.cosh(Math.acosh(1 / ripple) / POLES);
  const ellipse = Math.asinh(1 / ripple) / POLES;
  const realPole = rippleEdge * Math.sinh(ellipse);
  const radius = Math.exp(-realPole * Math.cos(Math.PI / POLES));
  const angle = rippleEdge * Math.cosh(ellipse) * Math.sin(Math.PI / POLES);
  return {
    follow: 1 - Math.exp(-realPole),
    stiffness: 1 - 2 * radius * Math.cos(angle) + radius ** 2,
    damping: 1 - radius ** 2,
  };
}

/** Enough fraction bits that an error of a quarter of a step still moves a register through this coefficient. */
const fractionFor = (coefficient: number): number => Math.ceil(Math.log2(4 / coefficient));

export const lowPass = (widthHz: number) =>
  module(
    'low_pass',
    'The three-pole Chebyshev low-pass: one real pole, then a damped pair. first += follow × (input − first) ' +
      'slope += stiffness × (first − second) − damping × slope second += slope',
    { video: input(VIDEO), strobe: input(bit), smooth: output(VIDEO), smoothed: outputRegister(bit) },
    (m, io) => {
      const { follow, stiffness, damping } = chebyshev(widthHz);
      const pole = fixed(VIDEO.width, fractionFor(follow));
      const rate = fixed(VIDEO.width + Math.ceil(Math.log2(stiffness) / 2), fractionFor(stiffness));
      const first = m.register('first', pole);
      const slope = m.register('slope', rate);
      const second = m.register('second', pole);

      const { product, done } = serialMultiplier(m, io.strobe, DIGITS);
      const firstError = m.delay('first_error', io.video.sub(first), { enable: io.strobe });
      const secondError = m.delay('second_error', first.sub(second), { enable: io.strobe });
      const step = product('step', firstError, follow, pole.fraction);
      const pull = product('pull', secondError, stiffness, rate.fraction);
      const drag = product('drag', slope, damping, rate.fraction);
      m.when(done, () => {
        m.next(first, first.add(step).wrap(pole));
        m.next(slope, slope.add(pull).sub(drag).wrap(rate));
      });

      const sloped = m.delay('sloped', done);
      m.when(sloped, () => m.next(second, second.add(slope.floor(pole.fraction)).wrap(pole)));
      m.drive(io.smooth, second.floor());
      m.next(io.smoothed, sloped);
    },
  );
