import { add, type Complex, divide, multiply, scale, subtract } from "../numerics/complex";
import type { Caution } from "./caution";

/** A thin, isotropic cylinder with a vacuum behind it and no prestress. SI units. */
export interface ShellProperties {
  thickness: number;
  youngsModulus: number;
  density: number;
  poissonRatio: number;
  lossFactor?: number;
}

const plateSpeed = ({ youngsModulus, density, poissonRatio }: ShellProperties): number =>
  Math.sqrt(youngsModulus / (density * (1 - poissonRatio ** 2)));

/**
 * Donnell's equations for a wave exp(iωt − i·kx·x − imθ): a radial displacement, and the radial load that goes with it.
 * Both are polynomials in kx, so the second vanishes, and nothing is infinite, where the dry shell has a free wave.
 */
export function donnellResponse(
  shell: ShellProperties,
  radius: number,
  order: number,
  frequency: number,
): (kx: Complex) => { displacement: Complex; pressure: Complex } {
  const { thickness, youngsModulus, poissonRatio: nu, lossFactor = 0 } = shell;
  const stiffness = scale([1, lossFactor], (youngsModulus * thickness) / ((1 - nu * nu) * radius ** 2));
  const inertia = divide([((2 * Math.PI * frequency * radius) / plateSpeed(shell)) ** 2, 0], [1, lossFactor]);
  const [mm, shear, bending] = [order * order, (1 - nu) / 2, (thickness / radius) ** 2 / 12];
  return (kx) => {
    const kk = scale(multiply(kx, kx), radius ** 2);
    const axial = subtract(add(kk, [shear * mm, 0]), inertia);
    const hoop = subtract(add(scale(kk, shear), [mm, 0]), inertia);
    const curvature = add(kk, [mm, 0]);
    const radial = subtract(add([1, 0], scale(multiply(curvature, curvature), bending)), inertia);
    const inPlane = subtract(multiply(axial, hoop), scale(kk, ((1 + nu) / 2) ** 2 * mm));
    const relief = add(scale(axial, mm), multiply(kk, subtract(scale(hoop, nu * nu), [nu * (1 + nu) * mm, 0])));
    return { displacement: divide(inPlane, stiffness), pressure: subtract(multiply(radial, inPlane), relief) };
  };
}

/** The wavenumber of bending waves in a flat plate of the same material, in 1/m. */
export const bendingWavenumber = (shell: ShellProperties, frequency: number): number =>
  Math.sqrt((2 * Math.PI * frequency * Math.sqrt(12)) / (plateSpeed(shell) * shell.thickness));

const THICKEST = 0.1;
/** Bending waves shorter than six thicknesses shear the wall. */
const SHORTEST_BENDING = 6;
/** Of the ring frequency. Above it, the terms that Donnell drops are small beside the wall's inertia. */
const LOW_FREQUENCY = 0.5;

/** Where Donnell's theory is poor. */
export function shellCautions(shell: ShellProperties, radius: number, order: number, frequency: number): Caution[] {
  const cautions: Caution[] = [];
  const isShort = bendingWavenumber(shell, frequency) * shell.thickness * SHORTEST_BENDING > 2 * Math.PI;
  if (shell.thickness > THICKEST * radius || isShort) {
    const limit = isShort ? "a sixth of its bending wavelength" : "a tenth of its radius";
    const message =
      `The shell is thicker than ${limit}, so thin-shell theory misjudges its stiffness. ` +
      "Take its motion as a rough guide, or make it thinner, or treat the wall as rigid.";
    cautions.push({ code: "shell-thick", message });
  }
  const isLow = 2 * Math.PI * frequency * radius < LOW_FREQUENCY * plateSpeed(shell);
  if ((Math.abs(order) === 1 || Math.abs(order) === 2) && isLow) {
    const message =
      "Donnell's theory is poor for orders 1 and 2 well below the shell's ring frequency. Take the wall's motion and " +
      "the waves that it carries as a rough guide, and check them with Flügge's or Sanders's theory.";
    cautions.push({ code: "shell-low-order", message });
  }
  return cautions;
}
