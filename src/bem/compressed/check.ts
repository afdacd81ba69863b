import { GOLDEN_ANGLE } from "../../numerics/constants";
import { product } from "../../numerics/dense";
import { type Matrix, select } from "../../numerics/matrix";
import { operatorOf } from "../blocks";
import type { BoundarySpace, Combination, ElementData } from "../contract";

const ROWS = 12;

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

/**
 * Estimates the norm of A·unknowns + F·data − rhs from a few scattered rows, which are integrated in full and owe
 * nothing to the compression.
 */
export function sampledResidual(
  space: BoundarySpace,
  combination: Combination,
  unknowns: Matrix,
  rhs: Matrix,
  data?: ElementData,
): number {
  const turns = upTo(ROWS).map((i) => (((i + 1) * GOLDEN_ANGLE) / (2 * Math.PI)) % 1);
  const rows = [...new Set(turns.map((turn) => Math.floor(turn * space.size)))];
  const { block, fluxBlock } = operatorOf(space, combination);
  const image = product(block(rows, upTo(space.size)), unknowns).data;
  const applied = data && product(fluxBlock(rows, upTo(data.rows)), data).data;
  const wanted = select(rhs, rows, upTo(rhs.cols)).data;
  const sum = image.reduce((total, value, i) => total + (value + (applied?.[i] ?? 0) - wanted[i]) ** 2, 0);
  return Math.sqrt((sum * space.size) / rows.length);
}
