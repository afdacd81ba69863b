// What the body's walls and ports add to the weak form. Walls that move obey Myers's condition, integrated by parts.
// The unknown is the potential less a known part, which is the incident sound or nothing.
import { placesOf } from "../../../fem/pattern";
import * as C from "../../../numerics/complex";
import type { Complex } from "../../../numerics/complex";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Warning } from "../../problems";
import type { PortMode } from "../result";
import type { ExteriorStudy } from "../schema";
import { admittancesAt, velocitiesAt, wallsOf } from "../walls";
import { type Azimuth, turned } from "./azimuth";
import type { Duct } from "./duct";
import { type Opening, type Port, portOf } from "./port";
import { addAt, complexAt, dofsOf, sumAt, type WallFacet, type WallPoint } from "./sites";
import { fluxOf, innerPotential, phaseAt, type Potential, pressureOf, type Tone } from "./stream";

export interface Skin {
  facets: readonly WallFacet[];
  openings: readonly Opening[];
  pattern: SparseMatrix;
}

/** The pattern must join all the unknowns of each port. */
export function skinOf(facets: readonly WallFacet[], ducts: readonly Duct[], pattern: SparseMatrix): Skin {
  const openings = ducts.map((duct, index) => {
    const own = facets.filter(({ face }) => face === duct.face);
    const dofs = dofsOf(own);
    return { index, duct, facets: own, dofs, places: placesOf(pattern, dofs) };
  });
  const isPort = ({ face }: WallFacet): boolean => ducts.some((duct) => duct.face === face);
  return { facets: facets.map((facet) => (isPort(facet) ? { ...facet, patch: -1 } : facet)), openings, pattern };
}

/** W. */
export interface Budget {
  absorbed: number;
  input: number;
  reflected: number;
  modes: PortMode[];
}

/** For one of the azimuth's orders. */
export interface Channel {
  addTo(values: Float64Array): void;
  addLoad(load: Float64Array): void;
  /** Adds to the budget. */
  read(field: Float64Array, budget: Budget): void;
  warnings: Warning[];
}

/** What is given at a point: the known part's potential, pressure and flux, and the wall's own velocity and flux. */
const [POTENTIAL, PRESSURE, KNOWN_FLUX, VELOCITY, FLUX, WIDTH] = [0, 1, 2, 3, 4, 5];

const CUT_OFF: Warning = {
  code: "source-cut-off",
  path: ["sources"],
  message:
    "A source's mode is cut off in its duct, so it dies away along it. Raise the frequency, or lower its orders.",
};

interface Drive {
  tone: Tone;
  /** The σ of the factor exp(iσx) that the shape functions carry. */
  carrier: Complex;
  azimuth: Azimuth;
  known?: Potential;
}

