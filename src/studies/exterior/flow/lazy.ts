/** Computes a value when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let kept: [Value] | undefined;
  return () => (kept ??= [compute()])[0];
}
