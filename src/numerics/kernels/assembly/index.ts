export { allFinite } from "./complex";
export { eigen } from "./eigen";
export { factorEnvelope, solveEnvelope, solveEnvelopeTransposed } from "./envelope";
export { eulerDamp, eulerStage } from "./euler";
export { factorFronts } from "./frontal";
export { addColumns, orthogonalise } from "./krylov";
export { backwardPanel, factorPanel, forwardPanel, solveAugmented } from "./lu";
export { addProduct } from "./product";
export { innerProducts, realProduct } from "./real-product";
export { equilibrate, solveRefined } from "./refinement";
export { historySums, retardedPair, rowSums } from "./retarded";
export { smallestSingularVector } from "./singular";
export { starProduct } from "./star";
export { symmetricEigen } from "./symmetric";

export function arenaStart(): usize {
  return (__heap_base + 63) & ~63;
}
