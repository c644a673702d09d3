import { canonicalHtml } from "../canonical.ts";
import { ALPHABETS } from "../data.ts";
import { form } from "../helper-page/contenders.ts";
import { postsOf } from "../helper-page/posts.ts";
import { race } from "../race.ts";
import { reportRace } from "../report.ts";

for (const alphabet of ALPHABETS)
  reportRace(`Form of 30 fields, ${alphabet}`, await race(form(postsOf(30, alphabet)), canonicalHtml), 1.5);
