import { addProduct, type BlockSystem, blockSystem, type Contribution } from "../../../fem/blocks";
import { dissection } from "../../../fem/dissection";
import type { Complex } from "../../../numerics/complex";
import { orderByStages, solveComplex } from "../../../numerics/sparse-lu";
import { radialModes } from "../../modes/radial/solver";
import { GAS, type Model, type Setting, type Solution } from "../model";
import type { Attachment } from "./attachment";
import { attachmentOf, sampleInside } from "./attachments";
import type { ModeFinder } from "./end-waves";
import { anchoring, type Border, borderOf, openingOf, type Section } from "./ends";
import { layeredEnd } from "./layered-ends";
import { absorbingLayers } from "./layers";
import { addPointSources, sampleGas, sourceWarnings } from "./points";
import { portsOf } from "./ports";
import { sidesOf, taylorHood, workOf } from "./spaces";
import { cellBlocks, cellContributions } from "./volume";
import { type Joint, jointOf, localWall, wallSides } from "./walls";

/** Room for the ends' amplitudes grows by this many, so that a sweep seldom needs a new pattern. */
const AMPLITUDES_AT_ONCE = 12;
/** Kept for each entry of a cell's block: its values, its place, and its share of the pattern and the plan. */
const BYTES_PER_ENTRY = 16;

/** The unknowns beyond those of the gas, and the pattern of the whole. */
interface Layout {
  structures: string;
  capacity: number;
  joined: readonly ({ attachment: Attachment; joint: Joint } | undefined)[];
  borders: readonly Border[];
  system: BlockSystem;
}

/** Galbrun's equation for the displacement and the pressure. `findModes` gives the modes of the ducts beyond the ends. */
export function galbrunModel(built: Setting, findModes: ModeFinder = radialModes): Model {
  const spaces = taylorHood(built);
  const blockOf = cellBlocks(spaces);
  const constant: Contribution[] = [];
  spaces.displacement
    .within(GAS)
    .forEach((patch) => constant.push(...cellContributions(built, spaces, blockOf, patch)));
  const sections = built.ends.map((end): Section => {
    const sides = sidesOf(built, spaces, end.tag, GAS);
    const springs = sides.map((side) => (built.layers ? side.weights.map(() => 0) : anchoring(built, side)));
    return { end, sides, springs, components: spaces.components };
  });
  const portsAt = portsOf(sections, findModes);
  const matched = built.layers ? [] : sections;
  for (const section of matched) constant.push(...openingOf(section, spaces, blockOf));
  const layersAt = built.layers && absorbingLayers(built, built.layers, spaces, blockOf);
  const walls = built.stretches.map(({ tag }) => wallSides(built, spaces, tag));

  let kept: Layout | undefined;
  function layoutFor(setting: Setting, modes: number, layers: readonly Contribution[]): Layout {
    const structures = JSON.stringify([setting.gas, setting.stretches.map(({ given }) => [given.shell, given.foam])]);
    if (kept?.structures === structures && kept.capacity >= modes) return kept;
    kept = undefined;
    let size = spaces.size;
    const claim = (count: number): number => (size += count) - count;
    const joined = setting.stretches.map((stretch, i) => {
      const attachment = attachmentOf(setting, stretch);
      return (
        attachment && { attachment, joint: jointOf(setting, walls[i], attachment, claim(attachment.pattern.rows)) }
      );
    });
    const capacity = AMPLITUDES_AT_ONCE * Math.ceil(modes / AMPLITUDES_AT_ONCE);
    const borders = matched.map((section) => borderOf(section, claim(capacity), capacity));
    const blocks = new Set([
      ...[...constant, ...layers].map(({ block }) => block),
      ...joined.flatMap((part) => part?.joint.blocks ?? []),
      ...borders.flatMap((border) => border.blocks),
    ]);
    const system = blockSystem(size, [...blocks]);
    const stages = dissection(built.mesh, spaces.size, (cell) => spaces.unknownsOf(cell));
    orderByStages(system.pattern, stages);
    return (kept = { structures, capacity, joined, borders, system });
  }

  function solve(frequency: number, setting: Setting): Solution {
    const omega = 2 * Math.PI * frequency;
    const ports = portsAt(setting, frequency);
    const layers = layersAt?.(omega) ?? [];
    const modes = Math.max(0, ...matched.map((_, end) => ports[end].outgoing.length));
    const { joined, borders, system } = layoutFor(setting, modes, layers);
    const locals = setting.stretches.map((stretch, i) => localWall(stretch, walls[i], spaces, blockOf, frequency));
    const contributions = [
      constant,
      layers,
      ...locals.map(({ contributions }) => contributions),
      ...joined.map((part) => part?.joint.contributions(omega) ?? []),
      ...borders.map((border, end) => border.contributions(ports[end].outgoing)),
    ].flat();
    const write = (values: Float64Array): void => system.assemble(values, omega, contributions);

    const { rows } = system.pattern;
    const injected = new Float64Array(2 * rows);
    addPointSources(injected, setting, spaces, omega);
    const load = injected.slice();
    for (const wall of locals) wall.addLoad(load);
    borders.forEach((border, end) => {
      for (const incident of ports[end].incidents) border.addIncident(load, ports[end].outgoing, incident);
    });
    const layered = layersAt ? ports.map((port) => layeredEnd(setting, spaces, port, layers, omega)) : [];
    for (const end of layered) end.addLoad(load);
    const { data: solution } = solveComplex(system.pattern, write, { rows, cols: 1, data: load });

    const amplitudesAt = (end: number): Complex[] =>
      layered.at(end)?.amplitudes(solution) ??
      Array.from(borders[end].amplitudes, (at) => [solution[2 * at], solution[2 * at + 1]]);
    const leaving = new Float64Array(2 * rows);
    if (ports.length === 0) addProduct(leaving, layers, omega, solution);
    const powers = locals.map((wall) => wall.powers(solution));
    return {
      modes: ports.map((port, end) => port.report(amplitudesAt(end))),
      power: {
        source: powers.reduce((sum, { source }) => sum + source, workOf(omega, solution, injected)),
        absorbed: powers.map(({ absorbed }, i) => absorbed + (joined[i]?.joint.absorbed(solution, omega) ?? 0)),
        radiated: workOf(omega, solution, leaving),
      },
      sample: (places) => {
        const samples = sampleGas(setting, spaces, omega, solution, places);
        joined.forEach((part, i) => {
          if (!part) return;
          const own = solution.subarray(2 * part.joint.first, 2 * (part.joint.first + part.attachment.pattern.rows));
          sampleInside(samples, setting, setting.stretches[i], part.attachment, omega, own, places);
        });
        return samples;
      },
      warnings: [
        ...sourceWarnings(setting, frequency),
        ...ports.flatMap(({ warnings }) => warnings),
        ...joined.flatMap((part) => part?.attachment.warnings?.(frequency) ?? []),
      ],
    };
  }

  const entries = constant.reduce((sum, { values }) => sum + values.length, 0);
  return { unknowns: spaces.size, bytes: BYTES_PER_ENTRY * entries, solve };
}
