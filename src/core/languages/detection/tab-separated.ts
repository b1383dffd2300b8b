const SAMPLED_ROWS = 40;

/** Whether most of the first rows have one number of tabs, and some of those tabs stand between two fields. */
export function isTable(opening: string): boolean {
  if (!/\S *\t+ *\S/.test(opening)) return false;
  const rows = opening.split('\n').filter((row: string): boolean => /\S/.test(row));
  const counts = rows.slice(0, SAMPLED_ROWS).map((row: string): number => row.split('\t').length - 1);
  const quorum = Math.max(2, counts.length / 2);
  return counts.some(
    (count): boolean => count > 0 && counts.filter((other): boolean => other === count).length >= quorum,
  );
}
