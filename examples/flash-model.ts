import { falling, first, rising, until, type Process, type Signal } from 'markspace/simulator';

const PAGE_BYTES = 256;
const SECTOR_BYTES = 4096;
/** How many times it says that it is busy, after a write or an erase. */
const BUSY_ANSWERS = 3;

export type FlashPins = Readonly<Record<'cs_n' | 'sck' | 'mosi' | 'miso', Signal>>;

/** A serial flash on `memory`, for a testbench. As after configuration, it sleeps until it is woken. */
export function* flashChip({ cs_n, sck, mosi, miso }: FlashPins, memory: Uint8Array): Process {
  let [isAwake, mayWrite, busy] = [false, false, 0];
  /** Gives nothing if the chip is let go first. */
  function* exchange(answer: number): Process<number | undefined> {
    let byte = 0;
    for (let place = 7; place >= 0; place--) {
      miso.set((answer >> place) & 1);
      if (yield first(rising(sck), until(cs_n, 1))) return undefined;
      byte = (byte << 1) | mosi.get();
      yield falling(sck);
    }
    return byte;
  }
  for (;;) {
    yield falling(cs_n);
    const bytes: number[] = [];
    const address = (): number => (bytes[1] << 16) | (bytes[2] << 8) | bytes[3];
    const answer = (): number => {
      if (!isAwake) return 0xff;
      if (bytes[0] === 0x05) return Number(busy > 0);
      return bytes[0] === 0x03 && bytes.length >= 4 && busy === 0
        ? memory[(address() + bytes.length - 4) % memory.length]
        : 0xff;
    };
    for (let byte; (byte = yield* exchange(answer())) !== undefined;) bytes.push(byte);

    const [command] = bytes;
    isAwake ||= command === 0xab;
    if (command === 0x05 && busy > 0) busy--;
    if (!isAwake || busy > 0) continue;
    if (command === 0x06) mayWrite = true;
    if (!mayWrite || (command !== 0x02 && command !== 0x20)) continue;
    const startOf = (size: number): number => (address() - (address() % size)) % memory.length;
    if (command === 0x20) memory.fill(0xff, startOf(SECTOR_BYTES), startOf(SECTOR_BYTES) + SECTOR_BYTES);
    else
      bytes
        .slice(4)
        .forEach((byte, index) => (memory[startOf(PAGE_BYTES) + ((address() + index) % PAGE_BYTES)] &= byte));
    [mayWrite, busy] = [false, BUSY_ANSWERS];
  }
}
