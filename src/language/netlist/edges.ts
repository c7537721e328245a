import { clocksOf, modulesIn } from './hierarchy.js';
import type { Clocked, Domain, Netlist } from './netlist.js';

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The rising or the falling edges of one clock. Edge `k` comes `(k + phase) * period` main cycles after the start. */
export interface Edges {
  readonly domain?: Domain;
  readonly falling: boolean;
  readonly period: number;
  readonly phase: number;
}

/** It follows from the name alone, so two versions of a design agree. It is irrational, so no two edges ever meet. */
function phaseOf({ name }: Domain): number {
  const code = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0) + 1;
  return (code * GOLDEN_RATIO) % 1;
}

/** Every kind of edge that a design uses. The main clock's rising ones are first, and fall on the whole numbers. */
export function edgesIn(netlist: Netlist): Edges[] {
  const edgesOf = (domain: Domain | undefined, falling: boolean): Edges => ({
    domain,
    falling,
    period: domain ? netlist.clockHz / domain.hz : 1,
    phase: ((domain ? phaseOf(domain) : 0) + (falling ? 0.5 : 0)) % 1,
  });
  const clocked = modulesIn(netlist).flatMap(({ module }): Clocked[] => [
    ...module.nets,
    ...module.memories.flatMap(({ writes }) => writes),
  ]);
  const falling = new Set(clocked.filter((each) => each.falling).map(({ domain }) => domain));
  return [
    ...[...new Set([undefined, ...clocksOf(netlist.top)])].map((domain) => edgesOf(domain, false)),
    ...[...falling].map((domain) => edgesOf(domain, true)),
  ];
}

export function isOn(edges: Edges, { domain, falling = false }: Clocked): boolean {
  return edges.domain === domain && edges.falling === falling;
}

/** The time of the `count`th edge after `time`. */
export function edgeAfter({ period, phase }: Edges, time: number, count = 1): number {
  let index = Math.floor(time / period - phase);
  while ((index + phase) * period <= time) index++;
  return (index + count - 1 + phase) * period;
}