export function channelsOf(study: ExteriorStudy, skin: Skin, drive: Drive): (index: number) => Channel {
  const { tone, carrier, azimuth, known } = drive;
  const { fluid, omega } = tone;
  const admittances = admittancesAt(study, omega).map((y) => C.scale(y, 1 / (fluid.density * fluid.soundSpeed)));
  const velocityAt = velocitiesAt(study, omega);
  const walls = wallsOf(study);
  const inner = walls.map((patch) => (tone.mach ? innerPotential(patch, tone) : undefined));

  const givenAt = (patch: number, { position, normal, velocity, density }: WallPoint): Float64Array =>
    azimuth.split(WIDTH, (cos, sin, into) => {
      into.fill(0, 0, 2 * WIDTH);
      const [place, facing] = [turned(position, cos, sin), turned(normal, cos, sin)];
      const source = inner[patch];
      if (source) addAt(into, FLUX, fluxOf(tone, source(...place), facing));
      else addAt(into, VELOCITY, velocityAt(patch, place, facing));
      if (!known) return;
      const [wave, [u, v, w]] = [known(...place), turned(velocity, cos, sin)];
      const along: Complex = [u * wave[2] + v * wave[4] + w * wave[6], u * wave[3] + v * wave[5] + w * wave[7]];
      addAt(into, POTENTIAL, complexAt(wave, 0));
      addAt(into, PRESSURE, pressureOf(density, omega, complexAt(wave, 0), along));
      addAt(into, KNOWN_FLUX, fluxOf(tone, wave, facing));
    });

  const given = new Map<WallPoint, Float64Array>();
  const active = skin.facets
    .filter(({ patch }) => known || patch >= 0)
    .map(({ dofs, patch, points }) => ({
      dofs,
      admittance: admittances[patch] ?? C.ZERO,
      places: placesOf(skin.pattern, dofs),
      points: points.map((point) => {
        const { position, area, density, velocity, value, along } = point;
        const shifted = C.add(omega, C.scale(carrier, velocity[0]));
        const perSpeed = C.divide([area * density, 0], omega);
        if (known || walls[patch].velocity) given.set(point, givenAt(patch, point));
        return {
          point,
          shifted,
          phases: [1, -1].map((way) => phaseAt(carrier, way * position[0])),
          // Each node's pressure, and its load for a unit velocity into the wall.
          pressures: value.map((shape, i) => pressureOf(density, shifted, [shape, 0], [along[i], 0])),
          loads: value.map((shape, i) => C.multiply(perSpeed, C.add(C.scale(shifted, shape), [0, along[i]]))),
        };
      }),
    }));

  return (index) => {
    const at = (point: WallPoint, part: number): Complex => {
      const values = given.get(point);
      return values ? complexAt(values, WIDTH * index + part) : C.ZERO;
    };
    const ports = skin.openings.map((opening): Port => {
      const potentials = known && opening.facets.flatMap(({ points }) => points.map((point) => at(point, POTENTIAL)));
      return portOf(study, opening, { omega, carrier, order: azimuth.orders[index], known: potentials });
    });
    return {
      // A transient's complex frequencies begin at 0 Hz, where every mode is cut off.
      warnings: omega[1] === 0 && ports.some((port) => port.hasCutOffSource) ? [CUT_OFF] : [],
      addTo(values) {
        for (const port of ports) port.addTo(values);
        for (const { admittance, places, points } of active) {
          if (C.abs(admittance) === 0) continue;
          for (const { pressures, loads } of points) {
            loads.forEach((load, i) => {
              const pushed = C.multiply(load, C.scale(admittance, -1));
              pressures.forEach((p, j) => addAt(values, places[i * loads.length + j], C.multiply(pushed, p)));
            });
          }
        }
      },
      addLoad(load) {
        for (const port of ports) port.addLoad(load);
        for (const { dofs, admittance, points } of active) {
          for (const { point, phases, loads } of points) {
            const yielded = C.subtract(C.multiply(admittance, at(point, PRESSURE)), at(point, VELOCITY));
            const speed = C.multiply(phases[1], yielded);
            const flux = C.multiply(phases[1], C.subtract(at(point, KNOWN_FLUX), at(point, FLUX)));
            dofs.forEach((dof, i) =>
              addAt(load, dof, C.add(C.multiply(loads[i], speed), C.scale(flux, point.area * point.value[i]))),
            );
          }
        }
      },
      read(field, budget) {
        for (const port of ports) {
          const { modes, input, reflected } = port.read(field);
          budget.modes.push(...modes);
          budget.input += input;
          budget.reflected += reflected;
        }
        for (const { dofs, admittance, points } of active) {
          for (const { point, phases, shifted } of points) {
            const [value, along] = [point.value, point.along].map((shapes) =>
              C.multiply(phases[0], sumAt(shapes, dofs, field)),
            );
            const pressure = C.add(pressureOf(point.density, shifted, value, along), at(point, PRESSURE));
            const enthalpy = C.multiply([0, -omega[0]], C.add(value, at(point, POTENTIAL)));
            const work = (a: Complex, part: number): number => C.multiply(a, C.conjugate(at(point, part)))[0];
            budget.absorbed += (point.area / 2) * admittance[0] * C.absSquared(pressure);
            budget.input += (point.area / 2) * (work(pressure, VELOCITY) + work(enthalpy, FLUX));
          }
        }
      },
    };
  };
}
