// A shell and the fluid on it, as far as they do not depend on the frequency.
import type { BoundarySpace } from "../../../bem/contract";
import { isInside } from "../../../bem/field";
import { boundarySpace, massMatrix } from "../../../bem/space";
import { pointLoad, shellStructure, type Structure } from "../../../fem/shell/structure";
import { frameAt, RULE, shapesAt } from "../../../fem/shell/triangle";
import { unit } from "../../../geometry/surface/vector";
import { ONE } from "../../../numerics/complex";
import type { RealMatrix } from "../../../numerics/real-matrix";
import { SparseBuilder, type SparseMatrix } from "../../../numerics/sparse";
import { factorPositive } from "../../../numerics/sparse-cholesky";
import { InputError } from "../../problems";
import { mirrorOf } from "../incident";
import type { ExteriorSource } from "../schema";
import { nearestOn } from "./nearest";
import { isFilled, type Plan, type ShellStudy } from "./plan";

export interface Wetted extends Plan {
  study: ShellStudy;
  isSheet: boolean;
  space: BoundarySpace;
  structure: Structure;
  /** ∫ (N·n) φ dS, for the shell's functions N and the fluid's φ, and its transpose. */
  coupling: SparseMatrix;
  transposed: SparseMatrix;
  /** ∫ φ φ dS, and its inverse. */
  mass: SparseMatrix;
  project(tested: RealMatrix): RealMatrix;
  /** The point forces' load, interleaved. */
  forces: Float64Array;
  /** The sources of sound on each side of a closed shell. */
  outer: ExteriorSource[];
  inner: ExteriorSource[];
}

function couplingOf(space: BoundarySpace, { size, elements }: Structure): Pick<Wetted, "coupling" | "transposed"> {
  const [coupling, transposed] = [new SparseBuilder(size, space.size), new SparseBuilder(space.size, size)];
  const local = new Float64Array(18 * 6);
  for (const { cell, corners, nodes, dofs } of elements) {
    local.fill(0);
    for (const { weight, shapes } of RULE) {
      const { normal, jacobian } = frameAt(nodes, shapes);
      const [a, b, c] = shapes.linear;
      const along = (axis: number): number => a * corners[0][axis] + b * corners[1][axis] + c * corners[2][axis];
      const fluid = shapesAt([along(0), along(1)]).value;
      for (let i = 0; i < 18; i++) {
        const factor = weight * jacobian * shapes.value[Math.floor(i / 3)] * normal[i % 3];
        for (let j = 0; j < 6; j++) local[6 * i + j] += factor * fluid[j];
      }
    }
    for (let at = 0; at < local.length; at++) {
      const row = dofs[Math.floor(at / 6)];
      const col = space.dofs[6 * cell + (at % 6)];
      if (row < 0 || col < 0 || local[at] === 0) continue;
      coupling.add(row, col, local[at]);
      transposed.add(col, row, local[at]);
    }
  }
  return { coupling: coupling.build(), transposed: transposed.build() };
}

function forcesOf({ sources = [] }: ShellStudy, space: BoundarySpace, structure: Structure): Float64Array {
  const [forces, nearest] = [new Float64Array(2 * structure.size), nearestOn(space)];
  sources.forEach((source, index) => {
    if (source.type !== "force") return;
    const [re, im] = source.amplitude ?? ONE;
    const load = pointLoad(structure, nearest(source.position), source.direction && unit(source.direction));
    if (load.every((share) => Math.abs(share) < 1e-9)) {
      const message =
        "The nearest point of the shell is held by a support, so the force moves nothing. Move the force.";
      throw new InputError([{ path: ["sources", index, "position"], message }]);
    }
    load.forEach((share, i) => {
      forces[2 * i] += re * share;
      forces[2 * i + 1] += im * share;
    });
  });
  return forces;
}

export function wettedOf(study: ShellStudy, plan: Plan): Wetted {
  const { shell, sources = [] } = study;
  const isSheet = plan.surface.facets.length > 0;
  const space = boundarySpace(plan.surface, { holdEdges: true, mirror: mirrorOf(study) });
  const inner = sources.filter((source, index) => {
    if (isSheet || source.type !== "point" || !isInside(space, Float64Array.from(source.position))[0]) return false;
    if (isFilled(study)) return true;
    const message = 'The source is in the vacuum inside the shell. Move it out, or set the shell\'s inside to "fluid".';
    throw new InputError([{ path: ["sources", index, "position"], message }]);
  });
  const structure = shellStructure(plan.surface, shell, shell.supports ?? [], plan.divisions);
  const mass = massMatrix(space);
  return {
    ...plan,
    ...couplingOf(space, structure),
    study,
    isSheet,
    space,
    structure,
    mass,
    project: factorPositive(mass),
    forces: forcesOf(study, space, structure),
    outer: sources.filter((source) => source.type !== "force" && !inner.includes(source)),
    inner,
  };
}
