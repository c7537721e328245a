import type { Description, DesignWorker } from '../../workers/design.js';
import type { Shack } from '../../workers/shack.js';
import { startWorker } from '../workers.js';

export interface ViewProps {
  readonly shack: Shack;
  /** It follows a change of the shack a moment later. */
  readonly description?: Description;
  readonly change: (changes: Partial<Shack>) => void;
  readonly isShown: boolean;
}

export const { channel: designs } = startWorker<DesignWorker>('design');
export const catalogue = designs.call('catalogue');
