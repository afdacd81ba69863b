// With q = weight·p + flux on the surface, a closed body obeys (½ − K)p + Sq = p_inc and Wp + (½ + K′)q = ∂p_inc/∂n.
import type { Combination, ElementData } from "../../../bem/contract";
import { tested, toElements } from "../../../bem/space";
import { type Algebra, solveSystem } from "../../../bem/system";
import { abs, add, type Complex, divide, I, multiply, ONE, scale, ZERO } from "../../../numerics/complex";
import { entry, type Matrix, setEntry, zeros } from "../../../numerics/matrix";
import type { Work } from "../../../numerics/work";
import type { Warning } from "../../problems";
import { tidy } from "../../wording";
import { extentOf } from "../extent";
import { fluidOf, wavenumberOf } from "../fluid";
import { mirrorOf, type Wave } from "../incident";
import { admittancesAt, velocitiesAt } from "../walls";
import { projected } from "./elementwise";
import { missingMean } from "./mean-pressure";
import { incidentOn, type Meshed, type SurfaceState } from "./solution";

/** An operator, and the shares of the incident pressure and of its normal derivative on the right. */
export interface Equation {
  name: string;
  combination: Combination;
  value: Complex;
  slope: Complex;
}

function equationOf({ study, isSheet }: Meshed, k: Complex): Equation {
  const common = { k, mirror: mirrorOf(study) };
  if (isSheet) {
    const combination = { ...common, hyper: ONE, flux: { identity: ONE } };
    return { name: "Variational thin sheet", combination, value: ZERO, slope: ONE };
  }
  const plain: Combination = { ...common, identity: [0.5, 0], double: [-1, 0], flux: { single: ONE } };
  // The resonances of an enclosure are real ones.
  if (study.side === "inside") return { name: "Galerkin", combination: plain, value: ONE, slope: ZERO };
  // 1/(ik), but bounded for long waves, since W would swamp the rest and does not see a constant.
  const alpha = divide(ONE, multiply(I, scale(k, Math.max(1, 1 / (abs(k) * extentOf(study).radius)))));
  const flux = { identity: scale(alpha, 0.5), single: ONE, adjoint: alpha };
  return { name: "Galerkin Burton-Miller", combination: { ...plain, hyper: alpha, flux }, value: ONE, slope: alpha };
}

/** The right-hand side, tested. */
export function incidentLoad({ space }: Meshed, equation: Equation, incident: Wave): Matrix {
  const data = projected(space, (point, normal) => {
    const { value, slope } = incident(point, normal);
    return add(multiply(equation.value, value), multiply(equation.slope, slope));
  });
  return tested(space, data);
}

const ALGEBRA: Record<Algebra, string> = { direct: "dense LU", iterative: "GMRES", compressed: "compressed GMRES" };

function scaled(data: ElementData, factorAt: (element: number) => Complex, plus?: ElementData): ElementData {
  const result = zeros(data.rows, 1);
  for (let row = 0; row < data.rows; row++) {
    const value = multiply(factorAt(Math.floor(row / 6)), entry(data, row, 0));
    setEntry(result, row, 0, plus ? add(value, entry(plus, row, 0)) : value);
  }
  return result;
}

/** `flux` is the part of q that the prescribed velocity gives. With `holdsMean`, see `missingMean`. */
export type Solved = Omit<SurfaceState, "errors"> & { flux?: ElementData; holdsMean?: boolean };

export function* solveOn(meshed: Meshed, omega: Complex): Work<Solved> {
  const { study, space, patches, isSheet } = meshed;
  const k = wavenumberOf(study, omega);
  const equation = equationOf(meshed, k);
  const incident = incidentOn(meshed, k);
  const admittances = admittancesAt(study, omega);
  const weightAt = (element: number): Complex => multiply(multiply(I, k), admittances[patches[element]] ?? ZERO);
  const yields = admittances.some((admittance) => abs(admittance) > 0);
  const weight = yields ? Float64Array.from([...patches.keys()].flatMap(weightAt)) : undefined;
  const velocityAt = velocitiesAt(study, omega);
  const velocity = study.patches?.some((patch) => patch.velocity)
    ? projected(space, (point, normal, element) => velocityAt(patches[element], point, normal))
    : undefined;
  const perVelocity = multiply([0, -fluidOf(study).density], omega);
  const flux = velocity && scaled(velocity, () => perVelocity);

  const load = incidentLoad(meshed, equation, incident);
  const solved = yield* solveSystem(space, { ...equation.combination, weight }, load, flux, study.solver?.algebra);
  const p = toElements(space, solved.unknowns);
  const mean = missingMean(meshed, k, p, weightAt, flux);
  if (mean) p.data.forEach((value, at) => (p.data[at] = value + mean[at & 1]));
  const q = isSheet ? undefined : yields ? scaled(p, weightAt, flux) : flux;
  const stalled: Warning = {
    code: "iteration-stalled",
    message: `GMRES stopped at a residual of ${tidy(solved.residual, 2)}, so the result may be wrong. Use the "direct" algebra.`,
    path: ["solver", "algebra"],
  };
  return {
    method: `${equation.name}, ${ALGEBRA[solved.algebra]}`,
    layers: { k, p, q, mirror: equation.combination.mirror },
    incident,
    admittances,
    velocity,
    flux,
    holdsMean: mean !== undefined,
    warnings: solved.isConverged ? [] : [stalled],
  };
}
