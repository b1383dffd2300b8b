export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const SPACE: u8 = 32;
export const BACKSLASH: u8 = 92;

export function is(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

export function isBetween(bytes: v128, lowest: u8, highest: u8): v128 {
  return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(lowest)), i8x16.splat(highest - lowest));
}

export function isBlank(bytes: v128): v128 {
  return v128.or(is(bytes, SPACE), is(bytes, TAB));
}

/** One bit for each of the next 16 bytes that lies before `end`. */
export function within(at: usize, end: usize): i32 {
  return end - at >= 16 ? 0xffff : (1 << i32(end - at)) - 1;
}

/** One bit for each of the next 64 bytes that is `byte`. */
export function bitsOf(at: usize, byte: u8): u64 {
  const low = i8x16.bitmask(is(v128.load(at), byte)) | (i8x16.bitmask(is(v128.load(at, 16), byte)) << 16);
  const high = i8x16.bitmask(is(v128.load(at, 32), byte)) | (i8x16.bitmask(is(v128.load(at, 48), byte)) << 16);
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

export function sumOf(bytes: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(bytes));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}
