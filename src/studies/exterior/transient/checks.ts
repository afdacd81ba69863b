import type { Path, Problem } from "../../problems";
import { factsOf } from "../body/facts";
import type { MethodCheck } from "../method";
import type { ExteriorStudy } from "../schema";

function marchingObstacle({ body, shell, flow, mirror, solver, patches = [] }: ExteriorStudy): string | undefined {
  if (body.shape === "endless") return "an endless body";
  if (factsOf(body).isSheet) return "a thin sheet";
  if (shell) return "an elastic shell";
  if (flow) return "a flow";
  if (mirror) return "an endless plane";
  if ((solver?.method ?? "galerkin") !== "galerkin") return `the ${solver?.method} method`;
  return patches.some(({ velocity }) => velocity?.type === "inner-source") ? "a source inside the body" : undefined;
}

function checkAmplitude(holder: object | undefined, path: Path): Problem[] {
  const amplitude = holder && "amplitude" in holder ? holder.amplitude : undefined;
  if (!Array.isArray(amplitude) || !amplitude[1]) return [];
  const message =
    "A pulse cannot have the same phase shift at every frequency. Make the imaginary part 0, or remove the transient.";
  return [{ path: [...path, "amplitude"], message }];
}

/** Schur and Cohn's test that every root of Σ a[l]·z^−l lies in the unit circle, or within rounding of it. */
function isStable(given: readonly number[]): boolean {
  for (let a = given.map((value, l) => value * (1 - 1e-6) ** l); a.length > 1;) {
    const [last, ratio] = [a.length - 1, a[a.length - 1] / a[0]];
    if (!(Math.abs(ratio) < 1)) return false;
    a = a.slice(0, last).map((value, l) => value - ratio * a[last - l]);
  }
  return true;
}

export const checkTransient: MethodCheck = (study) => {
  const { transient, sources = [], patches = [] } = study;
  if (!transient) return [];
  const problems = [
    ...sources.flatMap((source, i) => checkAmplitude(source, ["sources", i])),
    ...patches.flatMap(({ velocity }, i) => checkAmplitude(velocity, ["patches", i, "velocity"])),
  ];
  patches.forEach(({ filter, impedance, oscillator }, i) => {
    if (filter && !isStable(filter.a)) {
      const message =
        "The filter is unstable, so it has no answer in time. Check the signs of its velocity coefficients.";
      problems.push({ path: ["patches", i, "filter", "a"], message });
    }
    if ((impedance?.[0] ?? oscillator?.resistance ?? 0) < 0) {
      const message =
        "A negative resistance may make a pulse grow without end. Make it 0 or more, or remove the transient.";
      problems.push({ path: ["patches", i, impedance ? "impedance" : "oscillator"], message });
    }
  });
  if (transient.signal.type === "table" && transient.signal.values.every((value) => Math.abs(value) < 1e-100)) {
    problems.push({ path: ["transient", "signal", "values"], message: "Every value is 0. Give a signal." });
  }
  const obstacle = transient.method === "marching" && marchingObstacle(study);
  if (obstacle) {
    problems.push({
      path: ["transient", "method"],
      message: `Marching cannot solve a study with ${obstacle}. Choose synthesis.`,
    });
  }
  return problems;
};
