import { abs, add, type Complex, conjugate, divide, multiply, ONE, scale, subtract } from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";
import type { RadialSample, RadialShape } from "./model";
import { advance, endOf, type Shot, type Tone } from "./shooting";
import { radiusAt, type RadialTrack, sampleStep, WIDTH } from "./track";

const RULE = gaussRule(3);
const timesI = ([re, im]: Complex): Complex => [-im, re];

/** The shot at each node, from the inner end if `side` is −1. */
function shotsFrom(track: RadialTrack, tone: Tone, kx: Complex, side: 1 | -1): Shot[] {
  const { nodes, samples } = track;
  const all = new Float64Array(5 * nodes.length);
  const shots = nodes.map((_, i) => all.subarray(5 * i, 5 * i + 5));
  let from = side < 0 ? 0 : nodes.length - 1;
  shots[from].set(endOf(track, tone, kx, side).flat());
  for (let to = from - side; to >= 0 && to < nodes.length; from = to, to -= side) {
    shots[to].set(shots[from]);
    advance(shots[to], samples, 2 * WIDTH * Math.min(from, to), nodes[to] - nodes[from], tone, kx);
  }
  return shots;
}

/** Shots from both ends meet where the pressure is greatest, as each is sound only as it grows. */
function joinedShots(track: RadialTrack, tone: Tone, kx: Complex): Shot[] {
  const [outward, inward] = [shotsFrom(track, tone, kx, -1), shotsFrom(track, tone, kx, 1)];
  const sizeOf = (shot: Shot): number => Math.log(shot[0] * shot[0] + shot[1] * shot[1]) / 2 + shot[4];
  const sizes = outward.map((shot, i) => sizeOf(shot) + sizeOf(inward[i]));
  const joint = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
  const onWall = inward[inward.length - 1];
  const turn = divide([onWall[0], onWall[1]], [inward[joint][0], inward[joint][1]]);
  const phase = abs(turn) > 0 ? scale(conjugate(turn), 1 / abs(turn)) : ONE;
  const [inner, outer] = [outward[joint], inward[joint]].map((shot) => ({
    factor: divide(phase, [shot[0], shot[1]]),
    exponent: shot[4],
  }));
  return outward.map((_, i) => {
    const [shot, { factor, exponent }] = i < joint ? [outward[i], inner] : [inward[i], outer];
    const weight = scale(factor, Math.exp(shot[4] - exponent));
    shot.set([...multiply(weight, [shot[0], shot[1]]), ...multiply(weight, [shot[2], shot[3]]), 0]);
    return shot;
  });
}

/** Of a root of the track's relation at a real frequency. Nothing is computed until it is asked for. */
export function radialShape(track: RadialTrack, tone: Tone, kx: Complex): RadialShape {
  const { duct, nodes } = track;
  const [omega, m] = [tone.omega[0], tone.order];
  const [shot, samples] = [new Float64Array(5), new Float64Array(2 * WIDTH)];
  let shots: Shot[] | undefined;
  let power: number | undefined;

  const pairAt = (r: number): [Complex, Complex] => {
    shots ??= joinedShots(track, tone, kx);
    const t = duct.isRound ? Math.log(r) : r;
    if (t <= nodes[0]) {
      const [p, q] = [Math.abs(m), Math.abs(m) || 2].map((exponent) => Math.exp(exponent * (t - nodes[0])));
      return [scale([shots[0][0], shots[0][1]], p), scale([shots[0][2], shots[0][3]], q)];
    }
    let [low, high] = [0, nodes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (nodes[middle] <= t) low = middle;
      else high = middle;
    }
    shot.set(shots[low]);
    if (t > nodes[low] && high < nodes.length) {
      sampleStep(samples.fill(0), 0, duct, nodes[low], t);
      advance(shot, samples, 0, t - nodes[low], tone, kx);
    }
    return [
      [shot[0], shot[1]],
      [shot[2], shot[3]],
    ];
  };

  const at = (radius: number): RadialSample => {
    const r = Math.min(duct.outer, Math.max(radius, duct.inner, duct.isRound ? 1e-12 * duct.outer : -Infinity));
    const [pressure, q] = pairAt(r);
    const { speed, rotation, density } = duct.mean(r);
    const coriolis = duct.isReduced ? 0 : rotation;
    const w = subtract([omega - m * rotation, 0], scale(kx, speed));
    const potential = timesI(divide(pressure, scale(multiply(w, w), -density)));
    const radial = duct.isRound ? scale(q, 1 / r) : q;
    const axial = multiply(kx, potential);
    const around = add(timesI(divide(scale(radial, 2 * coriolis), w)), scale(potential, m === 0 ? 0 : m / r));
    const iw = timesI(w);
    const displacement = [axial, radial, around] as const;
    const rate = [
      multiply(iw, axial),
      subtract(multiply(iw, radial), scale(around, coriolis)),
      add(multiply(iw, around), scale(radial, coriolis)),
    ] as const;
    // The real part of a·conj(iωξ) is ω times the imaginary part of a·conj(ξ).
    const work = (a: Complex, xi: Complex): number => omega * (a[1] * xi[0] - a[0] * xi[1]);
    const carried = work(rate[0], axial) + work(rate[1], radial) + work(rate[2], around);
    return { pressure, displacement, rate, intensity: (work(pressure, axial) + density * speed * carried) / 2 };
  };

  const integral = (): number => {
    const core = radiusAt(duct, nodes[0]);
    let sum = duct.isRound && duct.inner === 0 ? (Math.PI * core * core * at(core).intensity) / (Math.abs(m) + 1) : 0;
    for (let i = 1; i < nodes.length; i++) {
      RULE.points.forEach((fraction, j) => {
        const r = radiusAt(duct, nodes[i - 1] + fraction * (nodes[i] - nodes[i - 1]));
        sum += RULE.weights[j] * (nodes[i] - nodes[i - 1]) * (duct.isRound ? 2 * Math.PI * r * r : 1) * at(r).intensity;
      });
    }
    return sum;
  };
  return { at, power: () => (power ??= integral()) };
}
