const ENTRY_BYTES = 2000;

/** Recently used values, up to a total size. */
class Cache {
  readonly entries = new Map<string, { value: unknown; bytes: number }>();
  private total = 0;

  constructor(private readonly budget: number) {}

  get<T>(key: string, compute: () => T, bytesOf: (value: T) => number): T {
    const { entries } = this;
    let entry = entries.get(key);
    if (entry) {
      entries.delete(key);
    } else {
      const value = compute();
      entry = { value, bytes: bytesOf(value) + 2 * key.length + ENTRY_BYTES };
      this.total += entry.bytes;
    }
    entries.set(key, entry);
    for (const [oldest, { bytes }] of entries) {
      if (this.total <= this.budget || oldest === key) break;
      entries.delete(oldest);
      this.total -= bytes;
    }
    return entry.value as T;
  }

  clear(): void {
    this.entries.clear();
    this.total = 0;
  }
}

/** Kept apart, so that no layer pushes out the smaller values made from it. Together they keep a worker under 200 MB. */
const SHELVES = {
  bases: new Cache(24e6),
  sweeps: new Cache(6e6),
  cascades: new Cache(10e6),
  /** The matrices of a field study, which alone may take more. */
  fields: new Cache(150e6),
};

type Shelf = keyof typeof SHELVES;

/**
 * The value for `key`, computed only if it is not among the recently used ones. The key must name the layer and
 * every input, so that a result never depends on what was solved before.
 */
export function cached<T>(key: string, compute: () => T, bytesOf: (value: T) => number, shelf: Shelf = "bases"): T {
  return SHELVES[shelf].get(key, compute, bytesOf);
}

export const isCached = (key: string, shelf: Shelf): boolean => SHELVES[shelf].entries.has(key);

export const keyOf = (...inputs: unknown[]): string => JSON.stringify(inputs);

/** A short name for a long key: four 32-bit hashes, which no two keys of one run will share. */
export function digestOf(key: string): string {
  let [a, b, c, d] = [0x811c9dc5, 0x9e3779b9, 0x85ebca6b, 0xc2b2ae35];
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    a = Math.imul(a ^ code ^ (d >>> 13), 0x01000193);
    b = Math.imul(b ^ code ^ (a >>> 15), 0x5bd1e995);
    c = Math.imul(c ^ code ^ (b >>> 11), 0x27d4eb2f);
    d = Math.imul(d ^ code ^ (c >>> 17), 0x165667b1);
  }
  return [a, b, c, d, key.length].join();
}

export function clearCache(): void {
  for (const shelf of Object.values(SHELVES)) shelf.clear();
}
