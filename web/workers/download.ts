const KEPT = 'markspace-tools';

export function gunzipped(response: Response): Promise<ArrayBuffer> {
  return new Response(response.body!.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** A file of the site that never changes. It is kept once `read` has taken it whole, where the browser allows that. */
export async function downloaded<Result>(path: string, read: (response: Response) => Promise<Result>): Promise<Result> {
  const url = new URL(path, location.href);
  const store = await globalThis.caches?.open(KEPT).catch(() => undefined);
  try {
    const kept = await store?.match(url);
    const response = kept ?? (await fetch(url));
    if (!response.ok) throw new Error(`status ${response.status}`);
    const result = await read(response.clone());
    if (!kept) await store?.put(url, response).catch(() => {});
    return result;
  } catch {
    await store?.delete(url);
    throw new Error(`${path.replace(/.*\//, '')} could not be downloaded. Check your connection, and try again.`);
  }
}
