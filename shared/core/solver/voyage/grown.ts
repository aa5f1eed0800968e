/** Resizes a scratch array, keeping what it holds. */
export function grown<Numbers extends Float64Array | Int32Array>(numbers: Numbers, length: number): Numbers {
  if (length <= numbers.length) return numbers;
  const larger = new (numbers.constructor as new (length: number) => Numbers)(2 * length);
  larger.set(numbers);
  return larger;
}
