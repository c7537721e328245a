/** The times in seconds at which a one-bit pin changes from its first level, which is low. */
export function edgesInVcd(vcd, pin) {
  const [, size, unit] = /\$timescale\s+(\d+)\s*(\w+)/.exec(vcd);
  const step = size * { ns: 1e-9, ps: 1e-12, fs: 1e-15 }[unit];
  const [, code] = new RegExp(`\\$var \\w+ 1 (\\S+) ${pin} `).exec(vcd);
  const edges = [];
  let time = 0;
  for (const line of vcd.split('\n')) {
    if (line.startsWith('#')) time = line.slice(1) * step;
    else if (line === `${(edges.length + 1) % 2}${code}`) edges.push(time);
  }
  return edges;
}
