import { canonicalHtml } from "../canonical.ts";
import { ALPHABETS } from "../data.ts";
import { helperPage, translatedPage } from "../helper-page/contenders.ts";
import { postsOf } from "../helper-page/posts.ts";
import { race } from "../race.ts";
import { reportRace } from "../report.ts";

for (const alphabet of ALPHABETS) {
  const posts = postsOf(100, alphabet);
  reportRace(
    `Table of 100 rows with 8 helpers each, ${alphabet}`,
    await race(helperPage(posts), canonicalHtml),
    1,
  );
  reportRace(`The same, translated, ${alphabet}`, await race(translatedPage(posts), canonicalHtml), 0.6);
}
