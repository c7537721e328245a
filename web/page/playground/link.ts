// A link carries the source in its fragment, which a browser sends to no server.
const PREFIX = '#playground/';
const MOST_SOURCE_BYTES = 2 ** 20;

export async function linkTo(source: string): Promise<string> {
  const packed = await new Response(
    new Blob([source]).stream().pipeThrough(new CompressionStream('deflate-raw')),
  ).arrayBuffer();
  const text = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `${location.href.replace(/#.*/, '')}${PREFIX}${text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export const hasLinkedSource = (): boolean => location.hash.startsWith(PREFIX);

export async function linkedSource(): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (piece, stream) => ((size += piece.length) > MOST_SOURCE_BYTES ? stream.error() : stream.enqueue(piece)),
  });
  try {
    const text = atob(location.hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]).stream();
    const pieces: Uint8Array[] = [];
    await packed
      .pipeThrough(new DecompressionStream('deflate-raw'))
      .pipeThrough(limit)
      .pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
    return await new Blob(pieces as BlobPart[]).text();
  } catch {
    throw new Error('The link is cut short or damaged, or its source is over 1 MB. Ask for it again.');
  }
}
