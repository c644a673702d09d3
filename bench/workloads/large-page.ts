import { canonicalHtml } from "../canonical.ts";
import { ALPHABETS, pageData } from "../data.ts";
import { kilobytes, othersFor, views } from "../page/contenders.ts";
import { race } from "../race.ts";
import { OURS, reportRace } from "../report.ts";

for (const alphabet of ALPHABETS) {
  const data = pageData(2000, alphabet);
  const ours = (): Promise<Buffer[]> => views.stream("posts/index", data).toArray();
  const times = await race({ [OURS]: ours, ...othersFor(data) }, canonicalHtml);
  reportRace(`Page of 2,000 cards through views.stream, ${alphabet}, ${kilobytes(data)} kB`, times, 0.4);
}
