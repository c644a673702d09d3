/** The members of `Output` that the compiled code of XML and data templates calls. */
export type FormatMembers = "xmlText" | "xmlAttribute" | "data" | "syntax" | "unitText" | "endUnit";
