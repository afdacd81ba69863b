// What a mesh keeps of its close pairs from one wavenumber to the next. A full store only stops keeping more.
import { elementAt, elementCount, FIRST_KEPT, imageSign } from "./elements";

/** An entry holds the next of its element, the other element, the channels that it has, and then the sums. */
export const KEPT_CHANNELS: usize = 8, KEPT_SUMS: usize = 16;
const ENTRY: usize = 16 + 5 * 576;
const SPARE = memory.data(16 + 5 * 576, 16);

let start: usize = 0, free: usize = 0, end: usize = 0;

export function keepPairsIn(space: usize, bytes: usize): void {
  start = free = space;
  end = space + bytes;
}

/** Empties a store that is full. */
export function renewKeptPairs(): void {
  if (free + ENTRY <= end) return;
  for (let i = 0; i < (imageSign != 0 ? 2 : 1) * elementCount; i++) store<usize>(elementAt(i), 0, FIRST_KEPT);
  free = start;
}

/** A new entry has no channels. */
export function entryFor(x: usize, y: usize): usize {
  for (let entry = load<usize>(x, FIRST_KEPT); entry; entry = load<usize>(entry)) if (load<usize>(entry, 4) == y) return entry;
  let entry = SPARE;
  if (free + ENTRY <= end) {
    entry = free;
    free += ENTRY;
    store<usize>(entry, load<usize>(x, FIRST_KEPT));
    store<usize>(entry, y, 4);
    store<usize>(x, entry, FIRST_KEPT);
  }
  store<i32>(entry, 0, KEPT_CHANNELS);
  return entry;
}
