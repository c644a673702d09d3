import { Markup } from "../../output/markup.ts";

/** What `tag.attributes` gives: whole attributes, which may stand between others in a tag. */
export class AttributeList extends Markup {}
