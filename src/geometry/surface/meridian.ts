import { crossings, pointAt, tangentAt, turnOf, type Curve } from "../curve";
import type { Point } from "../mesh";
import { angleBetween, distance } from "../plane";
import type { Boundary } from "../triangulate";
import { stationsOf } from "./stations";
import { checkCount } from "./stitch";

/** A six-node triangle follows an arc of this turn to within 0.08 % of its radius. */
export const GREATEST_TURN = Math.PI / 4;
/** The longest side of a triangle over its shortest, where a slender body would otherwise get slivers. */
const GREATEST_ASPECT = 3;
const CREASE = Math.PI / 9;
const SAMPLES = 32;

/** A stretch of an outline with no corner. `stations` are the parameters at which its elements meet. */
export interface Run {
  at: (parameter: number) => Point;
  faceAt: (parameter: number) => string;
  stations: number[];
}

const chordOf = (curve: Curve): number => distance(pointAt(curve, 0), pointAt(curve, 1));

/** The last index whose value is no greater, short of the list's end. */
function bracket(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

function interpolate(from: readonly number[], to: readonly number[], value: number): number {
  const i = bracket(from, value);
  return to[i] + ((to[i + 1] - to[i]) * (value - from[i])) / (from[i + 1] - from[i]);
}

function runOf(pieces: readonly Boundary[], size: number, levels: readonly number[]): Run {
  const ends = [0];
  for (const { curve } of pieces) {
    const half = Math.abs(turnOf(curve)) / 2;
    ends.push(ends[ends.length - 1] + chordOf(curve) * (half > 1e-9 && half < 3 ? half / Math.sin(half) : 1));
  }
  const locate = (parameter: number): [Boundary, number] => {
    const i = bracket(ends, parameter);
    return [pieces[i], (parameter - ends[i]) / (ends[i + 1] - ends[i])];
  };
  const at = (parameter: number): Point => {
    const [{ curve }, t] = locate(parameter);
    return pointAt(curve, t);
  };
  const samples = pieces.flatMap(({ curve }, i) =>
    Array.from({ length: SAMPLES + 1 }, (_, step) => ({
      parameter: ends[i] + ((ends[i + 1] - ends[i]) * step) / SAMPLES,
      point: pointAt(curve, step / SAMPLES),
      tangent: tangentAt(curve, step / SAMPLES),
    })).slice(i ? 1 : 0),
  );
  const widest = samples.reduce((most, { point }) => Math.max(most, point[1]), 0);
  const longest = Math.min(size, GREATEST_ASPECT * GREATEST_TURN * widest);
  // The load counts elements: those that the length needs, or those that the turn needs.
  const loads = [0];
  for (let i = 1; i < samples.length; i++) {
    const [before, after] = [samples[i - 1], samples[i]];
    const turn = angleBetween(before.tangent, after.tangent);
    loads.push(loads[i - 1] + Math.max(distance(before.point, after.point) / longest, turn / GREATEST_TURN));
  }
  const total = loads[loads.length - 1];
  checkCount(8 * total);
  const parameters = samples.map(({ parameter }) => parameter);
  const cuts = pieces.flatMap(({ curve }, i) =>
    levels
      .flatMap((level) => [...crossings(curve, 0, level), ...(pointAt(curve, 0)[0] === level ? [0] : [])])
      .map((t) => interpolate(parameters, loads, ends[i] + t * (ends[i + 1] - ends[i]))),
  );
  const isPole = (end: number): boolean => at(end)[1] <= 1e-9 * widest;
  const step = Math.min(1, total / (isPole(0) && isPole(ends[pieces.length]) ? 2 : 1));
  return {
    at,
    faceAt: (parameter) => locate(parameter)[0].tag,
    stations: stationsOf(0, total, step, cuts).map((load) => interpolate(loads, parameters, load)),
  };
}

/** Cuts an outline at its corners, and each run into elements. Slight kinks between short pieces are passed over. */
export function runsOf(outline: readonly Boundary[], size: number, levels: readonly number[]): Run[] {
  const runs: Boundary[][] = [];
  outline.forEach((piece, i) => {
    const before = outline[i - 1] as Boundary | undefined;
    const isCorner =
      !before ||
      angleBetween(tangentAt(before.curve, 1), tangentAt(piece.curve, 0)) > CREASE ||
      (before.tag !== piece.tag && Math.max(chordOf(before.curve), chordOf(piece.curve)) > size / 3);
    if (isCorner) runs.push([piece]);
    else runs[runs.length - 1].push(piece);
  });
  return runs.map((pieces) => runOf(pieces, size, levels));
}
