import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { failureOf, writeProject } from "../../support/project.ts";
import { sampleOf } from "../../support/sample.ts";
import { format } from "./format.ts";

const LONG = "aVeryLongArgumentName";

async function expectFormat(source, expected = source, options = {}) {
  expect(await format(source, options)).toBe(expected);
  expect(await format(expected, options)).toBe(expected);
}

describe("the code in a tag", () => {
  test.each(
    sampleOf(4, [
      ["<%=post.title%><%==  x  %><%-a( 1 );-%>", "<%= post.title %><%== x %><%- a(1) -%>"],
      ["<%='a'%><%={a:1}%><%=(a+b)*c%><%=(a)%>", '<%= "a" %><%= { a: 1 } %><%= (a + b) * c %><%= a %>'],
      [
        "<%=yield%><%=yield('a')??b%><%=await(a??b)%>",
        '<%= yield %><%= yield("a") ?? b %><%= await (a ?? b) %>',
      ],
      [
        "<%if(a){%>1<%}else if(b){%>2<%}else{%>3<%}%>",
        "<% if (a) { %>1<% } else if (b) { %>2<% } else { %>3<% } %>",
      ],
      [
        "<%try{%>1<%}catch(e){%>2<%}finally{%>3<%}%>",
        "<% try { %>1<% } catch (e) { %>2<% } finally { %>3<% } %>",
      ],
      ["<%do{%>1<%}while(a<1);%>", "<% do { %>1<% } while (a < 1) %>"],
      ["<%=f({a},x=>{%>1<%},{b:2});%>", "<%= f({ a }, (x) => { %>1<% }, { b: 2 }) %>"],
      [
        "<%=render('a',{b:()=>{%>1<%},c:()=>{%>2<%}})%>",
        '<%= render("a", { b: () => { %>1<% }, c: () => { %>2<% } }) %>',
      ],
      ["<%for(const a of b){if(a){%>1<%}}%>", "<% for (const a of b) { if (a) { %>1<% } } %>"],
      ["<%[1].forEach(a=>{%>1<%})%>", "<% [1].forEach((a) => { %>1<% }) %>"],
      ["<%import {a} from 'a';%>\n", '<% import { a } from "a" %>\n'],
      ["<%='%>'+/%>/.source%> <%% a  %> <%#  b%>", '<%= "%>" + /%>/.source %> <%% a  %> <%#  b%>'],
      ["<%=a+1// why%>", "<%= a + 1 // why %>"],
      ["😀<%='😀'+a%>😀<%=b%>", '😀<%= "😀" + a %>😀<%= b %>'],
      ["<%#locals:(a:number,b='x')%>\n", '<%# locals: (a: number, b = "x") %>\n'],
      [
        "<%#locals:<T extends {id:number}>(rows:T[],yield:(row:T)=>unknown)%>\n",
        "<%# locals: <T extends { id: number }>(rows: T[], yield: (row: T) => unknown) %>\n",
      ],
      ["<%#locals:<T>(a?:T,yield?:Slot,b:T)%>\n", "<%# locals: <T>(a?: T, yield?: Slot, b: T) %>\n"],
      ["<%\nlet a=1\nif(a){\n%>1<%}%>", "<%\n  let a = 1;\n  if (a) {\n%>1<% } %>"],
      ["<% const a=1;const b=2 %>\n", "<%\n  const a = 1;\n  const b = 2;\n%>\n"],
    ]),
  )("%s is formatted", (source, expected) => expectFormat(source, expected));

  test("follows the project's options", () =>
    expectFormat(
      '<p>\n<% [a].forEach((x) => { %>\n<%= f({ x: "y" }) %>\n<% }) %>\n</p>\n',
      "<p>\n\t<% [a].forEach(x => { %>\n\t\t<%= f({x: 'y'}) %>\n\t<% }) %>\n</p>\n",
      { singleQuote: true, arrowParens: "avoid", bracketSpacing: false, useTabs: true, semi: false },
    ));

  test("is broken at the width only in a tag that has its line to itself", async () => {
    const call = `f(${LONG}, ${LONG})`;
    await expectFormat(
      `<p>\n<%= ${call} %>\n</p>`,
      `<p>\n  <%= f(\n    ${LONG},\n    ${LONG},\n  ) %>\n</p>`,
      {
        printWidth: 54,
      },
    );
    await expectFormat(`<p>\n  <%= ${call} %>\n</p>`, undefined, { printWidth: 56 });
    await expectFormat(`<p><%= ${call} %></p>\n<% if (${call}) { %>\n<% } %>\n`, undefined, {
      printWidth: 40,
    });
    await expectFormat(
      `<%# locals: (${LONG}, b${LONG}) %>\n`,
      `<%# locals: (\n  ${LONG},\n  b${LONG},\n) %>\n`,
      {
        printWidth: 50,
      },
    );
  });

  test.each(
    sampleOf(4, [
      "<p>\n  <%= f(`a\n b`,1) %>\n</p>",
      "<p>\n  <% /* a\n b */ f( ) %>\n</p>",
      "<% const a = [1, %><% 2] %>",
      "<%= html`<p  >${a}</p>` %>",
    ]),
  )("%j stays as it is", (source) => expectFormat(source));
});

