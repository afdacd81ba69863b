// The transformed displacements of the sheets, for each mode that arrives.
import { abs, add, type Complex, conjugate, divide, multiply, scale, subtract, ZERO } from "../../../numerics/complex";
import type { EndMode } from "../end";
import { modeShape } from "../end-modes";
import type { SheetZero } from "./instability";
import { dot, type Jet, sidesOf, solveBlock, type Vector } from "./kernel";
import type { Route } from "./route";
import { type Forcing, type Split, split } from "./split";

export type Spectrum = (s: Complex) => Vector;

/** The jump of a mode's pressure across each sheet, inside less outside, if it ran on beyond the lips. */
export function jumpsOf({ ducts, m }: Jet, { duct, radial }: EndMode): number[] {
  if (duct === "core") return [0, 1];
  return ducts.length === 1 ? [1] : [1, -modeShape(ducts[0], m, radial, ducts[0].inner)];
}

/** At a simple pole, from four points round it that keep clear of the other `poles`. */
export function residueAt(spectrum: Spectrum, pole: Complex, poles: readonly Complex[]): Vector {
  const gaps = poles.filter((other) => other !== pole).map((other) => abs(subtract(other, pole)));
  const radius = 5e-3 * Math.min(Math.max(Math.abs(pole[1]), 1e-6 * abs(pole)), ...gaps);
  const offsets: Complex[] = [
    [radius, 0],
    [0, radius],
    [-radius, 0],
    [0, -radius],
  ];
  return offsets
    .map((offset) => spectrum(add(pole, offset)).map((value) => multiply(value, scale(offset, 0.25))))
    .reduce((sum, term) => sum.map((value, lip) => add(value, term[lip])));
}

function spectrumOf({ path, normalised }: Route, solution: Split): Spectrum {
  return (s) => {
    const isAbove = s[1] > path.height(s[0]);
    const value = solution(s, isAbove);
    return normalised.displacement(s, isAbove ? value : solveBlock(normalised.at(s), value));
  };
}

/** The strength of the vortices that a lip sheds, on any scale. */
function sheddingAt(jet: Jet, route: Route, zeros: readonly SheetZero[], lip: number, solutions: Split[]): Complex[] {
  const zero = zeros.find((candidate) => candidate.lip === lip);
  if (!zero) return solutions.map((solution) => solution([jet.ka / sidesOf(jet, lip)[0].velocity, 0], false)[lip]);
  const residues = solutions.map((solution) =>
    residueAt(
      spectrumOf(route, solution),
      zero.at,
      zeros.map(({ at }) => at),
    ),
  );
  // All are multiples of one vector.
  const last = residues.slice(-jet.ducts.length);
  const size = (vector: Vector): number => Math.max(...vector.map(abs));
  const largest = last.reduce((a, b) => (size(a) > size(b) ? a : b));
  const direction = largest.map((value) => scale(conjugate(value), 1 / size(largest)));
  return residues.map((residue) => dot(direction, residue));
}

/**
 * With the Kutta condition each sheet leaves its lip as x^(3/2). Without it, solutions that leave as x^(1/2) are added
 * so that no lip sheds vortices.
 */
export function solveSpectra(
  jet: Jet,
  route: Route,
  zeros: readonly SheetZero[],
  arriving: readonly EndMode[],
  kutta: boolean,
): Spectrum[] {
  const forcings = arriving.map((mode): Forcing => {
    const left = route.normalised.left(mode.outgoing);
    return { pole: mode.outgoing, strength: jumpsOf(jet, mode).map((jump) => divide([0, -jump], left)) };
  });
  const lips = jet.ducts.map((_, lip) => lip);
  const free = kutta ? [] : lips.filter((lip) => sidesOf(jet, lip).some(({ velocity }) => velocity > 0));
  for (const lip of free) forcings.push({ strength: lips.map((other) => [other === lip ? 1 : 0, 0]) });
  const solutions = split(route.sampled, forcings);
  if (free.length === 0) return solutions.map((solution) => spectrumOf(route, solution));
  const shed = free.map((lip) => sheddingAt(jet, route, zeros, lip, solutions));
  const byFree = shed.flatMap((row) => row.slice(arriving.length));
  return arriving.map((_, column) => {
    const amounts = solveBlock(
      byFree,
      shed.map((row) => row[column]),
    );
    return spectrumOf(route, (s, isAbove) => {
      const parts = solutions.slice(arriving.length).map((solution) => solution(s, isAbove));
      return solutions[column](s, isAbove).map((value, lip) =>
        subtract(
          value,
          parts.reduce((sum, part, i) => add(sum, multiply(amounts[i], part[lip])), ZERO),
        ),
      );
    });
  });
}
