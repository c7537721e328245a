// Draws character error rates against SNR, as SVG.

export const RECEIVERS = ['matched', 'classic', 'minimodem'] as const;
export type Rates = Readonly<Record<(typeof RECEIVERS)[number], number>>;

export interface CurvePoint {
  readonly snrDb: number;
  readonly rates: Rates;
}

const SIZE = { width: 640, height: 400 };
const PLOT = { left: 70, right: 620, top: 20, bottom: 345 };
const DECADES = 3;
const LOWEST_RATE = 10 ** -DECADES;
const LEGEND = { x: 84, y: 262, lineHeight: 21, sample: 30 };
const PENS = {
  matched: 'stroke="#0072b2" stroke-width="3"',
  classic: 'stroke="#009e73" stroke-width="2"',
  minimodem: 'stroke="#d55e00" stroke-width="2"',
  theory: 'stroke="#555" stroke-width="1.5" stroke-dasharray="5 4"',
};

/** Five bits, each decided alone by ideal envelope detectors with perfect timing. A wrong shift counts only once. */
function idealErrorRate(snrDb: number): number {
  const energyPerBit = (10 ** (snrDb / 10) * 3000) / 45.45;
  return 1 - (1 - Math.exp(-energyPerBit / 2) / 2) ** 5;
}

const label = (x: number, y: number, text: string, anchor = 'middle'): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${text}</text>`;

function line(pen: string, points: readonly (readonly [number, number])[]): string {
  return `<polyline fill="none" ${pen} points="${points.map((point) => point.map((at) => at.toFixed(1))).join(' ')}"/>`;
}

/** Rates under 0.1% rest on a handful of errors, and are left out. */
export function curveSvg(points: readonly CurvePoint[]): string {
  const levels = points.map(({ snrDb }) => snrDb);
  const [weakest, strongest] = [Math.min(...levels), Math.max(...levels)];
  const x = (snrDb: number): number =>
    PLOT.left + ((snrDb - weakest) / (strongest - weakest)) * (PLOT.right - PLOT.left);
  const y = (rate: number): number => PLOT.top - (Math.log10(rate) / DECADES) * (PLOT.bottom - PLOT.top);
  const gridPen = 'stroke="#ddd"';

  const columns = levels.flatMap((snrDb) => [
    line(gridPen, [
      [x(snrDb), PLOT.top],
      [x(snrDb), PLOT.bottom],
    ]),
    label(x(snrDb), PLOT.bottom + 20, String(snrDb).replace('-', '−')),
  ]);
  const rows = [100, 30, 10, 3, 1, 0.3, 0.1].flatMap((percent) => [
    line(gridPen, [
      [PLOT.left, y(percent / 100)],
      [PLOT.right, y(percent / 100)],
    ]),
    label(PLOT.left - 8, y(percent / 100) + 5, `${percent}%`, 'end'),
  ]);
  const curves = [...RECEIVERS, 'theory' as const].flatMap((name, index) => {
    const shown = points
      .map(({ snrDb, rates }) => [snrDb, name === 'theory' ? idealErrorRate(snrDb) : rates[name]])
      .filter(([, rate]) => rate >= LOWEST_RATE);
    const legendY = LEGEND.y + index * LEGEND.lineHeight;
    return [
      line(
        PENS[name],
        shown.map(([snrDb, rate]) => [x(snrDb), y(Math.min(1, rate))]),
      ),
      line(PENS[name], [
        [LEGEND.x, legendY],
        [LEGEND.x + LEGEND.sample, legendY],
      ]),
      label(LEGEND.x + LEGEND.sample + 8, legendY + 5, name, 'start'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE.width}" height="${SIZE.height}" font-family="sans-serif" font-size="14">`,
    `<rect width="${SIZE.width}" height="${SIZE.height}" fill="white"/>`,
    ...columns,
    ...rows,
    ...curves,
    label(
      (PLOT.left + PLOT.right) / 2,
      SIZE.height - 10,
      'Character errors against SNR in 3 kHz (dB), at 45.45 Bd with 170 Hz shift',
    ),
    '</svg>\n',
  ].join('\n');
}
