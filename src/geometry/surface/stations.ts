import { checkCount } from "./stitch";

/** Where the element at a free edge is cut again, from the edge: the jump in pressure rises there as a square root. */
const EDGE_LAYERS = [0.1, 0.4];

/** The fewest equal steps no longer than `size`. Rounding does not add one. */
export const stepsOver = (length: number, size: number): number => Math.max(1, Math.ceil(length / size - 1e-9));

/** Ascending places from `low` to `high`, at most `size` apart, which include each cut that leaves no sliver. */
export function stationsOf(low: number, high: number, size: number, cuts: readonly number[] = []): number[] {
  checkCount((high - low) / size);
  const least = 0.01 * Math.min(size, high - low);
  const stops = [low];
  for (const cut of [...cuts].sort((a, b) => a - b))
    if (cut > stops[stops.length - 1] + least && cut < high - least) stops.push(cut);
  const steps = stops.flatMap((start, i) => {
    const length = (stops[i + 1] ?? high) - start;
    const count = stepsOver(length, size);
    return Array.from({ length: count }, (_, step) => start + (length * step) / count);
  });
  return [...steps, high];
}

/** Adds thin layers at the ends that are free edges. */
export function graded(stations: readonly number[], atStart: boolean, atEnd: boolean): number[] {
  const layers = (edge: number, next: number): number[] => EDGE_LAYERS.map((share) => edge + share * (next - edge));
  const last = stations.length - 1;
  return [
    ...stations,
    ...(atStart ? layers(stations[0], stations[1]) : []),
    ...(atEnd ? layers(stations[last], stations[last - 1]) : []),
  ].sort((a, b) => a - b);
}
