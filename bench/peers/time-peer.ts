import { FailureError } from '../../src/support/errors.js';
import { firstDifference } from '../../src/flow/verify/changes.js';
import { changesOf, type RecordedRun } from '../recorded-run.js';
import { secondsFor } from '../row.js';
import type { Peer } from './harness.js';
import { run } from './run.js';

/** A peer's time for a run, less its time to start. It fails unless the peer's outputs are the recorded ones. */
export async function secondsOnPeer(peer: Peer, recorded: RecordedRun): Promise<number> {
  const start = peer.command({ ...recorded, cycles: 1 });
  const startSeconds = await secondsFor(() => run(start));
  const command = peer.command(recorded);
  let output = '';
  const seconds = await secondsFor(() => (output = run(command)));
  const difference = firstDifference(changesOf('output', recorded), peer.read(output));
  if (!difference) return seconds - startSeconds;
  const { cycle, name, expected, actual } = difference;
  throw new FailureError(`At cycle ${cycle}, ${name} is ${expected} in our simulator and ${actual} in ${command[0]}.`);
}
