import { describe, expect, test } from "vitest";
import { renderErb } from "../support/project.ts";

const assigns = { v: `a<b & "c"`, w: "wide", n: 3, on: true, off: false, path: "/p?a=1&b=2", list: [1, 2] };
const V = "a&lt;b &amp; &quot;c&quot;";
const PATH = "/p?a=1&amp;b=2";

describe("an ordinary template prints what Rails prints", () => {
  test.each([
    ['<li<% if (on) { %> class="<%= w %>"<% } %>><%= v %></li>', `<li class="wide">${V}</li>`],
    ['<li<%= on ? " hidden" : null %><%= off ? " inert" : "" %>>', "<li hidden>"],
    ['<input <%= on ? "checked " : "" %>value="<%= v %>">', `<input checked value="${V}">`],
    ['<input <%= "checked disabled" %> <%= null %>>', "<input checked disabled >"],
    ['<p class="a"<%= raw(\' id="b"\') %>>', '<p class="a" id="b">'],
    ['<p <%= capture(() => { %>title="<%= v %>"<% }) %>>', `<p title="${V}">`],
    [
      '<% if (on) { %><a href="<%= path %>"<% } else { %><span<% } %> title="<%= v %>">',
      `<a href="${PATH}" title="${V}">`,
    ],
    ['<a <% if (on) { %>href<% } else { %>title<% } %>="<%= path %>">', `<a href="${PATH}">`],
    ['<p class="a <% for (const i of list) { %>c<%= i %> <% } %>">', '<p class="a c1 c2 ">'],
    [
      '<p <% list.forEach((i) => { %>data-k<%= i %>="<%= v %>" <% }) %>>',
      `<p data-k1="${V}" data-k2="${V}" >`,
    ],
    ['<p data-<%= w %>-<%= n %>-target="<%= v %>">', `<p data-wide-3-target="${V}">`],
    [
      '<% const attrs = () => { %> title="<%= v %>"<% } %><p<% attrs() %>><b<% attrs() %>>',
      `<p title="${V}"><b title="${V}">`,
    ],
    ['<% const say = () => { %>hi<% } %><p title="<% say() %>"><% say() %><%= v %>', `<p title="hi">hi${V}`],
    ['<p <% switch (n) { case 3: %>id="a"<% break; default: %>hidden<% } %>><%= v %>', `<p id="a">${V}`],
    [
      '<h<%= n %> id="a"><%= v %></h<%= n %>><<%= "nav" %>></<%= "nav" %>>',
      `<h3 id="a">${V}</h3><nav></nav>`,
    ],
    [
      '<% if (off) { %><!--<% } %><a href="<%= path %>"><% if (off) { %>--><% } %><%= v %>',
      `<a href="${PATH}">${V}`,
    ],
    ["<b><i><%= v %></b></i></div><p>1 < 2 <3 <%= n %>", `<b><i>${V}</b></i></div><p>1 < 2 <3 3`],
    [
      '<!DOCTYPE html><?xml a="<%= w %>"?><!--[if IE]><%= v %><![endif]-->',
      `<!DOCTYPE html><?xml a="wide"?><!--[if IE]>${V}<![endif]-->`,
    ],
    ['<textarea><a href="<%= "javascript:x" %>"></textarea>', '<textarea><a href="javascript:x"></textarea>'],
    [
      '<svg><title/><style/><path d="M<%= n %> 0"/><use xlink:href="#<%= w %>"/><text><%= v %></text></svg>',
      `<svg><title/><style/><path d="M3 0"/><use xlink:href="#wide"/><text>${V}</text></svg>`,
    ],
    [
      '<script type="application/ld+json">{"name": "<%= w %>", "n": <%= n %>}</script>',
      '<script type="application/ld+json">{"name": "wide", "n": 3}</script>',
    ],
    [
      '<script type="importmap">{"imports": {"a": "<%= "/a.js" %>"}}</script>',
      '<script type="importmap">{"imports": {"a": "/a.js"}}</script>',
    ],
    [
      `<script type="text/template"><p title="<%= v %>">it's <%%= x %> <%= v %></script><%= v %>`,
      `<script type="text/template"><p title="${V}">it's <%= x %> ${V}</script>${V}`,
    ],
    [
      '<script type="x-shader/x-vertex">if (i<n && <%= w %>)</script>',
      '<script type="x-shader/x-vertex">if (i<n && wide)</script>',
    ],
    [
      '<script src="<%= path %>"<%= " async" %>></script><%= v %>',
      `<script src="${PATH}" async></script>${V}`,
    ],
    ["<script>a = [<%= list.map((i) => { %><%= i %>,<% }) %>]</script>", "<script>a = [1,2,]</script>"],
    ['<img srcset="<%= path %> 1x, <%= "/b.png" %> 2x">', `<img srcset="${PATH} 1x, /b.png 2x">`],
    ['<img src="data:<%= "image/png" %>;base64,<%= "AA+/=" %>">', '<img src="data:image/png;base64,AA+/=">'],
    [
      '<img src="<%= "data:image/svg+xml,x" %>"><a href="<%= "data:text/csv,a" %>">',
      '<img src="data:image/svg+xml,x"><a href="data:text/csv,a">',
    ],
    [
      '<a href="mailto:<%= w %>"><a href="<%= "tel:+1" %>"><a href="<%= "slack://open" %>">',
      '<a href="mailto:wide"><a href="tel:+1"><a href="slack://open">',
    ],
    [
      '<a href="<%= "http://a.test" %><%= ":80" %>/<%= "javascript:" %>">',
      '<a href="http://a.test:80/javascript:">',
    ],
    [
      '<a href="<% if (on) { %>javascript:void(0)<% } else { %><%= path %><% } %>">',
      '<a href="javascript:void(0)">',
    ],
    [
      '<meta name="description" content="<%= "5 JavaScript: tips" %>">',
      '<meta name="description" content="5 JavaScript: tips">',
    ],
    [
      '<meta http-equiv="refresh" content="<%= n %>; url=<%= path %>">',
      `<meta http-equiv="refresh" content="3; url=${PATH}">`,
    ],
    [
      `<p x-data="{ a: '<%= w %>' }" @click="go(<%= n %>)" :class="<%= w %>" hx-get="<%= path %>" once="<%= w %>">`,
      `<p x-data="{ a: 'wide' }" @click="go(3)" :class="wide" hx-get="${PATH}" once="wide">`,
    ],
    [
      `<a onclick="go(<%= n %>, '<%= w %>')"><a onclick="<%= raw("go('a')") %>">`,
      `<a onclick="go(3, 'wide')"><a onclick="go('a')">`,
    ],
    [
      '<p style="width: <%= n %>%; color: <%= "rgb(0 0 0 / 50%)" %>; <%= "top: 0; left: 0" %>">',
      '<p style="width: 3%; color: rgb(0 0 0 / 50%); top: 0; left: 0">',
    ],
    ['<p style="background: url(<%= path %>)">', `<p style="background: url(${PATH})">`],
    [
      `<style>.<%= w %> { font: <%= '1em "Fira Sans", serif' %> }</style>`,
      '<style>.wide { font: 1em "Fira Sans", serif }</style>',
    ],
    ["<td colspan=<%= n %> width=<%= n %>px>", "<td colspan=3 width=3px>"],
    [
      "<% contentFor('js', () => { %>for (i=0; i<n; i++) go()<% }) %><script><%= yield('js') %><%= yield('no') %></script>",
      "<script>for (i=0; i<n; i++) go()</script>",
    ],
    [
      "<% contentFor('css', () => { %>a > b { top: 0 }<% }) %><style><%= yield('css') %></style>",
      "<style>a > b { top: 0 }</style>",
    ],
    [
      `<script>a = "<%= j(capture(() => { %><p id="a"><%= v %></p>\n<% })) %>"</script>`,
      `<script>a = "<p id=\\"a\\">${V}<\\/p>\\n"</script>`,
    ],
  ])("%s", async (template, expected) => {
    expect(await renderErb(template, assigns)).toBe(expected);
  });

  test("with many conditional attributes in one tag", async () => {
    const names = Array.from({ length: 60 }, (_, index) => ` a${index}`);
    const template = `<p${names.map((name) => `<% if (on) { %>${name}<% } %>`).join("")} title="<%= v %>">`;
    expect(await renderErb(template, assigns)).toBe(`<p${names.join("")} title="${V}">`);
  });
});
