
export const $$0 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let hasContentFor = $$l.hasContentFor;
		{
			$$o.text += "<title>";
			;
			$$f.at = 11;
			if ($$f.mustWait("title")) $$f.resume(await $$f.waitFor("title"));
			$$o.html($$f.helpers.yield.call($$f.view, "title"), $$f);
			$$o.text += "</title>";
			;
			$$f.at = 40;
			if ($$f.mustWait("side")) $$f.resume(await $$f.waitFor("side"));
			$$o.html(($$f.helpers.hasContentFor ?? (hasContentFor !== undefined ? hasContentFor : $$f.read("hasContentFor", $$l, 40))).call($$f.view, "side") ? $$f.helpers.yield.call($$f.view, "side") : "no side", $$f);
			$$o.text += "\n<main>";
			;
			$$f.at = 103;
			$$o.html($$f.view.yield(), $$f);
			$$o.text += "</main>\n";
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
export const $$1 = (() => {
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
export const $$2 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let later = $$l.later;
		let item = $$l.item;
		{
			$$o.text += "<i>";
			;
			$$f.at = 7;
			$$o.html($$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 13))).call($$f.view, item !== undefined ? item : $$f.read("item", $$l, 19)))), $$f);
			$$o.text += "</i>";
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
			if ($$s.items === undefined && !("items" in $$s)) $$f.refuseLocals($$s, ["items", "tagName"], ["items"]);
			if ($$f.isPartial) {
				for (const $$k in $$l) if (true && $$k !== "items" && $$k !== "tagName") $$f.refuseLocals($$s, ["items", "tagName"], ["items"]);
			}
			let { items, tagName = "li" } = $$s;
			{
				;
				$$f.at = 51;
				for (const n of items) {
					;
					$$f.at = 82;
					$$o.html(tagName, $$f);
					$$o.text += ":";
					;
					$$f.at = 97;
					if ($$f.mustWait("*")) $$f.resume(await $$f.waitFor("*"));
					$$o.html($$f.helpers.yield.call($$f.view, n, ...$$f.block ? [undefined] : []), $$f);
					$$o.text += ";";
				}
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
export const $$4 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let later = $$l.later;
		{
			;
			$$f.at = 3;
			$$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 9))).call($$f.view, 1)));
			$$f.at = 24;
			null.x;
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
export const $$5 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let render = $$l.render;
	{
		;
		$$f.at = 4;
		$$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 4))).call($$f.view, "list", { item: 1 }), $$f);
	}
}
return { isAsync, default: template };
})();
export const $$6 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let nope = $$l.nope;
	{
		;
		$$f.at = 3;
		[1].forEach(() => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				;
				$$f.at = 30;
				$$o.html(nope !== undefined ? nope : $$f.read("nope", $$l, 30), $$f);
				$$o.text += "\n";
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		});
	}
}
return { isAsync, default: template };
})();
export const $$7 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let later = $$l.later;
		{
			;
			$$f.at = 3;
			$$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 9))).call($$f.view, 1)));
			$$f.at = 25;
			$$o.html(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 25))).call($$f.view, 1).then(() => null.x), $$f);
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
export const $$8 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	let word = $$l.word;
	let url = $$l.url;
	{
		$$o.text += "<p title=\"";
		;
		$$f.at = 14;
		$$o.attribute(text !== undefined ? text : $$f.read("text", $$l, 14), $$f);
		$$o.text += "\" lang='";
		;
		$$f.at = 33;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 33), {
			"rule": "html",
			"quote": "'"
		}, $$f);
		$$o.text += "' id=";
		;
		$$f.at = 49;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 49), {
			"rule": "html",
			"quote": "none",
			"whole": true
		}, $$f);
		$$o.text += " ";
		;
		$$f.at = 61;
		$$o.at("hidden", {
			"rule": "attributes",
			"element": "p"
		}, $$f);
		$$o.text += " data-";
		;
		$$f.at = 82;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 82), {
			"rule": "attribute-name",
			"element": "p",
			"before": "data-",
			"after": ""
		}, $$f);
		$$o.text += "=\"1\">";
		;
		$$f.at = 98;
		$$o.html(text !== undefined ? text : $$f.read("text", $$l, 98), $$f);
		$$f.at = 110;
		$$o.verbatim("<br>", $$f);
		$$o.text += "</p>\n<";
		;
		$$f.at = 129;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 129), {
			"rule": "element-name",
			"before": "",
			"after": ""
		}, $$f);
		$$o.text += "></";
		;
		$$f.at = 143;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 143), {
			"rule": "element-name",
			"before": "",
			"after": ""
		}, $$f);
		$$o.text += "><!-- ";
		;
		$$f.at = 160;
		$$o.html(text !== undefined ? text : $$f.read("text", $$l, 160), $$f);
		$$o.text += " --><!-- a ";
		;
		$$f.at = 182;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 182), { "rule": "comment-end" }, $$f);
		$$o.part("> --><a href=\"");
		$$o.hold({
			"quote": "\"",
			"url": "url"
		});
		$$o.part("java");
		;
		$$f.at = 212;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 212), { "rule": "verbatim" }, $$f);
		$$f.at = 223;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 223), {
			"rule": "html",
			"quote": "\""
		}, $$f);
		$$o.release($$f);
		$$o.part("\"></a><textarea></");
		;
		$$f.at = 252;
		$$o.at(word !== undefined ? word : $$f.read("word", $$l, 252), {
			"rule": "html",
			"guarded": true
		}, $$f);
		$$o.text += "</textarea>\n<a href=\"";
		;
		$$f.at = 284;
		$$o.url(url !== undefined ? url : $$f.read("url", $$l, 284), "url", $$f);
		$$o.part("\"></a><a href=\"");
		$$o.hold({
			"quote": "\"",
			"url": "url"
		});
		$$o.part("java");
		;
		$$f.at = 313;
		$$o.at((url !== undefined ? url : $$f.read("url", $$l, 313)).slice(4), {
			"rule": "html",
			"quote": "\""
		}, $$f);
		$$o.release($$f);
		$$o.part("\"></a><a href=\"/a/");
		;
		$$f.at = 350;
		$$o.attribute(text !== undefined ? text : $$f.read("text", $$l, 350), $$f);
		$$o.text += "\"></a><img src=\"";
		;
		$$f.at = 377;
		$$o.url(url !== undefined ? url : $$f.read("url", $$l, 377), "image-url", $$f);
		$$o.text += "\" srcset=\"";
		;
		$$f.at = 397;
		$$o.url(url !== undefined ? url : $$f.read("url", $$l, 397), "url-list", $$f);
		$$o.text += "\">\n<iframe srcdoc=\"";
		;
		$$f.at = 426;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 426), {
			"rule": "document",
			"quote": "\""
		}, $$f);
		$$o.text += "\"></iframe><iframe srcdoc=\"<p title='";
		;
		$$f.at = 474;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 474), {
			"rule": "document-attribute",
			"quote": "\""
		}, $$f);
		$$o.text += "'>\"></iframe>\n<b onclick=\"go(";
		;
		$$f.at = 514;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 514), {
			"rule": "js-data",
			"quote": "\""
		}, $$f);
		$$o.text += ", '";
		;
		$$f.at = 528;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 528), {
			"rule": "js-string",
			"quote": "\""
		}, $$f);
		$$o.text += "', `";
		;
		$$f.at = 543;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 543), {
			"rule": "js-template",
			"quote": "\""
		}, $$f);
		$$o.text += "`)\" style=\"";
		;
		$$f.at = 565;
		$$o.at("color: red", {
			"rule": "css-declarations",
			"quote": "\""
		}, $$f);
		$$o.text += "\"></b>\n<script>";
		;
		$$f.at = 599;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 599), { "rule": "js-statements" }, $$f);
		$$o.text += "; go(";
		;
		$$f.at = 615;
		$$o.at({ text: text !== undefined ? text : $$f.read("text", $$l, 617) }, { "rule": "js-expression" }, $$f);
		$$o.text += ", \"";
		;
		$$f.at = 633;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 633), { "rule": "js-markup-string" }, $$f);
		$$o.text += "\", `";
		;
		$$f.at = 648;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 648), { "rule": "js-markup-template" }, $$f);
		$$o.text += "`, /";
		;
		$$f.at = 663;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 663), { "rule": "js-regexp-start" }, $$f);
		$$o.text += "/, /a";
		;
		$$f.at = 679;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 679), { "rule": "js-regexp" }, $$f);
		$$o.text += "/) // ";
		;
		$$f.at = 696;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 696), { "rule": "js-comment" }, $$f);
		$$o.text += "\ngo([";
		;
		$$f.at = 712;
		$$o.at([1, 2].map((n) => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				;
				$$f.at = 738;
				$$o.at(n, { "rule": "js-expression" }, $$f);
				$$o.text += ",";
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		}), { "rule": "js-items" }, $$f);
		$$o.text += "])<\/script>\n<script type=\"application/json\">";
		;
		$$f.at = 799;
		$$o.at({ text: text !== undefined ? text : $$f.read("text", $$l, 801) }, { "rule": "json-document" }, $$f);
		$$o.text += "<\/script><script type=\"application/json\">{\"a\": ";
		;
		$$f.at = 861;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 861), { "rule": "json-value" }, $$f);
		$$o.text += "}<\/script>\n<style>";
		;
		$$f.at = 890;
		$$o.at("b{}", {
			"rule": "css-value",
			"sheet": true
		}, $$f);
		$$o.text += " a { color: ";
		;
		$$f.at = 914;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 914), { "rule": "css-value" }, $$f);
		$$o.text += "; content: \"";
		;
		$$f.at = 937;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 937), { "rule": "css-string" }, $$f);
		$$o.text += "\"; background: url(";
		;
		$$f.at = 967;
		$$o.at(url !== undefined ? url : $$f.read("url", $$l, 967), { "rule": "css-url" }, $$f);
		$$o.text += ") } /* ";
		;
		$$f.at = 984;
		$$o.at(text !== undefined ? text : $$f.read("text", $$l, 984), { "rule": "css-comment" }, $$f);
		$$o.text += " */</style>\n";
		;
		$$f.at = 1006;
		try {
			$$o.text += "<b class=\"";
			$$o.wayOut = "\">";
			;
			$$f.at = 1028;
			$$o.attribute(null.x, $$f);
			$$o.text += "\">";
			$$o.wayOut = "";
		} catch {
			$$o.recover();
			$$o.text += "caught";
			$$o.wayOut = "";
		}
		$$o.text += "\n<ul>";
		;
		$$f.at = 1075;
		for (const n of [1, 2]) {
			$$o.text += "<li>";
			;
			$$f.at = 1111;
			$$o.html(n, $$f);
			$$o.text += "</li>";
		}
		$$o.text += "</ul>\n";
	}
}
return { isAsync, default: template };
})();
export const $$9 = (() => {
const $$default = async (xml, { text, later }) => {
	await xml.feed(async () => {
		xml.title(await later(text));
		xml.$render("entry");
	});
};;
return { default: $$default };
})();
export const $$10 = (() => {
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		$$o.text += "alert(\"";
		;
		$$f.at = 11;
		$$o.html(text !== undefined ? text : $$f.read("text", $$l, 11), $$f);
		$$o.text += "\")";
	}
}
return { isAsync, default: template };
})();
export const $$11 = (() => {
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let later = $$l.later;
		let count = $$f.peek("count", $$l);
		let provide = $$l.provide;
		let text = $$l.text;
		let nope = $$l.nope;
		let Object = $$l.Object;
		let url = $$l.url;
		let contentFor = $$l.contentFor;
		let render = $$l.render;
		let cache = $$l.cache;
		{
			;
			$$f.at = 3;
			const first = $$f.keep(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 17))).call($$f.view, "first"));
			;
			$$f.at = 33;
			count ??= 0;
			$$f.at = 51;
			($$f.helpers.provide ?? (provide !== undefined ? provide : $$f.read("provide", $$l, 51))).call($$f.view, "title", $$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 74))).call($$f.view, text !== undefined ? text : $$f.read("text", $$l, 80)))));
			$$f.at = 94;
			$$o.html(typeof (nope !== undefined ? nope : $$f.peek("nope", $$l)), $$f);
			$$o.text += " ";
			;
			$$f.at = 113;
			$$o.html(count, $$f);
			$$o.text += " ";
			;
			$$f.at = 126;
			$$o.html($$f.assigns.word, $$f);
			$$o.text += " ";
			;
			$$f.at = 146;
			$$o.html((Object !== undefined ? Object : $$f.read("Object", $$l, 146)).keys($$l).length, $$f);
			$$o.text += " ";
			;
			$$f.at = 186;
			$$o.html(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 186))).call($$f.view, "hole"), $$f);
			$$o.text += " <a href=\"";
			;
			$$f.at = 216;
			$$o.url(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 216))).call($$f.view, url !== undefined ? url : $$f.read("url", $$l, 222)), "url", $$f);
			$$o.text += "\"></a>\n";
			;
			$$f.at = 239;
			[1, 2].forEach((n) => {
				const $$o = $$f.enter(), $$p = $$f.at;
				try {
					;
					$$f.at = 269;
					$$o.html(n, $$f);
				} catch ($$e) {
					throw $$f.note($$e);
				} finally {
					$$f.at = $$p;
				}
			});
			;
			$$f.at = 280;
			[3, 4].forEach((n) => {
				return $$f.branch(async ($$f) => {
					const $$o = $$f.out;
					try {
						;
						$$f.at = 316;
						$$o.html(n + $$f.resume(await $$f.pause(first)), $$f);
						$$f.at = 337;
						($$f.helpers.contentFor ?? (contentFor !== undefined ? contentFor : $$f.read("contentFor", $$l, 337))).call($$f.view, "side", n);
					} catch ($$e) {
						throw $$f.note($$e);
					} finally {
						$$f.pause();
					}
				});
			});
			$$o.text += "\n";
			;
			$$f.at = 373;
			for await (const n of $$f.paced([($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 396))).call($$f.view, 5), 6])) {
				$$f.resume();
				{
					;
					$$f.at = 418;
					$$o.html(n, $$f);
				}
			}
			;
			$$f.resume();
			$$o.text += "\n";
			;
			$$f.at = 434;
			$$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 434))).call($$f.view, "list", { items: [7, 8] }, (n) => {
				return $$f.branch(async ($$f) => {
					const $$o = $$f.out;
					try {
						;
						$$f.at = 489;
						$$o.html($$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 495))).call($$f.view, n))), $$f);
					} catch ($$e) {
						throw $$f.note($$e);
					} finally {
						$$f.pause();
					}
				});
			}), $$f);
			$$o.text += "\n";
			;
			$$f.at = 519;
			$$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 519))).call($$f.view, {
				partial: "item",
				collection: [9, 10]
			}), $$f);
			$$o.text += " ";
			;
			$$f.at = 575;
			if ($$f.mustWait("side")) $$f.resume(await $$f.waitFor("side"));
			$$o.html($$f.helpers.yield.call($$f.view, "side"), $$f);
			$$o.text += "\n";
			;
			$$f.at = 595;
			($$f.helpers.cache ?? (cache !== undefined ? cache : $$f.read("cache", $$l, 595))).call($$f.view, "key", () => {
				return $$f.branch(async ($$f) => {
					const $$o = $$f.out;
					try {
						;
						$$f.at = 622;
						for await (const n of $$f.paced([11])) {
							$$f.resume();
							{
								;
								$$f.at = 658;
								$$o.html(n, $$f);
							}
						}
						;
						$$f.resume();
					} catch ($$e) {
						throw $$f.note($$e);
					} finally {
						$$f.pause();
					}
				});
			});
			$$o.text += "\n";
		}
	} catch ($$e) {
		$$f.fail($$e);
	} finally {
		$$f.end();
	}
}
return { isAsync, default: template };
})();
//# sourceMappingURL=templates.mjs.map
