// The radial line that the three guides share: elements that shrink towards the rim's corners, then the absorbing layer.

export interface LineElement {
  from: number;
  to: number;
  degree: number;
}

export interface Line {
  elements: LineElement[];
  /** How many elements lie inside the bore, inside the wall's outer face, and before the layer. */
  bore: number;
  disc: number;
  real: number;
}

export interface LinePlan {
  thickness: number;
  order: number;
  /** The band of ka that the line serves. */
  lowest: number;
  highest: number;
  /** The largest radial wavenumber to be resolved in the bore. */
  boreWavenumber: number;
  /** The layer starts no nearer to the axis. */
  reach: number;
  level: number;
}

const CORNER_RATIO = 5;
const LAYER_RATIO = 3.5;
/** In radians of phase. */
const LONGEST_ELEMENT = 14;
/** In radians at the lowest frequency, or more round a wide pipe: waves that graze the pipe cross the layer slowly. */
const LAYER_DEPTH = 60;

/** Elements from a corner to `end`, in order of rising radius. */
function graded(corner: number, end: number, smallest: number, wavenumber: number, level: number): LineElement[] {
  const length = Math.abs(end - corner);
  const rings = Math.max(0, Math.ceil(Math.log(length / smallest) / Math.log(CORNER_RATIO)));
  const elements: LineElement[] = [];
  for (let ring = 0, near = 0; ring <= rings; ring++) {
    const far = length / CORNER_RATIO ** (rings - ring);
    const pieces = Math.ceil((wavenumber * (far - near)) / LONGEST_ELEMENT);
    const width = (far - near) / pieces;
    const forCorner = Math.min(2 + Math.floor(0.7 * ring + level / 2), 5 + level);
    const phase = wavenumber * width;
    const forWaves = Math.ceil(0.55 * phase + (1.7 + 0.6 * level) * Math.cbrt(phase));
    for (let piece = 0; piece < pieces; piece++) {
      const [a, b] = [piece, piece + 1].map((i) => corner + Math.sign(end - corner) * (near + i * width));
      elements.push({ from: Math.max(0, Math.min(a, b)), to: Math.max(a, b), degree: Math.max(forCorner, forWaves) });
    }
    near = far;
  }
  return end > corner ? elements : elements.reverse();
}

export function lineOf({ thickness, order, lowest, highest, boreWavenumber, reach, level }: LinePlan): Line {
  const hasRim = thickness > 0 && thickness < Infinity;
  const outer = hasRim ? 1 + thickness : 1;
  // The velocity goes as d^(−1/2) at a knife edge, but only as d^(−1/3) at a square corner.
  const bluntness = 1 + Math.min(4, 30 * thickness);
  const smallest = Math.max(1e-5, (0.006 * bluntness * Math.min(1, 7.1 / boreWavenumber)) / 3 ** level);

  const elements = graded(1, 0, smallest, boreWavenumber, level);
  const bore = elements.length;
  if (hasRim && thickness < smallest) elements.push({ from: 1, to: outer, degree: 2 });
  else if (hasRim) {
    const middle = 1 + thickness / 2;
    elements.push(...graded(1, middle, smallest, highest, level));
    elements.push(...graded(outer, middle, smallest * outer, highest, level));
  }
  const disc = elements.length;

  // The near field stays real, or its small error would swamp the far smaller resistance at low frequency.
  const gap = 1 / Math.max(highest, order / outer);
  const start = Math.max(outer + gap, reach);
  elements.push(...graded(outer, start, smallest * outer, highest, level));
  const real = elements.length;
  const deepest = (1 + level) * LAYER_DEPTH * Math.max(1 / lowest, start / 2);
  for (let depth = 0, next = 2 * gap; depth < deepest; next *= LAYER_RATIO) {
    const phase = depth * lowest;
    const degree = phase < 0.5 ? 5 : phase < 5 || reach > 0 ? 4 : 3;
    elements.push({ from: start + depth, to: start + next, degree: degree + level });
    depth = next;
  }
  return { elements, bore, disc, real };
}
