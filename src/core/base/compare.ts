/** By code units, so that the order is the same in every locale. */
export const compare = (left: string, right: string): number => (left < right ? -1 : Number(left > right));
