import { abs, type Complex, subtract } from "../../../src/numerics/complex";
import { runHere } from "../../../src/numerics/work";
import { checkExterior } from "../../../src/studies/exterior/checks";
import type { Solution } from "../../../src/studies/exterior/method";
import { methodOf } from "../../../src/studies/exterior/methods";
import type { Refinement } from "../../../src/studies/exterior/result";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { complexList } from "../../../src/studies/exterior/views";

export const SPEED = 200 * Math.PI;
export const RHO_C = 1.2 * SPEED;

export const studyOf = (k: number, body: ExteriorStudy["body"], rest: Partial<ExteriorStudy> = {}): ExteriorStudy => ({
  version: 1,
  kind: "exterior",
  fluid: { soundSpeed: SPEED, density: 1.2 },
  frequency: 100 * k,
  body,
  ...rest,
});

export const converge = (study: ExteriorStudy): { solution: Solution; refinements: Refinement[] } =>
  runHere(methodOf(study).converge(study, study.frequency));

export const heard = (solution: Solution, ...points: number[]): Complex[] =>
  complexList(solution.fieldAt(Float64Array.from(points)).total);

export const gap = (found: Complex[], expected: readonly (readonly number[])[]): number =>
  Math.max(...expected.map(([re, im], i) => abs(subtract(found[i], [re, im]))));

export const refused = (body: ExteriorStudy["body"], rest?: Partial<ExteriorStudy>): string[] =>
  checkExterior(studyOf(1, body, rest), () => true).map(({ path }) => path.join("."));
