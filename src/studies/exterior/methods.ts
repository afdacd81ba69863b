import { isCollocated } from "./collocation/checks";
import { collocation } from "./collocation/method";
import { endless } from "./endless/method";
import { galerkin } from "./galerkin/method";
import type { Method } from "./method";
import type { ExteriorStudy } from "./schema";
import { elasticShell } from "./shell/method";

/** `checks.ts` has refused what the chosen method cannot do. */
export function methodOf(study: ExteriorStudy): Method {
  if (study.shell) return elasticShell;
  if (study.body.shape === "endless") return endless;
  if (isCollocated(study)) return collocation;
  return galerkin;
}
