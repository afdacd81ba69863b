// Rules from one point over an element. Boxes of the collapsed square are halved until Gauss's rule converges in each.
import { distance, gaussPoint, gaussWeight, locate, padded, place, putPoint } from "./elements";
import { kSize } from "./waves";

export const MOST_ORDER = 8;
const CAPACITY = 16384, MOST_DEPTH = 48;
export const NEAR_SET = memory.data(8192 * 224, 16);
const RULE = memory.data(8192 * 48, 16);

/** Three by three points of a box, and the distance to each. */
const GRID = memory.data(9 * 32, 16);

let element: usize = 0, target: usize = 0, count = 0, gain: f64 = 0, isAtApex = false;
/** The reference point is apex + u·(side + v·base). */
let apexXi: f64 = 0, apexEta: f64 = 0, sideXi: f64 = 0, sideEta: f64 = 0, baseXi: f64 = 0, baseEta: f64 = 0;

/**
 * The Gauss order that cuts the error by `gain` along a line, or more than `MOST_ORDER`. `reach` is the sum of the
 * distances from its ends to the singularity over its length, which names the Bernstein ellipse through that.
 */
export function orderFor(reach: f64, gain: f64): i32 {
  if (!(reach > 1)) return MOST_ORDER + 1;
  const rho = reach + sqrt(reach * reach - 1);
  let order = 1;
  for (let won = rho * rho; won < gain && order <= MOST_ORDER; won *= rho * rho) order++;
  return order;
}

let longest: f64 = 0;

/** The least reach of the grid's three lines in one direction. */
function reachOf(along: usize, across: usize): f64 {
  let reach: f64 = 1e6;
  longest = 0;
  for (let p = GRID, line = 0; line < 3; line++, p += across) {
    const length = distance(p, p + along) + distance(p + along, p + 2 * along);
    const sum = load<f64>(p, 24) + load<f64>(p + 2 * along, 24);
    if (length > 1e-9 * sum && length > 0) reach = min(reach, sum / length);
    longest = max(longest, length);
  }
  return reach;
}

@inline function withWaves(order: i32): i32 { return max(order, <i32>(3.3 + 0.45 * kSize * longest)); }

function addBox(u0: f64, du: f64, v0: f64, dv: f64, depth: i32): void {
  for (let i = 0, p = GRID; i < 3; i++) {
    // From the apex every distance is in proportion to u, so the far half tells as much as the whole.
    const u = isAtApex ? 0.5 + 0.25 * i : u0 + 0.5 * du * i;
    for (let j = 0; j < 3; j++, p += 32) {
      const v = v0 + 0.5 * dv * j;
      locate(element, apexXi + u * (sideXi + v * baseXi), apexEta + u * (sideEta + v * baseEta), p);
      store<f64>(p, distance(p, target), 24);
    }
  }
  const uReach = reachOf(96, 32);
  let uOrder = isAtApex ? withWaves(4) + 2 : withWaves(orderFor(uReach, gain) + 1);
  const vReach = reachOf(32, 96);
  let vOrder = withWaves(orderFor(vReach, gain) + 1);
  const splitsU = !isAtApex && uOrder > MOST_ORDER && (vOrder <= MOST_ORDER || uReach < vReach || (uReach == vReach && du > dv));
  // Each box still waiting keeps room for its points.
  if ((splitsU || vOrder > MOST_ORDER) && depth < MOST_DEPTH && count + 64 * (depth + 6) < CAPACITY) {
    if (splitsU) du /= 2;
    else dv /= 2;
    addBox(u0, du, v0, dv, depth + 1);
    addBox(splitsU ? u0 + du : u0, du, splitsU ? v0 : v0 + dv, dv, depth + 1);
    return;
  }
  uOrder = min(uOrder, MOST_ORDER);
  vOrder = min(vOrder, MOST_ORDER);
  const area = du * dv * abs(sideXi * baseEta - sideEta * baseXi);
  for (let i = 0; i < uOrder; i++) {
    const u = u0 + du * gaussPoint(uOrder, i), weight = area * u * gaussWeight(uOrder, i);
    for (let j = 0; j < vOrder; j++) {
      const v = v0 + dv * gaussPoint(vOrder, j);
      const xi = apexXi + u * (sideXi + v * baseXi), eta = apexEta + u * (sideEta + v * baseEta);
      putPoint(RULE, count++, xi, eta, weight * gaussWeight(vOrder, j));
    }
  }
}

/** Adds the triangle between the apex and a side of the element. */
function addTriangle(xi: f64, eta: f64, side: i32): void {
  apexXi = xi;
  apexEta = eta;
  sideXi = f64(side == 1) - xi;
  sideEta = f64(side == 2) - eta;
  baseXi = f64(side == 0) - f64(side == 1);
  baseEta = f64(side == 1) - f64(side == 2);
  if (abs(sideXi * baseEta - sideEta * baseXi) > 1e-9) addBox(0, 1, 0, 1, 0);
}

function begin(on: usize, point: usize, wantedGain: f64, isOn: bool): void {
  element = on;
  target = point;
  gain = wantedGain;
  isAtApex = isOn;
  count = 0;
}

function finish(): i32 {
  count = padded(RULE, count);
  place(element, RULE, count, NEAR_SET);
  return count;
}

/** Lays `NEAR_SET` for a point off the element, and returns its count. */
export function placeNear(on: usize, point: usize, gain: f64): i32 {
  begin(on, point, gain, false);
  // With the shortest side as the base, a needle is long in u alone.
  const first = distance(on, on + 24), second = distance(on + 24, on + 48), third = distance(on + 48, on);
  const side = first <= second && first <= third ? 0 : second <= third ? 1 : 2;
  addTriangle(f64(side == 2), f64(side == 0), side);
  return finish();
}

/** The same by Duffy's map, for the point of the element at (ξ, η). */
export function placeAround(on: usize, point: usize, xi: f64, eta: f64, gain: f64): i32 {
  begin(on, point, gain, true);
  for (let side = 0; side < 3; side++) addTriangle(xi, eta, side);
  return finish();
}
