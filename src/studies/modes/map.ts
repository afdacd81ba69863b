import { DB_PER_NEPER } from "../../numerics/constants";
import { resolveGas } from "../../materials/gas";
import { abs, type Complex, divide, ONE, scale, subtract } from "../../numerics/complex";
import { InputError, type Problem, type Warning } from "../problems";
import { tidy } from "../wording";
import { apparentDirection, eigenvalueOf, leastSound } from "./classify";
import { isConvected } from "./dispersion";
import { depthOf, type Duct, ductOf, wallsAt, wallWarnings } from "./duct";
import { admittanceOf, liningOf } from "./lining";
import { auditGrid, bestOf, climb, type Doubt, lossOf, peaksOf, summitsFrom, type Trial } from "./map-search";
import type { Direction, ImpedanceMap, MapPoint, MapRequest, ModesOptions } from "./result";
import type { SectionStudy } from "./schema";
import type { SectionProblem, Spectrum } from "./section-solver";
import { obstacleToOrders } from "./separable";
import { cremerPoint } from "./spectral/cremer";

type Span = readonly [number, number];

/**
 * By how quickly one impedance can be tried: points along each axis, peaks to check and climb from, and steps of a climb.
 * Then, to put a quick sweep right, the most full solves of cells and the steps of a climb by full solves.
 */
const EFFORT = {
  spectral: { points: 33, peaks: 24, steps: 120, solves: 150, fullSteps: 40 },
  reduced: { points: 21, peaks: 3, steps: 60, solves: 12, fullSteps: 6 },
  full: { points: 11, peaks: 3, steps: 30, solves: 0, fullSteps: 0 },
};
const MOST_POINTS = 201;
const ROUGH_ACCURACY = 1e-3;
/** Errors split a double root by their square root. Roots this near to it are the pair, and walls this much better tie. */
const SPLIT = 2e-3;
/** Of a quick sweep with the full solver, near the optimum, where the roots are at their most sensitive. */
const AGREEMENT = 0.02;

function checkRequest(study: SectionStudy, { order, points = 2, resistance, reactance }: MapRequest): void {
  const problems: Problem[] = [];
  const refuse = (key: string, message: string): number => problems.push({ path: [key], message });
  const obstacle = order === undefined ? undefined : obstacleToOrders(study);
  if (obstacle) refuse("order", `The modes have no single order, because ${obstacle}. Leave the order out.`);
  const least = study.flow?.swirl || (study.order ?? 0) < 0 ? -300 : 0;
  if (order !== undefined && !(Number.isInteger(order) && order >= least && order <= 300)) {
    refuse("order", `The order cannot be ${order}. Give a whole number from ${least} to 300.`);
  }
  if (!Number.isInteger(points) || points < 2 || points > MOST_POINTS) {
    refuse("points", `A map cannot have ${points} points a side. Give a whole number from 2 to ${MOST_POINTS}.`);
  }
  for (const [key, span] of Object.entries({ resistance, reactance })) {
    if (!span || (span[0] < span[1] && Number.isFinite(span[1] - span[0]))) continue;
    refuse(key, `The span from ${span[0]} to ${span[1]} is empty or endless. Give two numbers, the lower first.`);
  }
  if (resistance && resistance[0] < 0)
    refuse("resistance", "A map shows passive walls. Start the resistance at 0 or more.");
  if (problems.length) throw new InputError(problems);
}

/** One lining in place of all the study's, or on the whole wall if it has none. */
function withOneLining(duct: Duct, frequency: number, order?: number): SectionProblem {
  const problem = duct.problemAt(frequency);
  const pieces = problem.pieces.map((piece) => {
    const isLined = duct.linings.length ? piece.lining !== undefined : piece.boundary === "wall";
    return isLined ? { ...piece, lining: 0 } : piece;
  });
  const accuracy = Math.max(problem.accuracy, ROUGH_ACCURACY);
  return { ...problem, pieces, admittances: [ONE], order: order ?? problem.order, count: 2, near: undefined, accuracy };
}

