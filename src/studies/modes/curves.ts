import { DB_PER_NEPER } from "../../numerics/constants";
import type { Complex } from "../../numerics/complex";
import { InputError, type Warning } from "../problems";
import { eigenvalueOf, guideOf, isSound } from "./classify";
import type { Duct } from "./duct";
import { follow } from "./follow";
import { describeModes, type Listing, listingWarnings, listModes } from "./listing";
import { ancestorsOf } from "./match";
import type { AttenuationCurves, Direction, DuctMode, ModesOptions } from "./result";
import type { State } from "./section-solver";

/** A mesh is solved afresh at each. */
const MOST_MESHED_FREQUENCIES = 100;

/** Each mode's kx at a frequency, from those at the last. */
type Tracker = (frequency: number, listing: Listing) => (Complex | undefined)[];

function byContinuation(duct: Duct, start: number, shown: Listing): Tracker {
  const guide = guideOf(shown.problem, shown.spectrum);
  let last = start;
  let places: (Complex | undefined)[] = shown.classed.map(({ root }) => root.wavenumber);
  return (frequency) => {
    const [from, states] = [last, new Map<number, State>()];
    const path = (t: number): State => {
      const state = states.get(t) ?? duct.problemAt(from * (frequency / from) ** t);
      states.set(t, state);
      return state;
    };
    last = frequency;
    return (places = places.map((kx, i) => kx && follow(shown.classed[i].root, kx, path, guide)));
  };
}

function byMatching(modes: readonly DuctMode[]): Tracker {
  let last = modes;
  return (_, listing) => {
    const next = describeModes(listing);
    const ancestors = ancestorsOf(last, next);
    last = next.flatMap((mode, i) => (ancestors[i] ? [{ ...mode, id: ancestors[i].id }] : []));
    return modes.map(({ id }) => last.find((mode) => mode.id === id)?.wavenumber);
  };
}

function leastOf({ classed }: Listing, way: Direction): number | null {
  const sound = classed.filter((mode) => mode.direction === way && isSound(mode));
  return sound.length ? Math.min(...sound.map(({ attenuation }) => attenuation)) : null;
}

/** The shown modes over a band, and the least attenuation in it. Warnings have the band in which they hold. */
export function attenuationCurves(
  duct: Duct,
  shown: { frequency: number; listing: Listing; modes: readonly DuctMode[] },
  frequencies: number[],
  { onProgress }: ModesOptions,
): { curves: AttenuationCurves; warnings: Warning[] } {
  if (!duct.isSpectral && frequencies.length > MOST_MESHED_FREQUENCIES) {
    const message =
      `There are ${frequencies.length} frequencies, but the most ${shown.listing.problem.extras ? "with swirl, a shell or a foam" : "for a meshed section"} ` +
      `is ${MOST_MESHED_FREQUENCIES}. ` +
      "Use fewer, or a longer step.";
    throw new InputError([{ path: ["frequencies"], message }]);
  }
  const blank = (): null[] => frequencies.map(() => null);
  const curves: AttenuationCurves = {
    frequencies,
    forward: blank(),
    backward: blank(),
    modes: shown.modes.map(({ id }) => ({ id, attenuation: blank(), eigenvalue: blank() })),
  };
  const count = duct.isSpectral ? 2 : shown.listing.problem.count;
  const listAt = (frequency: number): Listing => listModes(duct, frequency, { count, near: undefined });
  // If the band is too high, this refuses it before any time is spent.
  listAt(Math.max(...frequencies));

  const warnings = new Map<string, Warning>();
  const ascending = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  const above = ascending.filter((i) => frequencies[i] >= shown.frequency);
  let done = 0;
  for (const indices of [above, ascending.slice(0, ascending.length - above.length).reverse()]) {
    const track = duct.isSpectral ? byContinuation(duct, shown.frequency, shown.listing) : byMatching(shown.modes);
    for (const i of indices) {
      const [frequency, listing] = [frequencies[i], listAt(frequencies[i])];
      [curves.forward[i], curves.backward[i]] = [leastOf(listing, 1), leastOf(listing, -1)];
      track(frequency, listing).forEach((kx, mode) => {
        if (!kx) return;
        const loss = Math.abs(kx[1]) > 1e-12 * Math.abs(kx[0]) ? -shown.modes[mode].direction * kx[1] : 0;
        curves.modes[mode].attenuation[i] = DB_PER_NEPER * loss;
        curves.modes[mode].eigenvalue[i] = eigenvalueOf(kx, listing.problem);
      });
      for (const warning of listingWarnings(listing)) {
        const [low, high] = warnings.get(warning.code)?.band ?? [frequency, frequency];
        warnings.set(warning.code, { ...warning, band: [Math.min(low, frequency), Math.max(high, frequency)] });
      }
      onProgress?.(++done / frequencies.length);
    }
  }
  return { curves, warnings: [...warnings.values()] };
}
