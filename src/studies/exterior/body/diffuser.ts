import type { Body } from "./schema";

export type Diffuser = Extract<Body, { shape: "diffuser" }>;

export const wellCount = ({ depths, prime }: Diffuser): number => depths?.length ?? prime;

/** The face that is the mouth of a well, counted from 0 at −y. */
export const wellFace = (well: number): string => `well ${well + 1}`;

/** The depth of the wells behind each face that has them. The quadratic residues are centred on the middle well. */
export function wellDepthsOf(body: Body, soundSpeed: number): Map<string, number> {
  if (body.shape !== "diffuser") return new Map();
  const { prime, designFrequency } = body;
  const step = soundSpeed / designFrequency / (2 * prime);
  const depths = body.depths ?? Array.from({ length: prime }, (_, i) => step * ((i - (prime >> 1)) ** 2 % prime));
  return new Map(depths.map((depth, well) => [wellFace(well), depth]));
}