/** Round the likely optimum, and wide enough for the study's walls unless they would dwarf it. */
function defaultSpans(likely: Complex, walls: readonly Complex[]): [Span, Span] {
  const size = abs(likely);
  const shown = [likely, ...walls.filter((wall) => abs(wall) < 12 * Math.max(size, 0.5))];
  const reactances = shown.map(([, reactance]) => 1.2 * reactance);
  return [
    [0, tidy(Math.max(2.2 * size, ...shown.map(([resistance]) => 1.2 * resistance)), 2)],
    [tidy(Math.min(-1.6 * size, ...reactances), 2), tidy(Math.max(0.8 * size, ...reactances), 2)],
  ];
}

function activeOptimum([resistance, reactance]: Complex): Warning {
  const message =
    `The two lowest modes merge at the impedance [${tidy(resistance, 3)}, ${tidy(reactance, 3)}], whose resistance ` +
    "is negative, so no passive liner has it. The best passive wall is shown instead.";
  return { code: "optimum-active", message };
}

const DOUBTS: Record<Doubt, string> = {
  "modes-incomplete": "a mode may have been missed, so the attenuation may be less than is shown",
  unconverged: "the attenuation may have fewer than three digits",
};

function doubtsOf({ roots, warnings }: Spectrum, { accuracy }: SectionProblem, kx?: Complex): Doubt[] {
  const isIncomplete = !kx || warnings.some(({ code }) => code === "modes-incomplete");
  const isRough = roots.some(({ wavenumber, error }) => wavenumber === kx && error > accuracy);
  return [...(isIncomplete ? ["modes-incomplete" as const] : []), ...(isRough ? ["unconverged" as const] : [])];
}

/** One warning for each doubt, saying where it holds. */
function doubtWarnings(trials: readonly Trial[]): Warning[] {
  return Object.entries(DOUBTS).flatMap(([code, consequence]) => {
    const places = [...new Set(trials)].filter(({ doubts }) => doubts?.some((doubt) => doubt === code));
    if (places.length === 0) return [];
    const [resistance, reactance] = bestOf(places).impedance;
    const others = places.length > 1 ? ` and ${places.length - 1} more` : "";
    const message =
      `At the impedance [${tidy(resistance, 3)}, ${tidy(reactance, 3)}]${others}, ${consequence}. ` +
      "Give the wall that impedance and list its modes to check it.";
    return [{ code, message }];
  });
}

