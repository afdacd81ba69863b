// Ends that open into absorbing layers. The layer holds the outgoing sound alone, so the field jumps by the incident wave.
import { addProduct, type Contribution } from "../../../fem/blocks";
import { lagrangeElement } from "../../../fem/element";
import { type Complex, divide, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import { addScaled } from "../../../numerics/real-matrix";
import type { Warning } from "../../problems";
import type { Setting } from "../model";
import type { Incident } from "./ends";
import type { Port } from "./ports";
import { addLoad, atPoints, innerProduct, type Spaces } from "./spaces";

/** A field in the plane of an end. Both vectors are zero at all other unknowns. */
interface Crossing {
  values: Float64Array;
  /** ∮ ρ (U·n) v*·Dξ − q* ξ·n */
  flux: Float64Array;
}

function crossingOf({ mesh, order }: Setting, spaces: Spaces, { section }: Port, incident: Incident): Crossing {
  const { wave, amplitude } = incident;
  const { outward, inner, outer } = section.end;
  const [values, flux] = [0, 1].map(() => new Float64Array(2 * spaces.size));
  section.sides.forEach(({ patch, weights, displacement, pressure }, s) => {
    [...displacement, pressure].forEach((trace, field) => {
      const isPressure = trace === pressure;
      const { nodes } = lagrangeElement(2, isPressure ? order : order + 1);
      trace.dofs.forEach((dof, i) => {
        if (dof < 0) return;
        const [, y] = mesh.place(patch.cell, ...nodes[trace.nodes[i]]);
        const fields = wave.fieldsAt(Math.min(outer, Math.max(inner, y)));
        values.set(multiply(amplitude, fields[isPressure ? 3 : field]), 2 * dof);
      });
      const density = (q: number): Complex =>
        isPressure
          ? scale(wave.displacement[s][0][q], -outward)
          : subtract(wave.traction[s][field][q], scale(wave.pressure[s][q], field === 0 ? outward : 0));
      const weighted = atPoints(weights, (q) => multiply(amplitude, scale(density(q), weights[q])));
      addLoad(flux, trace.dofs, trace.value, weighted);
    });
  });
  return { values, flux };
}

/** Zero between any two waves, convected ones too, unless their wavenumbers are each other's conjugates. */
const reciprocity = (a: Crossing, b: Crossing): Complex =>
  subtract(innerProduct(a.values, b.flux), innerProduct(a.flux, b.values));

export interface LayeredEnd {
  addLoad(load: Float64Array): void;
  /** Of the outgoing waves that are cut on, or whose opposite is incident; the others are given as 0. */
  amplitudes(solution: Float64Array): Complex[];
  warnings: Warning[];
}

const SHEARED_LAYER: Warning = {
  code: "layer-in-rotational-flow",
  path: ["ends"],
  message:
    "In sheared or swirling flow an absorbing layer for Galbrun's equation reflects a little, however fine the mesh. " +
    "Match the ends to modes instead.",
};

export function layeredEnd(
  setting: Setting,
  spaces: Spaces,
  port: Port,
  layers: readonly Contribution[],
  omega: number,
): LayeredEnd {
  const incoming = port.incidents.map((incident) => crossingOf(setting, spaces, port, incident));
  const unit = (wave: Incident["wave"]): Crossing => crossingOf(setting, spaces, port, { wave, amplitude: ONE });
  return {
    warnings: port.section.end.isUniform ? [] : [SHEARED_LAYER],
    addLoad: (load) => {
      for (const { values, flux } of incoming) {
        addProduct(load, layers, omega, values);
        addScaled(load, -1, flux);
      }
    },
    amplitudes: (solution) => {
      // The flux that balances the layer's equations is far more accurate than the solution's derivatives.
      const leaving = { values: solution.slice(0, 2 * spaces.size), flux: new Float64Array(2 * spaces.size) };
      for (const { values } of incoming) addScaled(leaving.values, -1, values);
      addProduct(leaving.flux, layers, omega, leaving.values);
      return port.outgoing.map((wave) => {
        const { isCutOn, radialOrder } = wave.mode;
        const opposite = port.incidents.find((other) => other.wave.mode.radialOrder === radialOrder)?.wave;
        if (!isCutOn && !opposite) return ZERO;
        const own = unit(wave);
        const partner = opposite && !isCutOn ? unit(opposite) : own;
        return divide(reciprocity(partner, leaving), reciprocity(partner, own));
      });
    },
  };
}