describe("indentation", () => {
  test.each(
    sampleOf(4, [
      "<ul>\n  <% for (const a of b) { %>\n    <li>\n      <%= a %><br>\n    </li>\n  <% } %>\n</ul>\n",
      "<ul>\n  <li>a\n  <li>\n    b\n</ul>\n<p>\n  a\n<div></div>\n",
      '<p><a\n  href="a"\n  <% if (a) { %>\n    hidden\n  <% } %>\n>\n  b\n</a></p>\n<input\n  a\n/>\nc\n',
      "<hr>\n<% switch (a) { %>\n  <% case 1: %>\n    a\n  <% break; default: %>\n    b\n<% } %>\n",
      "<hr>\n<% if (a) { %>\n  <div a>\n<% } else { %>\n  <div b>\n<% } %>\n  c\n</div>\n",
      '<%= formWith({ url }, (f) => { %>\n  <%= f.submit() %>\n<% }) %>\n<% contentFor("a", () => { %>\n  <p>a</p>\n<% }) %>\n',
      "<% const row = (a) => { %>\n  <li>\n    a\n  </li>\n<% } %>\n<%= row(1) %>\n",
    ]),
  )("gives %j", (expected) => expectFormat(expected.replace(/^ +/gm, ""), expected));

  test("drops blanks at the end of a line, and extra empty lines", () =>
    expectFormat("<p>  \n\n \n\n      a\n   </p>\n\n", "<p>\n\n  a\n</p>\n"));

  test.each(
    sampleOf(4, [
      ["pre", "<div>\n  <pre>\n a  \n\n\n<% if (a) { %>\nb\n<% } %>\n</pre>\n</div>\n"],
      ["a pre that a block opens", "<% if (a) { %><pre><% } %>\n a\n<% if (a) { %></pre><% } %>\n"],
      ["a pre that another template opens", " a\n     b</pre>\n"],
      ["textarea", "<p>\n  <textarea>\n<b>\n</textarea>\n</p>\n"],
      ["a script", "<p>\n  <script>\na = `\n<b>`\n</script>\n</p>\n"],
      ["an attribute", '<p>\n  <a title="a  \nb"></a>\n</p>\n'],
      ["a comment", "<p>\n  <!--\n<b>\n-->\n</p>\n"],
      ["a style that keeps spaces", '<p class="whitespace-pre-wrap">\na\n</p>\n'],
      ["a line that is glued to the last", "<p>\n  <%= a -%>\nb\n</p>\n"],
      ["a line that a loop glues", "<p>\n  <% for (const a of b) { %>\n<%= a %><% } %>\n</p>\n"],
      ["the start of a partial", "<% if (a) { %>\nb\n<% } %>\n"],
      ["the end of a partial", "<b>a</b> "],
      ["the block of an unknown helper", "<%= markdown(() => { %>\n# a\n\n    b\n<% }) %>\n"],
      ["the block of tag.pre", "<%= tag.pre(() => { %>\na\n<% }) %>\n"],
      ["a block that pre prints", "<% const a = () => { %>\n<p>\nb</p>\n<% } %>\n<pre><%= a() %></pre>\n"],
      ["an ignored element", "<%# prettier-ignore %>\n<p>\n<%=a%>\n     </p>\n"],
      ["an ignored block", "<%# prettier-ignore %>\n<%if(a){%>\n<p></p>\n     <%}%>\n"],
      ["an ignored range", "<%# prettier-ignore-start %>\n   <%=a%>\n<%# prettier-ignore-end %>\n"],
    ]),
  )("leaves %s alone", (_name, source) => expectFormat(source));

  test("goes on after what is ignored", () =>
    expectFormat("<%# prettier-ignore %>\n<%=a%>\n<%=b%>", "<%# prettier-ignore %>\n<%=a%>\n<%= b %>"));

  test("adds no space before a block element if white space is strict", () =>
    expectFormat("<% if (a) { %>\n<p></p>\n<% } %>\n", undefined, { htmlWhitespaceSensitivity: "strict" }));

  test.each(["a.text.erb", "a.xml.erb", "a.vcf.erb", "a.erb"])("is left alone in %s", (filepath) =>
    expectFormat("<p> \n\n\n<%=a%>\n</p>", "<p> \n\n\n<%= a %>\n</p>", { filepath }),
  );

  test.each(["a.de.html+phone.erb", "a.turbo_stream.erb"])("is done in %s", (filepath) =>
    expectFormat("<p>\na\n</p>", "<p>\n  a\n</p>", { filepath }),
  );
});

describe("line endings", () => {
  test("stay, unless the options name others", async () => {
    await expectFormat("<p>\r\n<%=a%>\r\n</p>\r\n", "<p>\r\n  <%= a %>\r\n</p>\r\n");
    await expectFormat("<p>\r\n</p>\r\n", "<p>\n</p>\n", { endOfLine: "lf" });
  });

  test.each(
    sampleOf(4, [
      ["A:<%=a%>\r\nB\r\n", "A:<%= a %>\r\nB\r\n"],
      ["A:<%=a%>\r\nB\n", "A:<%=a%>\r\nB\n"],
    ]),
  )("of %j stay outside HTML, whatever the options say", async (source, expected) => {
    const filepath = join(writeProject({ "a.ics.erb": source }), "a.ics.erb");
    expect(await format(source, { filepath, endOfLine: "lf" })).toBe(expected);
  });
});

test("a template that does not parse fails with the compiler's message and position", async () => {
  const error = await failureOf(format("<p>\n<% if (a) { %>\n"));
  expect(error.message).toMatch(/^This \{ is never closed.* \(2:11\)/);
  expect(error.loc).toEqual({ start: { line: 2, column: 11 } });
});
