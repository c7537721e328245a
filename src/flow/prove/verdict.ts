import { locate } from '../../language/netlist/origin.js';
import type { Finding, NamedProperty } from './prove-properties.js';

/** A run that is found fails an assertion, and proves a cover. */
export function verdictOf({ property }: NamedProperty, finding: Finding): { word: string; detail: string } {
  if (finding.kind === 'undecided') return { word: 'undecided', detail: finding.reason };
  const cycle = finding.kind === 'found' ? finding.trace.stimulus.cycles - 1 : undefined;
  const place = locate(property.origin);
  if (property.kind === 'cover') {
    return cycle === undefined
      ? { word: 'failed', detail: `it can never happen; ${place}` }
      : { word: 'proved', detail: `it happens in cycle ${cycle}` };
  }
  return cycle === undefined
    ? { word: 'proved', detail: 'for all time' }
    : { word: 'failed', detail: `in cycle ${cycle}; ${place}` };
}
