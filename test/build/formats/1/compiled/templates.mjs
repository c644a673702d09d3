
export const $$0 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		$$o.text += "<e>";
		;
		$$f.at = 7;
		$$o.xml(text !== undefined ? text : $$f.read("text", $$l, 7), $$f);
		$$o.text += "</e>";
	}
}
return { isAsync, default: template };
})();
export const $$1 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		{
			$$f.at = 0;
			const $$s = $$f.isPartial ? $$l : {
				...$$f.assigns,
				...$$l
			};
			if ($$s.items === undefined && !("items" in $$s)) $$f.refuseLocals($$s, ["items"], ["items"]);
			if ($$f.isPartial) {
				for (const $$k in $$l) if (true && $$k !== "items") $$f.refuseLocals($$s, ["items"], ["items"]);
			}
			let { items } = $$s;
			{
				$$o.text += "<ul>";
				;
				$$f.at = 39;
				for (const n of items) {
					$$o.text += "<li>";
					;
					$$f.at = 74;
					if ($$f.mustWait("*")) $$f.resume(await $$f.waitFor("*"));
					$$o.html($$f.helpers.yield.call($$f.view, n, ...$$f.block ? [undefined] : []), $$f);
					$$o.text += "</li>";
				}
				$$o.text += "</ul>";
			}
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
export const $$2 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let provide = $$l.provide;
		let count = $$f.peek("count", $$l);
		let nope = $$l.nope;
		let Math = $$l.Math;
		let render = $$l.render;
		{
			$$f.at = 0;
			const $$s = $$f.isPartial ? $$l : {
				...$$f.assigns,
				...$$l
			};
			if ($$s.text === undefined && !("text" in $$s) || $$s.url === undefined && !("url" in $$s) || $$s.later === undefined && !("later" in $$s)) $$f.refuseLocals($$s, [
				"text",
				"url",
				"later",
				"note"
			], [
				"text",
				"url",
				"later"
			]);
			if ($$f.isPartial) {
				for (const $$k in $$l) if (true && $$k !== "text" && $$k !== "url" && $$k !== "later" && $$k !== "note") $$f.refuseLocals($$s, [
					"text",
					"url",
					"later",
					"note"
				], [
					"text",
					"url",
					"later"
				]);
			}
			let { text, url, later, note = "none" } = $$s;
			{
				;
				$$f.at = 91;
				($$f.helpers.provide ?? (provide !== undefined ? provide : $$f.read("provide", $$l, 91))).call($$f.view, "title", text);
				;
				$$f.at = 115;
				count ??= 0;
				$$o.text += "<p title=\"";
				;
				$$f.at = 144;
				$$o.attribute(text, $$f);
				$$o.text += "\" ";
				;
				$$f.at = 157;
				$$o.at("hidden", {
					"rule": "attributes",
					"element": "p"
				}, $$f);
				$$o.text += " data-";
				;
				$$f.at = 178;
				$$o.at("a", {
					"rule": "attribute-name",
					"element": "p",
					"before": "data-",
					"after": ""
				}, $$f);
				$$o.text += "=";
				;
				$$f.at = 189;
				$$o.at(text, {
					"rule": "html",
					"quote": "none",
					"whole": true
				}, $$f);
				$$o.text += ">";
				;
				$$f.at = 201;
				$$o.html(note, $$f);
				$$f.at = 213;
				$$o.verbatim("<br>", $$f);
				$$f.at = 226;
				$$o.html(typeof (nope !== undefined ? nope : $$f.peek("nope", $$l)), $$f);
				$$f.at = 244;
				$$o.html((Math !== undefined ? Math : $$f.read("Math", $$l, 244)).min(count, 1), $$f);
				$$o.text += "</p>\n<a href=\"";
				;
				$$f.at = 283;
				$$o.url(url, "url", $$f);
				$$o.part("\"></a><a href=\"");
				$$o.hold({
					"quote": "\"",
					"url": "url"
				});
				$$o.part("java");
				;
				$$f.at = 312;
				$$o.at(url.slice(4), {
					"rule": "html",
					"quote": "\""
				}, $$f);
				$$o.release($$f);
				$$o.part("\" onclick=\"go(");
				;
				$$f.at = 345;
				$$o.at(text, {
					"rule": "js-data",
					"quote": "\""
				}, $$f);
				$$o.text += ", '";
				;
				$$f.at = 359;
				$$o.at(text, {
					"rule": "js-string",
					"quote": "\""
				}, $$f);
				$$o.text += "')\" style=\"color: ";
				;
				$$f.at = 388;
				$$o.at(text, {
					"rule": "css-value",
					"quote": "\""
				}, $$f);
				$$o.text += "\"></a>\n<script>go(";
				;
				$$f.at = 417;
				$$o.at({ text }, { "rule": "js-expression" }, $$f);
				$$o.text += ", `";
				;
				$$f.at = 435;
				$$o.at(text, { "rule": "js-markup-template" }, $$f);
				$$o.text += "`, /a";
				;
				$$f.at = 451;
				$$o.at(text, { "rule": "js-regexp" }, $$f);
				$$o.text += "/) // ";
				;
				$$f.at = 468;
				$$o.at(text, { "rule": "js-comment" }, $$f);
				$$o.text += "\n<\/script>\n";
				;
				$$f.at = 489;
				try {
					$$o.text += "<b class=\"";
					$$o.wayOut = "\">";
					;
					$$f.at = 511;
					$$o.attribute(null.x, $$f);
					$$o.text += "\">";
					$$o.wayOut = "";
				} catch {
					$$f.resume();
					$$o.recover();
					$$o.text += "caught";
					$$o.wayOut = "";
				}
				$$o.text += "\n";
				;
				$$f.at = 554;
				const first = $$f.keep(($$f.helpers.later ?? later).call($$f.view));
				;
				$$f.at = 582;
				[1].forEach((n) => {
					const $$o = $$f.enter(), $$p = $$f.at;
					try {
						;
						$$f.at = 609;
						$$o.html(n, $$f);
					} catch ($$e) {
						throw $$f.note($$e);
					} finally {
						$$f.at = $$p;
					}
				});
				;
				$$f.at = 620;
				[2].forEach((n) => {
					return $$f.branch(async ($$f) => {
						const $$o = $$f.out;
						try {
							;
							$$f.at = 653;
							$$o.html(n + $$f.resume(await $$f.pause(first)), $$f);
						} catch ($$e) {
							throw $$f.note($$e);
						} finally {
							$$f.pause();
						}
					});
				});
				$$o.text += "\n";
				;
				$$f.at = 683;
				for await (const n of $$f.paced([3])) {
					$$f.resume();
					{
						;
						$$f.at = 718;
						$$o.html(n, $$f);
					}
				}
				;
				$$f.resume();
				$$o.text += "\n";
				;
				$$f.at = 734;
				if ($$f.mustWait("title")) $$f.resume(await $$f.waitFor("title"));
				$$o.html($$f.helpers.yield.call($$f.view, "title"), $$f);
				$$f.at = 755;
				$$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 755))).call($$f.view, "list", { items: [4, 5] }, (n) => n * 2), $$f);
				$$o.text += "\n";
			}
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
export const $$3 = (() => {
const $$default = (xml, { text }) => xml.feed(() => xml.title(text));;
return { default: $$default };
})();
export const $$4 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	let render = $$l.render;
	{
		;
		$$f.at = 4;
		$$o.verbatim(text !== undefined ? text : $$f.read("text", $$l, 4), $$f);
		$$f.at = 15;
		$$o.verbatim(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 15))).call($$f.view, {
			partial: "entry",
			formats: "xml"
		}), $$f);
	}
}
return { isAsync, default: template };
})();
export const $$5 = (() => {
const $$default = (page, { text }) => page.replaceHtml("a", text);;
return { default: $$default };
})();
//# sourceMappingURL=templates.mjs.map
