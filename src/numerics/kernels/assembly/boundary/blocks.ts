// Combines the integrals of pairs of elements into blocks of a Galerkin matrix.
import { imaginaryLanes, lanewise, pair, plus, realLanes, scaled, spreadTimes, swapped, times } from "../complex";
import { both, elementAt, elementCount, imageSign } from "./elements";
import { noteOrbits } from "./far";
import { integratePair } from "./pairs";
import { ADJOINT, CHANNEL, CURLS, DOUBLE, NORMALS, SINGLE, SUMS, swapSums, want } from "./sums";
import { kImaginary, kReal } from "./waves";

/** A side lists, for each of its elements, the number and then where its six functions go in the block, or −1. */
const SIDE_STEP: usize = 28;

/** The factors of I, K and W, and those of I, S and K′ in F. */
const OF_IDENTITY = 0, OF_DOUBLE = 1, OF_HYPER = 2, OF_FLUX_IDENTITY = 3, OF_SINGLE = 4, OF_ADJOINT = 5;
let factors: usize = 0, weights: usize = 0, masses: usize = 0, ownChannels = 0, fluxChannels = 0;
let columns = 0, testData: usize = 0, trialData: usize = 0, onTests: usize = 0, onTrials: usize = 0;

/** The 6 × 6 entries of one pair of elements. */
const ENTRIES = memory.data(576, 16);

@inline function factor(index: i32): v128 { return v128.load(factors + 16 * index); }
@inline function isZero(x: v128): bool { return !v128.any_true(f64x2.abs(x)); }
@inline function weightOf(element: i32): v128 { return weights ? v128.load(weights + 16 * element) : f64x2.splat(0); }

/** Takes the six complex factors, a complex weight for each element or 0 for none, and each element's mass matrix. */
export function setCombination(ofOperators: usize, ofElements: usize, elementMasses: usize): void {
  factors = ofOperators;
  weights = ofElements;
  masses = elementMasses;
  columns = 0;
  noteOrbits(elementAt(0));
  const doubles = (1 << DOUBLE) | (1 << ADJOINT);
  ownChannels = (isZero(factor(OF_DOUBLE)) ? 0 : doubles) | (isZero(factor(OF_HYPER)) ? 0 : (1 << CURLS) | (1 << NORMALS));
  fluxChannels = (isZero(factor(OF_ADJOINT)) ? 0 : doubles) | (isZero(factor(OF_SINGLE)) ? 0 : 1 << SINGLE);
}

/** Makes the next block add F applied to `count` columns of data, given for each side's elements, to its rows and columns. */
export function applyFlux(count: i32, ofTests: usize, ofTrials: usize, toTests: usize, toTrials: usize): void {
  columns = count;
  testData = ofTests;
  trialData = ofTrials;
  onTests = toTests;
  onTrials = toTrials;
}

/** Returns where base + by·channel is: in `to`, unless there is nothing to add. */
function addChannel(base: usize, by: v128, channel: i32, to: usize): usize {
  if (isZero(by)) return base;
  const real = realLanes(by), imaginary = imaginaryLanes(by), from = SUMS + CHANNEL * channel;
  for (let at: usize = 0; at < CHANNEL; at += 48) {
    v128.store(to + at, plus(v128.load(base + at), spreadTimes(real, imaginary, v128.load(from + at))));
    v128.store(to + at, plus(v128.load(base + at, 16), spreadTimes(real, imaginary, v128.load(from + at, 16))), 16);
    v128.store(to + at, plus(v128.load(base + at, 32), spreadTimes(real, imaginary, v128.load(from + at, 32))), 32);
  }
  return to;
}

const NOTHING = memory.data(576, 16), SYMMETRIC = memory.data(576, 16);

function addMass(base: usize, by: v128, element: i32): usize {
  for (let i: usize = 0; i < 36; i++) {
    v128.store(ENTRIES + 16 * i, plus(v128.load(base + 16 * i), lanewise(by, both(masses + 288 * element + 8 * i))));
  }
  return ENTRIES;
}

/** base + by·F. Backwards, from the second element's side, K takes the place of K′. */
@inline function addFlux(base: usize, by: v128, isBackward: bool, own: i32): usize {
  base = addChannel(base, times(by, factor(OF_SINGLE)), SINGLE, ENTRIES);
  base = addChannel(base, times(by, factor(OF_ADJOINT)), isBackward ? DOUBLE : ADJOINT, ENTRIES);
  return own < 0 ? base : addMass(base, times(by, factor(OF_FLUX_IDENTITY)), own);
}

