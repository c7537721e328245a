import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Trace, Waves } from '../../workers/traces.js';

const ROW = { height: 26, high: 5, low: 21 };
const CHARACTER_WIDTH = 7.5;
const FEWEST_CYCLES = 4;

interface Window {
  readonly from: number;
  readonly span: number;
}

/** The last change at or before a cycle. */
function indexAt({ cycles }: Trace, cycle: number): number {
  let [low, high] = [0, cycles.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (cycles[middle] <= cycle) low = middle;
    else high = middle;
  }
  return low;
}

/** Changes that are closer than a pixel become a filled block. */
function Wave({ trace, window: { from, span }, width }: { trace: Trace; window: Window; width: number }): JSX.Element {
  const { high, low } = ROW;
  const end = Math.min(from + span, trace.cutAt ?? Infinity);
  const xOf = (cycle: number): number => Math.round(((cycle - from) / span) * width * 10) / 10;
  const labels: JSX.Element[] = [];
  let path = '';
  for (let cycle = from; cycle < end;) {
    const index = indexAt(trace, cycle);
    const next = Math.min(end, Math.max(trace.cycles[index + 1] ?? end, cycle + span / width));
    const [left, right, value] = [xOf(cycle), xOf(next), trace.values[index]];
    const isBus = trace.width > 1 || !/^[01]$/.test(value);
    if (cycle > from) path += `M${left} ${high}V${low}`;
    for (const y of isBus ? [high, low] : [value === '1' ? high : low]) path += `M${left} ${y}H${right}`;
    if (isBus && right - left > (value.length + 0.5) * CHARACTER_WIDTH)
      labels.push(
        <text key={left} x={(left + right) / 2} y={low - 4} text-anchor="middle">
          {value}
        </text>,
      );
    cycle = next;
  }
  const cut = end < from + span && (
    <text x={Math.max(0, xOf(end)) + 6} y={low - 4}>
      too many changes to keep
    </text>
  );
  return (
    <svg width={width} height={ROW.height} aria-hidden="true">
      <path d={path} />
      {labels}
      {cut}
    </svg>
  );
}

export function WaveView({ waves: { traces, cycles, clockHz } }: { waves: Waves }): JSX.Element {
  const ruler = useRef<HTMLTableCellElement>(null);
  const [width, setWidth] = useState(600);
  const [zoom, setZoom] = useState(1);
  const [share, setShare] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) =>
        contentRect.width > 0 && requestAnimationFrame(() => setWidth(Math.floor(contentRect.width))),
    );
    observer.observe(ruler.current!);
    return () => observer.disconnect();
  }, []);
  const cursor = Math.round(share * cycles);
  const span = Math.min(cycles, Math.max(FEWEST_CYCLES, cycles / zoom));
  const window = { from: share * (cycles - span), span };
  return (
    <div class="stack">
      <div class="row">
        <button onClick={() => setZoom(zoom * 2)} disabled={span <= FEWEST_CYCLES}>
          Zoom in
        </button>
        <button onClick={() => setZoom(zoom / 2)} disabled={zoom <= 1}>
          Zoom out
        </button>
        <input
          class="grow"
          type="range"
          aria-label="Cycle"
          min={0}
          max={Math.ceil(cycles)}
          value={cursor}
          onInput={({ currentTarget }) => setShare(Math.min(1, currentTarget.valueAsNumber / cycles))}
        />
        <span class="mono">
          cycle {cursor}, {Number(((cursor / clockHz) * 1e6).toPrecision(6))} µs
        </span>
      </div>
      <table class="waves instrument" style={{ '--cursor': `${share * 100}%` }}>
        <thead>
          <tr>
            <th>Signal</th>
            <th>Value</th>
            <th ref={ruler}>
              <span class="row apart">
                <span>{Math.round(window.from)}</span>
                <span>{Math.round(window.from + span)}</span>
              </span>
            </th>
          </tr>
        </thead>
        <tbody>
          {traces.map((trace) => (
            <tr key={trace.name}>
              <th scope="row">{trace.name}</th>
              <td>{cursor > (trace.cutAt ?? Infinity) ? '?' : trace.values[indexAt(trace, cursor)]}</td>
              <td class="wave">
                <Wave trace={trace} window={window} width={width} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
