import { add, type Complex, divide, multiply, scale, sqrt, subtract } from "../numerics/complex";
import { fillModel } from "./fill";
import { dynamicViscosity, type Gas, ROOM_AIR } from "./gas";

/** An isotropic open-cell foam, whose solid is incompressible. SI units. */
export interface FoamProperties {
  porosity: number;
  flowResistivity: number;
  tortuosity: number;
  viscousLength: number;
  thermalLength: number;
  /** The mass of the frame in a unit volume of foam. */
  frameDensity: number;
  /** Of the frame in a vacuum, which is shearModulus·(1 + i·lossFactor). */
  shearModulus: number;
  lossFactor: number;
  poissonRatio: number;
}

export type FoamMaterial = keyof typeof FOAMS | FoamProperties;

/** The two foams of Nennig et al., with their resistivities in room air. */
const FOAMS = {
  xfm: {
    porosity: 0.98,
    flowResistivity: 13500,
    tortuosity: 1.7,
    viscousLength: 80e-6,
    thermalLength: 160e-6,
    frameDensity: 30,
    shearModulus: 200e3,
    lossFactor: 0.05,
    poissonRatio: 0.35,
  },
  fm4: {
    porosity: 0.99,
    flowResistivity: 65000,
    tortuosity: 1.98,
    viscousLength: 37e-6,
    thermalLength: 121e-6,
    frameDensity: 16,
    shearModulus: 18e3,
    lossFactor: 0.1,
    poissonRatio: 0.3,
  },
} satisfies Record<string, FoamProperties>;

export function foamProperties(material: FoamMaterial, gas: Gas): FoamProperties {
  if (typeof material !== "string") return material;
  const foam = FOAMS[material];
  return { ...foam, flowResistivity: foam.flowResistivity * (dynamicViscosity(gas) / dynamicViscosity(ROOM_AIR)) };
}

/**
 * Biot's equations at one frequency, in the frame's displacement u and the pore pressure p (Atalla et al., 1998), with
 * exp(+iωt) and in SI units. The total stress is λ div u + 2Nε(u) − p, and the total displacement, the mean of frame
 * and gas by volume, is (1 − coupling)·u + ∇p/(ω²·fluidDensity). Its divergence is −p/fluidModulus.
 */
export interface BiotMedium {
  /** The equivalent fluid of a rigid frame: both are divided by the porosity. */
  fluidDensity: Complex;
  fluidModulus: Complex;
  /** The equivalent fluid's density if the frame has no stiffness (Panneton, 2007). */
  limpDensity: Complex;
  /** The frame's density with the gas that it drags along. */
  frameDensity: Complex;
  /** The porosity over the dynamic tortuosity. */
  coupling: Complex;
  /** λ and N of the frame in a vacuum. */
  lame: Complex;
  shear: Complex;
}

export function biotMedium(foam: FoamProperties, gas: Gas, frequency: number): BiotMedium {
  const { density, wavenumber } = fillModel({ model: "johnson-champoux-allard", ...foam }, gas).at(frequency);
  const fluidDensity = scale(density, gas.density);
  const coupling = divide([1, 0], density);
  const frameDensity = subtract([foam.frameDensity + foam.porosity * gas.density, 0], scale(coupling, gas.density));
  const shear: Complex = [foam.shearModulus, foam.shearModulus * foam.lossFactor];
  const carried = subtract([1, 0], coupling);
  const limpVolume = add(divide([1, 0], fluidDensity), divide(multiply(carried, carried), frameDensity));
  return {
    fluidDensity,
    fluidModulus: scale(divide(fluidDensity, multiply(wavenumber, wavenumber)), gas.soundSpeed ** 2),
    limpDensity: divide([1, 0], limpVolume),
    frameDensity,
    coupling,
    lame: scale(shear, (2 * foam.poissonRatio) / (1 - 2 * foam.poissonRatio)),
    shear,
  };
}

/** The wavenumbers in an endless foam, 1/m. The compressional ones are in order of Re k². */
export function biotWaves(
  medium: BiotMedium,
  frequency: number,
): { compressional: [Complex, Complex]; shear: Complex } {
  const { fluidDensity, fluidModulus, limpDensity, frameDensity, lame, shear } = medium;
  const omega = 2 * Math.PI * frequency;
  const inFrame = divide(frameDensity, add(lame, scale(shear, 2)));
  const inPores = divide(fluidDensity, fluidModulus);
  // The squared slownesses have this product and twice this mean.
  const product = multiply(inFrame, inPores);
  const mean = scale(add(inPores, multiply(inFrame, divide(fluidDensity, limpDensity))), 0.5);
  const root = sqrt(subtract(multiply(mean, mean), product));
  const larger = mean[0] * root[0] + mean[1] * root[1] >= 0 ? add(mean, root) : subtract(mean, root);
  const [first, second] = [larger, divide(product, larger)].sort((a, b) => a[0] - b[0]);
  const wavenumber = (square: Complex): Complex => scale(sqrt(square), omega);
  return { compressional: [wavenumber(first), wavenumber(second)], shear: wavenumber(divide(frameDensity, shear)) };
}

export type ScreenSpec = { thickness: number; holeDiameter: number; porosity: number } | { impedance: Complex };

/** Over ρc, for a perforated sheet that does not touch the frame, as Nennig et al. model it. Flow does not enter. */
export function screenImpedance(screen: ScreenSpec | undefined, gas: Gas, frequency: number): Complex {
  if (!screen) return [0, 0];
  if ("impedance" in screen) return screen.impedance;
  const { thickness: t, holeDiameter: d, porosity } = screen;
  const omega = 2 * Math.PI * frequency;
  const k = omega / gas.soundSpeed;
  const viscous = Math.sqrt((8 * gas.kinematicViscosity) / omega) * (1 + t / d);
  const attached = ((8 * d) / (3 * Math.PI)) * (1 - 0.7 * Math.sqrt(porosity));
  return scale([viscous + (k * d * d) / 8, t + attached + viscous], k / porosity);
}
