import { integrateLoads } from "../../../fem/integrate";
import { patternOf } from "../../../fem/pattern";
import { lagrangeSpace } from "../../../fem/space";
import type { Mesh } from "../../../geometry/mesh";
import { flowOf, type MeanFlow, solvePotential } from "../../potential-flow";
import { LEADS } from "./figure";
import { measureAt, planeOf } from "./joint";
import type { Passage } from "./passage";

export { integrateInFlow, type MeanFlow } from "../../potential-flow";

/** Compressible potential flow that crosses both ports evenly. */
export function meanFlowOf(
  passage: Passage,
  mesh: Mesh,
  order: number,
  { mach, heatRatio, tolerance }: { mach: number; heatRatio: number; tolerance: number },
): MeanFlow {
  const space = lagrangeSpace(mesh, order, { region: "gas", traces: LEADS });
  const pattern = patternOf(
    space.size,
    space.dofs.flatMap((dofs, cell) => (dofs && mesh.regions[cell] === "gas" ? [dofs] : [])),
  );
  const load = new Float64Array(space.size);
  let throughput = 0;
  LEADS.forEach((_, end) => {
    const { dofs, plane } = planeOf(space, end);
    const shares = integrateLoads(plane, [(_, y) => measureAt(passage, y)]).values;
    const area = shares.reduce((sum, share) => sum + share);
    throughput ||= mach * area;
    dofs.forEach((dof, i) => (load[dof] += ((2 * end - 1) * throughput * shares[i]) / area));
  });

  const measure = (y: number): number => measureAt(passage, y);
  return flowOf(space, solvePotential({ space, pattern, measure, load, mach, heatRatio, tolerance }), mach, heatRatio);
}
