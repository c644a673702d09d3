import type { XmlBuilder } from "fastify-action-view";

export default function (xml: XmlBuilder, { rows }: { rows: AsyncIterable<Record<string, string>> }) {
  xml.rows(() =>
    xml.$each(rows, ({ id, name, email }) => {
      xml.row({ id }, () => {
        xml.name(name);
        xml.email(email);
      });
    }),
  );
}