/** The least attenuation over the impedance plane, for a study that has been checked. */
export function impedanceMap(study: SectionStudy, request: MapRequest = {}, options: ModesOptions = {}): ImpedanceMap {
  checkRequest(study, request);
  const { frequency } = study;
  const direction: Direction = request.direction ?? 1;
  const duct = ductOf(study);
  const problem = withOneLining(duct, frequency, request.order);
  const k = problem.wavenumber[0];
  const quick = duct.solver.sweep?.(problem);
  const gas = resolveGas(study.gas);
  const solveAt = (impedance: Complex, accuracy = problem.accuracy): Trial => {
    const lined = { ...problem, admittances: [admittanceOf(impedance)], accuracy };
    const linings = [liningOf({ path: ["wall"], treatment: { impedance: [...impedance] } }, gas, 0)];
    const spectrum = duct.solver.solve(lined);
    const kx = leastSound({ ...duct, linings }, frequency, lined, spectrum, direction)?.wavenumber;
    return { impedance, kx, doubts: doubtsOf(spectrum, problem, kx) };
  };
  const tryAt = (impedance: Complex): Trial => {
    if (!quick) return solveAt(impedance);
    const least = quick([admittanceOf(impedance)])
      .filter(({ wavenumber }) => !isConvected(k, problem.flow.mach, wavenumber))
      .sort((a, b) => Math.abs(a.wavenumber[1]) - Math.abs(b.wavenumber[1]))
      .find((root) => apparentDirection(root, k, 1e-7) === direction);
    return { impedance, kx: least?.wavenumber };
  };
  /** A wall that is too much for the full solver has no attenuation to show. */
  const checkAt = (impedance: Complex, accuracy?: number): Trial => {
    try {
      return solveAt(impedance, accuracy);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { impedance, doubts: ["modes-incomplete"] };
    }
  };
  const listedAt = (impedance: Complex): Trial => checkAt(impedance, duct.problemAt(frequency).accuracy);
  const agree = (rough: Trial, full: Trial): boolean =>
    Math.abs(lossOf(full) - lossOf(rough)) <= AGREEMENT * lossOf(full) + ROUGH_ACCURACY * k;

  const walls = wallsAt(duct, frequency);
  const merging = duct.isSpectral ? cremerPoint(problem, direction) : undefined;
  const cremer = merging && { impedance: divide(ONE, merging.admittance), kx: merging.wavenumber };
  // Cremer's value for a circle, with the flow's effect at high frequency.
  const likely = scale([0.283, -0.122], (k * depthOf(study.section)) / (1 + direction * problem.flow.mach) ** 2);
  const spans = defaultSpans(
    cremer?.impedance ?? likely,
    walls.map(({ impedance }) => impedance),
  );
  const effort = EFFORT[quick ? (duct.isSpectral ? "spectral" : "reduced") : "full"];
  const points = request.points ?? effort.points;
  const [resistances, reactances] = [request.resistance ?? spans[0], request.reactance ?? spans[1]].map(([low, high]) =>
    Array.from({ length: points }, (_, i) => low + ((high - low) * i) / (points - 1)),
  );

  // To and fro, so that each impedance is next to the one before.
  const rows = reactances.map((reactance, i) => {
    const row = (i % 2 ? resistances : [...resistances].reverse()).map((resistance) => tryAt([resistance, reactance]));
    options.onProgress?.((i + 1) / (points + 1));
    return i % 2 ? row : row.reverse();
  });
  const suspects = auditGrid(rows, checkAt, agree, effort);
  const peaks = peaksOf(rows).map(([i, j]) => rows[i][j]);

  const isPassive = cremer !== undefined && cremer.impedance[0] >= 0;
  const atCremer = (isPassive ? [cremer] : []).map((merged): Trial => {
    const full = listedAt(merged.impedance);
    return full.kx && abs(subtract(full.kx, merged.kx)) < SPLIT * abs(merged.kx) ? { ...full, ...merged } : full;
  });
  const size = (resistances[1] - resistances[0]) / 2;
  const summits = summitsFrom(tryAt, [...atCremer, ...peaks], size, effort).map((summit) => {
    const full = listedAt(summit.impedance);
    if (!quick || agree(summit, full)) return full;
    // The quick sweep was misled, so the full solver climbs from the nearest wall that it vouches for.
    const gap = ({ impedance }: Trial): number => abs(subtract(impedance, summit.impedance));
    const nearest = peaks.filter(({ doubts }) => doubts).sort((a, b) => gap(a) - gap(b));
    return listedAt(climb(checkAt, bestOf([full, ...nearest.slice(0, 1)]), size, effort.fullSteps).impedance);
  });
  const found = bestOf(summits);
  const searched = lossOf(peaks[0]) > lossOf(found) ? bestOf([found, listedAt(peaks[0].impedance)]) : found;
  const isCremer = isPassive && (1 + SPLIT) * lossOf(atCremer[0]) > lossOf(searched);
  const best = isCremer ? atCremer[0] : searched;
  const { impedance, kx } = best;
  const pointOf = (wall: Complex, root: Complex): MapPoint => ({
    impedance: wall,
    attenuation: DB_PER_NEPER * Math.abs(root[1]),
    eigenvalue: eigenvalueOf(root, problem),
  });
  return {
    frequency,
    direction,
    ...(problem.order !== undefined && { order: problem.order }),
    resistances,
    reactances,
    attenuation: rows.map((row) => row.map((trial) => (trial.kx ? DB_PER_NEPER * lossOf(trial) : null))),
    ...(kx && { optimum: { ...pointOf(impedance, kx), method: isCremer ? "cremer" : "search" } }),
    ...(isPassive && { cremer: pointOf(cremer.impedance, cremer.kx) }),
    walls,
    warnings: [
      ...wallWarnings(duct, [frequency]),
      ...(cremer && !isPassive ? [activeOptimum(cremer.impedance)] : []),
      ...doubtWarnings([
        ...rows.flat(),
        ...[...new Set(suspects)].map((cell): Trial => ({ ...cell, doubts: ["unconverged"] })),
        best,
      ]),
    ],
  };
}
