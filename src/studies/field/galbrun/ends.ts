// A duct's ends. The traction t = ρ (U·n) Dξ + p n is that of the modes alone, since convected displacement carries
// none: it leaves freely. Where the flow enters, a stiff spring ties the displacement to that of the modes as well.
import { type Contribution, denseContribution } from "../../../fem/blocks";
import { localMatrices } from "../../../fem/complex-form";
import type { Block } from "../../../fem/pattern";
import { add, type Complex, conjugate, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import type { End, Setting } from "../model";
import type { EndWave } from "./end-waves";
import { addLoad, atPoints, moment, type Side, type Spaces } from "./spaces";
import type { BlockOf } from "./volume";

/** The spring is consistent at any stiffness. This many times that of the flow across a facet holds firmly. */
const ANCHORING = 100;

export interface Incident {
  wave: EndWave;
  /** In the end's plane. */
  amplitude: Complex;
}

/** The spring's stiffness at a side's points: negative, as the inertia is, and 0 where no flow enters. */
export function anchoring({ flow }: Setting, { patch, normalX, normalY }: Side): Float64Array {
  const { u, v, density } = flow.at(patch);
  const length = patch.weights.reduce((sum, weight) => sum + weight);
  return u.map((_, q) => (-ANCHORING * density[q] * Math.min(0, u[q] * normalX[q] + v[q] * normalY[q]) ** 2) / length);
}

/** By side, component and point. */
type SectionField = readonly (readonly (readonly Complex[])[])[];

export interface Section {
  end: End;
  sides: readonly Side[];
  springs: readonly Float64Array[];
  components: readonly number[];
}

/** A wave's traction less the spring's pull, with the quadrature's weights. It tests the displacement. */
function forceOf({ sides, springs, components }: Section, { traction, displacement }: EndWave): SectionField {
  return sides.map(({ weights }, s) =>
    components.map((c) =>
      atPoints(weights, (q) =>
        scale(subtract(traction[s][c][q], scale(displacement[s][c][q], springs[s][q])), weights[q]),
      ),
    ),
  );
}

/** ∮ force*·displacement */
function overlap(force: SectionField, displacement: SectionField): Complex {
  let [re, im] = [0, 0];
  force.forEach((side, s) =>
    side.forEach((values, c) =>
      values.forEach(([a, b], q) => {
        const other = displacement[s][c][q];
        re += a * other[0] + b * other[1];
        im += a * other[1] - b * other[0];
      }),
    ),
  );
  return [re, im];
}

/** ∮ β v*·ξ − v*·n p − q* ξ·n, which leaves the traction as the natural condition. */
export function openingOf(
  { end, sides, springs, components }: Section,
  spaces: Spaces,
  blockOf: BlockOf,
): Contribution[] {
  const p = components.length;
  return sides.flatMap(({ patch: { value, cell }, weights }, s) => {
    const low = spaces.lowered(value);
    const inward = atPoints(weights, (q) => [-end.outward * weights[q], 0]);
    const spring = atPoints(weights, (q) => [springs[s][q] * weights[q], 0]);
    const on = (test: number, trial: number) => (matrix: Omit<Contribution, "block">) => ({
      block: blockOf(cell, test, trial),
      ...matrix,
    });
    return [
      ...localMatrices([[inward, [[value]], [[low]]]]).map(on(0, p)),
      ...localMatrices([[inward, [[low]], [[value]]]]).map(on(p, 0)),
      ...components.flatMap((c) => localMatrices([[spring, [[value]], [[value]]]]).map(on(c, c))),
    ];
  });
}

/** The amplitudes of an end's outgoing modes, as unknowns. */
export interface Border {
  amplitudes: Int32Array;
  blocks: readonly Block[];
  /** Amplitudes for which there is no wave are held at zero. */
  contributions(outgoing: readonly EndWave[]): Contribution[];
  addIncident(load: Float64Array, outgoing: readonly EndWave[], incident: Incident): void;
}

export function borderOf(section: Section, first: number, capacity: number): Border {
  const amplitudes = Int32Array.from({ length: capacity }, (_, mode) => first + mode);
  const corner = { rows: amplitudes, cols: amplitudes };
  const edges = section.sides.flatMap(({ displacement }, s) =>
    displacement.map(({ dofs, value }, c) => ({
      s,
      c,
      value,
      column: { rows: dofs, cols: amplitudes },
      row: { rows: amplitudes, cols: dofs },
    })),
  );
  return {
    amplitudes,
    blocks: [corner, ...edges.flatMap(({ column, row }) => [column, row])],
    contributions: (outgoing) => {
      const forces = outgoing.map((wave) => forceOf(section, wave));
      const count = outgoing.length;
      return [
        ...denseContribution(corner, (j, k) => {
          if (j < count && k < count) return scale(overlap(forces[j], outgoing[k].displacement), -1);
          return j === k ? ONE : ZERO;
        }),
        ...edges.flatMap(({ s, c, value, column, row }) => {
          const entry = (node: number, j: number): Complex => (j < count ? moment(value, node, forces[j][s][c]) : ZERO);
          return [
            ...denseContribution(column, entry),
            ...denseContribution(row, (j, node) => conjugate(entry(node, j))),
          ];
        }),
      ];
    },
    addIncident: (load, outgoing, { wave, amplitude }) => {
      const force = forceOf(section, wave);
      const opposite = scale(amplitude, -1);
      for (const { s, c, value, column } of edges) {
        const values = force[s][c].map((part) => multiply(opposite, part));
        addLoad(load, column.rows, value, values);
      }
      outgoing.forEach((other, j) => {
        const at = 2 * amplitudes[j];
        const share = multiply(amplitude, overlap(forceOf(section, other), wave.displacement));
        load.set(add([load[at], load[at + 1]], share), at);
      });
    },
  };
}
