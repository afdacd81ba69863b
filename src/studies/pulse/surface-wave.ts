import { type Complex, multiply, scale, sqrt, subtract } from "../../numerics/complex";
import { logOf, secantRoot } from "../../numerics/complex-roots";
import { branchesAt, type WallBranch } from "../liner/branches";

/**
 * The angular frequency of the wave exp(iωt − ikx) that grows where a plug flow slips over a wall with mass, under a
 * half space. Its growth rate, −Im ω, rises as √k without bound. `wavenumber` is positive.
 */
export function surfaceWave(
  branches: readonly WallBranch[],
  soundSpeed: number,
  mach: number,
  wavenumber: number,
): Complex | undefined {
  const drift = Math.abs(mach) * soundSpeed * wavenumber;
  const mobility = branches.reduce((sum, { inertance }) => sum + 1 / inertance, 0);
  const growth = drift * Math.sqrt(mobility / (soundSpeed * wavenumber * Math.sqrt(1 - mach * mach)));
  if (!(growth > 0 && growth < Infinity)) return undefined;
  const mismatch = (omega: Complex): Complex => {
    const s: Complex = [-omega[1], omega[0]];
    const felt = subtract(omega, [drift, 0]);
    const square = multiply(felt, felt);
    const decay = sqrt(subtract([(soundSpeed * wavenumber) ** 2, 0], square));
    return logOf(subtract(multiply(multiply(s, branchesAt(branches, s)), decay), square));
  };
  const root = secantRoot(mismatch, scale([0.1, -1], growth), { unit: growth, stride: growth / 3 })?.at;
  return root && root[1] < 0 ? root : undefined;
}
