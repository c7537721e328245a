import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;
const MOST_LISTED = 32;

/** "a", "a or b", "a, b or c". */
export function listOf(words: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** The sentence that follows "Unknown …": the valid names closest to `name`, or the whole list when none is close. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return 'There are none.';
  const typed = name.toLowerCase().slice(0, 100);
  const ranked = valid
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  const close = ranked.filter(
    ({ candidate, edits }) => edits <= Math.max(2, typed.length / 3) || candidate.toLowerCase().includes(typed),
  );
  const nearest = close.slice(0, MOST_SUGGESTIONS).map(({ candidate }) => candidate);
  if (nearest.length > 0) return `Did you mean ${listOf(nearest)}?`;
  if (valid.length <= MOST_LISTED) return `Choose ${listOf(valid)}.`;
  return `Choose ${valid.slice(0, MOST_LISTED).join(', ')} or one of ${valid.length - MOST_LISTED} more.`;
}
