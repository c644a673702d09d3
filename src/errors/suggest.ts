const LONGEST_NAME = 200;

/** ` Did you mean "title"?`, or nothing when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_NAME) return "";
  const tolerance = Math.min(3, Math.max(1, Math.floor(name.length / 3)));
  const near = [...new Set(candidates)]
    .filter((other) => other !== name && Math.abs(other.length - name.length) <= tolerance + 3)
    .map((other) => ({ other, distance: distance(fold(name), fold(other)) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 3);
  if (near.length === 0) return "";
  return ` Did you mean ${near.map(({ other }) => `"${other}"`).join(" or ")}?`;
}

/** Ignores case and underscores, so that `link_to` matches `linkTo`. */
function fold(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

/** Edit distance, with a swap of two neighbours counted as one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j];
      const replace = above[j]! + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, above[j + 1]! + 1, row[j]! + 1, swapped ? older[j - 1]! + 1 : Infinity));
    }
    [older, above] = [above, row];
  }
  return above[b.length]!;
}
