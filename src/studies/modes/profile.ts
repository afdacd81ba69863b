import type { Profile } from "./fields";

/**
 * The speed over its peak at `distance` from the nearest wall, where `depth` is the greatest such distance.
 * The parabola is Poiseuille's flow only in a circle and between two walls.
 */
export function profileAt(profile: Profile, distance: number, depth: number): number {
  const inward = Math.min(1, Math.max(0, distance / depth));
  switch (profile.type) {
    case "parabolic":
      return inward * (2 - inward);
    case "power-law":
      return inward ** (1 / profile.exponent);
    case "polynomial":
      return 1 - (1 - inward) ** profile.exponent;
    case "parabolic-layer":
    case "cosine-layer": {
      const part = Math.min(1, (inward * depth) / Math.min(depth, profile.thickness));
      return profile.type === "cosine-layer" ? Math.sin((Math.PI / 2) * part) : part * (2 - part);
    }
    case "boundary-layer": {
      // The second term, which vanishes for a thin layer, levels the profile at the middle (Pascal et al. 2013).
      const [steepness, outward] = [depth / profile.thickness, 1 - inward];
      const t = Math.tanh(steepness);
      return Math.tanh(steepness * inward) + (1 - t) * ((1 + t) * outward * steepness + 1 + outward) * inward;
    }
  }
}

/** The distance from a wall at which a profile's layer joins its uniform core, if it has one. */
export const layerEdgeOf = (profile: Profile): number | undefined =>
  profile.type === "parabolic-layer" || profile.type === "cosine-layer" ? profile.thickness : undefined;

/** The speed over its peak between two walls or, in a round duct whose `inner` is 0, from the axis to the wall. */
export function profileAcross(profile: Profile, isRound: boolean, inner: number, outer: number): (r: number) => number {
  if (isRound && inner === 0) return (r) => profileAt(profile, outer - r, outer);
  if (isRound && profile.type === "parabolic") {
    const weight = (1 - (inner / outer) ** 2) / Math.log(outer / inner);
    const poiseuille = (x: number): number => 1 - x * x + weight * Math.log(x);
    return (r) => poiseuille(r / outer) / poiseuille(Math.sqrt(weight / 2));
  }
  return (r) => profileAt(profile, Math.min(outer - r, r - inner), (outer - inner) / 2);
}
