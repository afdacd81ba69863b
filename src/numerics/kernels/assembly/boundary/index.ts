// The boundary-element kernels. They are a module of their own, whose memory keeps a prepared mesh between calls.
export { addBlock, applyFlux, setCombination } from "./blocks";
export { addIntegrals, crossApproximate, usePoints } from "./cross";
export { elementBytes, prepareElements, setGauss, setRule } from "./elements";
export { evaluateField, layField, sourceBytes } from "./field";
export { addFactored, addLowRank, addSingleColumns, recompress } from "./low-rank";
export { keepPairsIn, renewKeptPairs } from "./kept";
export { setWavenumber } from "./waves";

export function arenaStart(): usize {
  return (__heap_base + 63) & ~63;
}
