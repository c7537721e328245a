import { distance } from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;
const MOST_LISTED = 12;

/** "a", "a or b", "a, b or c". */
export function listOf(words: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** The sentence that follows "Unknown …": the valid names closest to `name`, or a short list whole when none is close. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return 'There are none.';
  const typed = name.toLowerCase().slice(0, 100);
  const ranked = valid
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  const close = ranked.filter(
    ({ candidate, edits }) => edits <= Math.max(2, typed.length / 3) || candidate.toLowerCase().includes(typed),
  );
  if (close.length === 0 && valid.length <= MOST_LISTED) return `Choose ${listOf(valid)}.`;
  const nearest = (close.length > 0 ? close : ranked).slice(0, MOST_SUGGESTIONS);
  return `Did you mean ${listOf(nearest.map(({ candidate }) => candidate))}?`;
}
