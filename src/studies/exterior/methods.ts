import { axisymmetric } from "./axisymmetric/method";
import { isCollocated } from "./collocation/checks";
import { collocation } from "./collocation/method";
import { endless } from "./endless/method";
import { isAxisymmetric } from "./flow/checks";
import { coupled } from "./flow/coupled/method";
import { needsFlowMethod } from "./flow/plan";
import { galerkin } from "./galerkin/method";
import type { Method } from "./method";
import type { ExteriorStudy } from "./schema";
import { elasticShell } from "./shell/method";

/** `checks.ts` has refused what the chosen method cannot do. */
export function methodOf(study: ExteriorStudy): Method {
  if (study.shell) return elasticShell;
  if (study.body.shape === "endless") return endless;
  if (isCollocated(study)) return collocation;
  if (isAxisymmetric(study)) return axisymmetric;
  if (needsFlowMethod(study)) return coupled;
  return galerkin;
}
