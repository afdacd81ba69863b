/** Jₘ(x) for x ≥ 0 by Miller's backward recurrence: for sums over many points, where `besselJ` is too slow. */
export function realBesselJ(order: number, x: number): number {
  if (x < 1e-30) return order === 0 ? 1 : 0;
  const top = 2 * Math.ceil((Math.max(order, x) + 6 + 10 * Math.cbrt(x)) / 2);
  const twice = 2 / x;
  let even = 1;
  let odd = 0;
  let sum = 0;
  let wanted = 0;
  for (let n = top; n > 0; n -= 2) {
    sum += 2 * even;
    odd = n * twice * even - odd;
    even = (n - 1) * twice * odd - even;
    if (n - 1 === order) wanted = odd;
    else if (n - 2 === order) wanted = even;
    if (Math.abs(even) > 1e100) {
      even *= 1e-100;
      odd *= 1e-100;
      sum *= 1e-100;
      wanted *= 1e-100;
    }
  }
  return wanted / (sum + even);
}