/** The steps are those between entries, for the functions of the rows and of the columns. */
@inline function scatter(entries: usize, rowStep: usize, colStep: usize, rows: usize, cols: usize, block: usize, height: i32): void {
  const r0 = load<i32>(rows, 4), r1 = load<i32>(rows, 8), r2 = load<i32>(rows, 12);
  const r3 = load<i32>(rows, 16), r4 = load<i32>(rows, 20), r5 = load<i32>(rows, 24);
  for (let b = 0; b < 6; b++, entries += colStep) {
    const col = load<i32>(cols + 4 * b, 4);
    if (col < 0) continue;
    const start = block + 16 * <usize>col * <usize>height;
    addEntry(start, r0, entries);
    addEntry(start, r1, entries + rowStep);
    addEntry(start, r2, entries + 2 * rowStep);
    addEntry(start, r3, entries + 3 * rowStep);
    addEntry(start, r4, entries + 4 * rowStep);
    addEntry(start, r5, entries + 5 * rowStep);
  }
}

@inline function addEntry(column: usize, row: i32, entry: usize): void {
  if (row >= 0) v128.store(column + 16 * row, plus(v128.load(column + 16 * row), v128.load(entry)));
}

function applyEntries(entries: usize, rowStep: usize, colStep: usize, rows: usize, data: usize, dataStride: usize, to: usize, height: i32): void {
  for (let column = 0; column < columns; column++, data += dataStride, to += 16 * height) {
    for (let a = 0; a < 6; a++) {
      const row = load<i32>(rows + 4 * a, 4);
      if (row < 0) continue;
      let real = f64x2.splat(0), imaginary = real;
      for (let at = data, from = entries + rowStep * a; at < data + 96; at += 16, from += colStep) {
        real = plus(real, lanewise(v128.load(from), both(at)));
        imaginary = plus(imaginary, lanewise(v128.load(from), both(at + 8)));
      }
      v128.store(to + 16 * row, plus(v128.load(to + 16 * row), plus(real, lanewise(swapped(imaginary), pair(-1, 1)))));
    }
  }
}

/**
 * Adds the entries between two sides to `forward`, which is rows × cols, and those between them in the other order to
 * `backward`, unless that is 0. If the sides are one, so must the blocks be. With `isFlux` the operator is F alone.
 */
export function addBlock(tests: usize, testCount: i32, rows: i32, trials: usize, trialCount: i32, cols: i32, isFlux: bool, forward: usize, backward: usize): void {
  const k = pair(kReal, kImaginary), hyper = isFlux ? f64x2.splat(0) : factor(OF_HYPER);
  const ofNormals = f64x2.neg(times(hyper, times(k, k))), isDiagonal = tests == trials;
  for (let j = 0; j < trialCount; j++) {
    const trial = trials + SIDE_STEP * j, f = load<i32>(trial);
    for (let i = isDiagonal ? j : 0; i < testCount; i++) {
      const test = tests + SIDE_STEP * i, e = load<i32>(test), goesBack = backward != 0 && !(isDiagonal && i == j);
      const hasFlux = isFlux || columns > 0 || !isZero(weightOf(f)) || (goesBack && !isZero(weightOf(e)));
      const channels = (isFlux ? 0 : ownChannels) | (hasFlux ? fluxChannels : 0);
      want(channels);
      for (let image = 0; image < (imageSign != 0 ? 2 : 1); image++) {
        // One order of the elements serves both, so that the operators are symmetric to rounding.
        if (channels) integratePair(elementAt(max(e, f)), elementAt(min(e, f) + image * elementCount));
        if (e < f) swapSums();
        const sign = image ? imageSign : 1, own = e == f && !image ? e : -1, double = scaled(factor(OF_DOUBLE), sign);
        if (isFlux) {
          scatter(addFlux(NOTHING, pair(sign, 0), false, own), 16, 96, test, trial, forward, rows);
          continue;
        }
        let symmetric = addChannel(NOTHING, scaled(hyper, sign), CURLS, SYMMETRIC);
        symmetric = addChannel(symmetric, scaled(ofNormals, sign), NORMALS, SYMMETRIC);
        for (let way = 0; way <= i32(goesBack); way++) {
          const weight = scaled(weightOf(way ? e : f), sign);
          let entries = addChannel(symmetric, double, way ? ADJOINT : DOUBLE, ENTRIES);
          if (own >= 0) entries = addMass(entries, factor(OF_IDENTITY), own);
          if (!isZero(weight)) entries = addFlux(entries, weight, way != 0, own);
          if (way) scatter(entries, 96, 16, trial, test, backward, cols);
          else scatter(entries, 16, 96, test, trial, forward, rows);
          if (columns == 0) continue;
          entries = addFlux(NOTHING, pair(sign, 0), way != 0, own);
          if (way) applyEntries(entries, 96, 16, trial, testData + 96 * i, 96 * testCount, onTrials, cols);
          else applyEntries(entries, 16, 96, test, trialData + 96 * j, 96 * trialCount, onTests, rows);
        }
      }
    }
  }
}
