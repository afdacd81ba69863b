import { ENTRY, addMultiple, imaginaryLanes, innerProduct, plus, realLanes, spreadTimes } from "./complex";

/** y += a·x, two columns in each pass over y. */
export function addColumns(rows: i32, cols: i32, a: usize, x: usize, y: usize): void {
  const stride = <usize>rows * ENTRY;
  for (; cols > 1; cols -= 2, a += 2 * stride, x += 2 * ENTRY) {
    const real = realLanes(v128.load(x)), imaginary = imaginaryLanes(v128.load(x));
    const nextReal = realLanes(v128.load(x, 16)), nextImaginary = imaginaryLanes(v128.load(x, 16));
    for (let i: usize = 0, next = a + stride; i < stride; i += ENTRY) {
      const sum = plus(spreadTimes(real, imaginary, v128.load(a + i)), spreadTimes(nextReal, nextImaginary, v128.load(next + i)));
      v128.store(y + i, plus(v128.load(y + i), sum));
    }
  }
  if (cols) addMultiple(rows, y, v128.load(x), a);
}

/** Takes from x its part along a unit vector, and stores that part's size. */
export function orthogonalise(n: i32, basis: usize, x: usize, part: usize): void {
  const along = innerProduct(n, basis, x);
  v128.store(part, along);
  addMultiple(n, x, f64x2.neg(along), basis);
}
