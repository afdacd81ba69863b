// Walls in time. Each is passive at any step, if the wall itself is.
import type { WallNode } from "../../../bem/marching/march";
import type { WallModel } from "../../liner/time-domain/result";
import { WallStepper } from "../../liner/time-domain/stepper";
import type { Warning } from "../../problems";
import { fitted } from "../../pulse/linings";
import { fluidOf } from "../fluid";
import type { Patch } from "../patches";
import { dullDelay, losslessDelay } from "./delays";
import { signalOf } from "./signal";
import type { TransientStudy } from "./timing";

type Response = Omit<WallNode, "dof">;

export interface WallLaw {
  /** s: the step may be no longer. */
  longestStep: number;
  warnings: Warning[];
  /** A new node, at rest. */
  start(step: number): Response;
}

/** Over ρc. It stands for none, which has no admittance. */
const LEAST_RESISTANCE = 1e-6;

/** Σ a[l]·u(t − l·delay) = Σ b[l]·p(t − l·delay), by way of w, with p = Σ a[l]·w(t − l·delay). */
function filterLaw(a: readonly number[], b: readonly number[], delay: number, delayOf = losslessDelay): WallLaw {
  const start = (step: number): Response => {
    const delays = Array.from({ length: Math.max(a.length, b.length) - 1 }, () => delayOf(delay / step));
    const [onP, onU] = [a, b].map((terms) =>
      terms.reduce((sum, term, l) => sum + term * (l ? delays[0].instant ** l : 1), 0),
    );
    let pastP = 0;
    return {
      instant: onU / onP,
      begin() {
        let [past, pastU] = [0, 0];
        pastP = 0;
        delays.forEach((each, l) => {
          past = each.instant * past + each.pending();
          pastP += (a[l + 1] ?? 0) * past;
          pastU += (b[l + 1] ?? 0) * past;
        });
        return pastU - (onU / onP) * pastP;
      },
      end: (pressure) => void delays.reduce((value, each) => each.pass(value), (pressure - pastP) / onP),
    };
  };
  return { longestStep: Infinity, warnings: [], start };
}

function modelLaw(model: WallModel, warnings: Warning[] = []): WallLaw {
  const start = (step: number): Response => {
    const wall = new WallStepper(model, step);
    const instant = 1 / Math.max(wall.instant, LEAST_RESISTANCE);
    let past = 0;
    return {
      instant,
      begin: () => -instant * (past = wall.coast()),
      end: (pressure) => wall.finish(instant * (pressure - past)),
    };
  };
  return { longestStep: model.delay || Infinity, warnings, start };
}

/** Absent where the wall is rigid and still. `index` is the patch's in the study, if it has a liner. */
export function wallLawOf(study: TransientStudy, patch: Patch, index: number): WallLaw | undefined {
  const { density, soundSpeed } = fluidOf(study);
  const characteristic = density * soundSpeed;
  const { impedance, oscillator, filter, wellDepth, liner, velocity } = patch;
  if (impedance) return filterLaw([Math.max(impedance[0], LEAST_RESISTANCE)], [1], 1);
  if (filter)
    return filterLaw(
      filter.a,
      filter.b.map((term) => characteristic * term),
      filter.step,
    );
  if (wellDepth) return filterLaw([1, 1], [1, -1], (2 * wellDepth) / soundSpeed, dullDelay);
  if (oscillator) {
    const { resistance, mass, stiffness } = oscillator;
    const spring = { pole: [0, 0], gain: [stiffness / characteristic, 0], delayedGain: [0, 0] } as const;
    return modelLaw({
      resistance,
      inertance: mass / characteristic,
      poles: [spring],
      delay: 0,
      delayedResistance: 0,
      feedback: 0,
    });
  }
  if (liner) {
    const { top } = signalOf(study.transient);
    const frequencies = Array.from({ length: 24 }, (_, i) => (top * (i + 1)) / 24);
    const gas = study.fluid && "liquid" in study.fluid ? undefined : study.fluid;
    const { channels, warnings } = fitted({ version: 1, kind: "liner", gas, frequencies, liner }, ["patches", index]);
    return modelLaw(channels[0], warnings);
  }
  return velocity && filterLaw([1], [0], 1);
}
