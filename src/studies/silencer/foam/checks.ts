import type { Problem } from "../../problems";
import { millimetres } from "../../wording";
import type { FoamPipe } from "./schema";

const THICKEST_LAYER = 0.9;

export function checkFoamPipe({ radius, boundaryLayer = 0 }: FoamPipe): Problem[] {
  if (boundaryLayer <= THICKEST_LAYER * radius) return [];
  const message =
    `The boundary layer is ${millimetres(boundaryLayer)} thick, which leaves no core in a pipe of radius ` +
    `${millimetres(radius)}. Make it at most ${millimetres(THICKEST_LAYER * radius)}.`;
  return [{ path: ["boundaryLayer"], message }];
}
