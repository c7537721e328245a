import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../channel.js';
import type { CompileWorker, Problem } from '../../workers/compile.js';
import type { Job, Outcome } from '../../workers/sandbox.js';
import { startWorker, STOPPED } from '../workers.js';
import { Runner } from './runner.js';

const TYPING_PAUSE_MS = 300;

export type Inside = Awaited<ReturnType<Runner['channel']>>;

export interface Runs {
  readonly problems: readonly Problem[];
  /** Of the last source that had no error. */
  readonly outcome: Outcome;
  /** The present source, once it has elaborated. */
  readonly job?: Job;
  /** What is being done, if anything is. */
  readonly step: string;
  /** Does other work in the sandbox, in the place of whatever runs there. */
  perform(step: string, work: (inside: Inside) => Promise<void>): Promise<void>;
  stop(): void;
}

/** Checks, elaborates and simulates the source whenever it changes. Nothing runs unless `mayRun`. */
export function useRuns(source: string, board: string, mayRun: boolean): Runs {
  const [step, setStep] = useState('');
  const [{ compiler, runner }] = useState(() => ({
    compiler: startWorker<CompileWorker>('compile').channel,
    runner: new Runner(setStep),
  }));
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const [outcome, setOutcome] = useState<Outcome>({});
  const [job, setJob] = useState<Job>();
  const current = useRef<object | undefined>(undefined);

  const stop = (): void => {
    if (current.current) runner.stop();
    current.current = undefined;
    setStep('');
  };
  const perform = async (
    title: string,
    work: (inside: Inside, isCurrent: () => boolean) => Promise<void>,
  ): Promise<void> => {
    stop();
    const token = (current.current = {});
    const isCurrent = (): boolean => current.current === token;
    setStep(title);
    try {
      await work(await runner.channel(), isCurrent);
    } catch (error) {
      if (!isCurrent() || messageOf(error) === STOPPED) return;
      setProblems([{ message: messageOf(error) }]);
      // A tool that failed to load would fail again.
      runner.stop();
    }
    if (!isCurrent()) return;
    current.current = undefined;
    setStep('');
  };

  const run = async (inside: Inside, isCurrent: () => boolean): Promise<void> => {
    const { code, lines, problems: found } = await compiler.call('compile', source);
    if (!isCurrent()) return;
    const show = ({ problem }: Outcome): void => setProblems(problem ? [problem, ...found] : found);
    show({});
    if (found.some(({ isWarning }) => !isWarning)) return;
    setStep('Running');
    const fresh = { code, lines, board };
    const emitted = await inside.call('emit', fresh);
    if (emitted.problem) return show(emitted);
    setJob(fresh);
    setOutcome((before) => ({ ...before, ...emitted }));
    const simulated = await inside.call('simulate', fresh);
    show(simulated);
    setOutcome({ ...emitted, ...simulated });
  };
  useEffect(() => {
    setJob(undefined);
    if (!mayRun) return stop();
    const timer = setTimeout(() => perform('Checking', run), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [source, board, mayRun]);

  return { problems, outcome, job, step, perform, stop };
}
