/** Where in a step Magnus's fourth-order method reads the coefficients. */
export const GAUSS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/** Real and imaginary parts of cosh(√u) and sinh(√u)/√u. It is reused, as this is the innermost loop. */
export const hyperbolic = new Float64Array(4);

export function setHyperbolic(re: number, im: number): void {
  let doublings = 0;
  for (; Math.abs(re) + Math.abs(im) > 1 && doublings < 9; doublings++) {
    re /= 4;
    im /= 4;
  }
  let [cRe, cIm, sRe, sIm] = [1, 0, 1, 0];
  for (let n = 14; n > 0; n -= 2) {
    const even = 1 / (n * (n - 1));
    const odd = 1 / (n * (n + 1));
    const c = 1 + even * (re * cRe - im * cIm);
    const s = 1 + odd * (re * sRe - im * sIm);
    cIm = even * (re * cIm + im * cRe);
    sIm = odd * (re * sIm + im * sRe);
    cRe = c;
    sRe = s;
  }
  for (; doublings > 0; doublings--) {
    const s = sRe * cRe - sIm * cIm;
    const c = 2 * (cRe * cRe - cIm * cIm) - 1;
    sIm = sRe * cIm + sIm * cRe;
    cIm = 4 * cRe * cIm;
    sRe = s;
    cRe = c;
  }
  hyperbolic[0] = cRe;
  hyperbolic[1] = cIm;
  hyperbolic[2] = sRe;
  hyperbolic[3] = sIm;
}
