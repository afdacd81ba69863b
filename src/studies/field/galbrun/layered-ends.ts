// Ends that open into absorbing layers. The layer holds the outgoing sound alone, so the field jumps by the incident wave.
import { addProduct, type Contribution } from "../../../fem/blocks";
import { lagrangeElement } from "../../../fem/element";
import { type Complex, multiply, scale, subtract } from "../../../numerics/complex";
import { solveLinear } from "../../../numerics/dense";
import { entry, setEntry, zeros } from "../../../numerics/matrix";
import { LAYER, type Setting } from "../model";
import type { EndWave } from "./end-waves";
import { forceOf, type Incident, overlap, type Section } from "./ends";
import { addLoad, atPoints, sidesOf, type Spaces, valuesOf } from "./spaces";

/** The incident wave at the nodes of the end's plane, and zero at all others. */
function jumpOf(setting: Setting, spaces: Spaces, { end }: Section, { wave, amplitude }: Incident): Float64Array {
  const jump = new Float64Array(2 * spaces.size);
  for (const { patch, displacement, pressure } of sidesOf(setting, spaces, end.tag, LAYER)) {
    [...displacement, pressure].forEach((trace, field) => {
      const element = lagrangeElement(2, setting.order + (trace === pressure ? 0 : 1));
      trace.dofs.forEach((dof, i) => {
        const [, y] = setting.mesh.place(patch.cell, ...element.nodes[trace.nodes[i]]);
        const fields = wave.fieldsAt(Math.min(end.outer, Math.max(end.inner, y)));
        if (dof >= 0) jump.set(multiply(amplitude, fields[trace === pressure ? 3 : field]), 2 * dof);
      });
    });
  }
  return jump;
}

export function addIncidentThroughLayer(
  load: Float64Array,
  setting: Setting,
  spaces: Spaces,
  section: Section,
  incident: Incident,
  layers: readonly Contribution[],
  omega: number,
): void {
  addProduct(load, layers, omega, jumpOf(setting, spaces, section, incident));
  const { wave, amplitude } = incident;
  const { outward } = section.end;
  section.sides.forEach(({ weights, displacement, pressure }, s) => {
    const loadOf = (value: (q: number) => Complex): Complex[] =>
      atPoints(weights, (q) => multiply(amplitude, scale(value(q), weights[q])));
    displacement.forEach(({ dofs, value }, c) => {
      const pressing = (q: number): Complex => scale(wave.pressure[s][q], c === 0 ? outward : 0);
      const momentum = loadOf((q) => subtract(pressing(q), wave.traction[s][c][q]));
      addLoad(load, dofs, value, momentum);
    });
    const swept = loadOf((q) => scale(wave.displacement[s][0][q], outward));
    addLoad(load, pressure.dofs, pressure.value, swept);
  });
}

/** The outgoing modes in a solution. Tractions test it, to which convected displacement is orthogonal. */
export function projectedAmplitudes(
  section: Section,
  outgoing: readonly EndWave[],
  incidents: readonly Incident[],
  solution: Float64Array,
): Complex[] {
  const found = section.sides.map((side) => side.displacement.map(({ dofs, value }) => valuesOf(dofs, value, solution)));
  const [overlaps, shares] = [zeros(outgoing.length, outgoing.length), zeros(outgoing.length, 1)];
  outgoing.forEach((wave, j) => {
    const force = forceOf(section, wave);
    outgoing.forEach(({ displacement }, k) => setEntry(overlaps, j, k, overlap(force, displacement)));
    const share = incidents.reduce(
      (rest, { wave, amplitude }) => subtract(rest, multiply(amplitude, overlap(force, wave.displacement))),
      overlap(force, found),
    );
    setEntry(shares, j, 0, share);
  });
  const amplitudes = solveLinear(overlaps, shares);
  return outgoing.map((_, j) => entry(amplitudes, j, 0));
}
