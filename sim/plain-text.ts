import { describeStandIns, foldText } from '../src/radio/shared/fold-text.js';

/** A call sign is shorter than this. */
const OPEN_WORD = /[\p{L}\p{N}\p{M}/<]{1,16}$/u;

/** Text in plain ASCII as far as it has such a form, in pieces that never part a word. At its end, it says what it replaced. */
export async function* plainText(pieces: AsyncIterable<string> | Iterable<string>): AsyncGenerator<string> {
  const standIns = new Set<string>();
  let open = '';
  for await (const piece of pieces) {
    const text = open + piece;
    open = OPEN_WORD.exec(text.slice(-32))?.[0] ?? '';
    yield foldText(text.slice(0, text.length - open.length), standIns);
  }
  yield foldText(open, standIns);
  if (standIns.size > 0) console.error(`Sent ${describeStandIns(standIns)}.`);
}
