import { checkTreatment } from "../modes/checks";
import type { Path, Problem } from "../problems";
import { checkFrequencies } from "../silencer/frequencies";
import { listed } from "../wording";
import { checkBody } from "./body/checks";
import { checkCollocation } from "./collocation/checks";
import { checkEndless } from "./endless/checks";
import { checkFlow } from "./flow/checks";
import { checkSheet } from "./galerkin/checks";
import type { MethodCheck } from "./method";
import type { Patch } from "./patches";
import { checkPlaces } from "./placing";
import type { ExteriorStudy } from "./schema";
import { checkShell } from "./shell/checks";
import { checkTransient } from "./transient/checks";

/** They run only on a study that the schema accepts whole. */
const METHOD_CHECKS: MethodCheck[] = [
  checkPlaces,
  checkShell,
  checkSheet,
  checkFlow,
  checkCollocation,
  checkEndless,
  checkTransient,
];

function checkDirection(direction: readonly number[] | undefined, path: Path): Problem[] {
  if (!direction || Math.hypot(...direction) > 1e-100) return [];
  return [{ path, message: "[0, 0, 0] points nowhere. Give a direction, such as [1, 0, 0]." }];
}

function checkPatch(patch: Patch, path: Path): Problem[] {
  const { velocity, filter } = patch;
  const given = (["impedance", "liner", "oscillator", "filter", "wellDepth"] as const).filter((key) => patch[key]);
  const problems =
    given.length > 1
      ? [{ path: [...path, given[1]], message: `The patch has ${listed(given, "and")} at once. Keep one of them.` }]
      : checkTreatment(patch, path);
  if (filter?.a[0] === 0) {
    const message = "The first velocity coefficient is 0, so the filter does not give the velocity. Make it non-zero.";
    problems.push({ path: [...path, "filter", "a"], message });
  }
  if (velocity?.type === "translation") {
    problems.push(...checkDirection(velocity.direction, [...path, "velocity", "direction"]));
  }
  if (velocity?.type === "inner-source") {
    problems.push(...checkDirection(velocity.dipole, [...path, "velocity", "dipole"]));
  }
  return problems;
}

/** What the schema cannot say about a body and its sound. What needs a mesh, the solver checks. */
export function checkExterior(study: ExteriorStudy, isSound: (path: Path) => boolean): Problem[] {
  const { frequencies, patches = [], sources = [] } = study;
  const problems = [
    ...(isSound(["body"]) ? checkBody(study.body) : []),
    ...(frequencies && isSound(["frequencies"]) ? checkFrequencies(frequencies) : []),
    ...(isSound(["patches"]) ? patches.flatMap((patch, i) => checkPatch(patch, ["patches", i])) : []),
    ...(isSound(["sources"]) ? sources : []).flatMap((source, i) =>
      "direction" in source ? checkDirection(source.direction, ["sources", i, "direction"]) : [],
    ),
  ];
  if (problems.length > 0 || !isSound([])) return problems;
  return METHOD_CHECKS.flatMap((check) => check(study, isSound));
}
