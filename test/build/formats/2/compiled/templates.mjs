
export const $$0 = (() => {
const $$t = [
	{ "values": ["title"] },
	{
		"calls": ["yield"],
		"always": true
	},
	{
		"calls": ["capture"],
		"always": true,
		"values": ["footer"]
	}
];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let capture = $$l.capture;
	{
		$$f.at = 0;
		const $$s = $$f.isPartial ? $$l : {
			...$$f.assigns,
			...$$l
		};
		if ($$s.title === undefined && !("title" in $$s)) $$f.refuseLocals($$s, ["title", "footer"], ["title"]);
		if ($$f.isPartial) {
			for (const $$k in $$l) if (true && $$k !== "title" && $$k !== "footer") $$f.refuseLocals($$s, ["title", "footer"], ["title"]);
		}
		let { title, footer } = $$s;
		{
			$$f.requireBlock();
			if (!$$o.skips) $$o.text += "<h2>";
			;
			$$f.at = 66;
			if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.html(title, $$f);
			if (!$$o.skips) $$o.text += "</h2>";
			;
			$$f.at = 83;
			if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.html($$f.view.yield(), $$f);
			if (!$$o.skips) $$o.text += "<p>";
			;
			$$f.at = 98;
			if (!$$o.skips || $$f.seeks($$o, $$t[2], $$l)) $$o.html(($$f.helpers.capture ?? (capture !== undefined ? capture : $$f.read("capture", $$l, 98))).call($$f.view, footer) ?? "none", $$f);
			if (!$$o.skips) $$o.text += "</p>";
		}
	}
}
return { isAsync, default: template };
})();
export const $$1 = (() => {
const $$t = [{ "values": ["text"] }, { "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		if (!$$o.skips) $$o.text += "go(";
		;
		$$f.at = 7;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.noted.html(text !== undefined ? text : $$f.read("text", $$l, 7), $$f);
		if (!$$o.skips) $$o.text += ", \"";
		;
		$$f.at = 21;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.noted.html(text !== undefined ? text : $$f.read("text", $$l, 21), $$f);
		if (!$$o.skips) $$o.text += "\")";
	}
}
return { isAsync, default: template };
})();
export const $$2 = (() => {
const $$t = [{
	"values": ["rows"],
	"calls": ["yield"],
	"reads": ["*"],
	"always": true
}, {
	"calls": ["yield"],
	"reads": ["*"],
	"always": true
}];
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
			if ($$s.rows === undefined && !("rows" in $$s)) $$f.refuseLocals($$s, ["rows"], ["rows"]);
			if ($$f.isPartial) {
				for (const $$k in $$l) if (true && $$k !== "rows") $$f.refuseLocals($$s, ["rows"], ["rows"]);
			}
			let { rows } = $$s;
			{
				if (!$$o.skips) $$o.text += "<ol>";
				;
				$$f.at = 62;
				if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) for (const row of rows) {
					if (!$$o.skips) $$o.text += "<li>";
					;
					$$f.at = 98;
					if ($$f.mustWait("*")) $$f.resume(await $$f.waitFor("*"));
					if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.html($$f.isPartial && !$$f.block ? undefined : $$f.helpers.yield.call($$f.view, row, ...$$f.block ? [undefined] : []), $$f);
					if (!$$o.skips) $$o.text += "</li>";
				}
				if (!$$o.skips) $$o.text += "</ol>";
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
const $$t = [{
	"calls": ["render", "slot"],
	"renders": ["card"],
	"values": ["word", "slot"]
}];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let render = $$l.render;
	let word = $$l.word;
	let slot = $$l.slot;
	{
		;
		$$f.at = 4;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.noted.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 4))).call($$f.view, "card", { title: word !== undefined ? word : $$f.read("word", $$l, 28) }, () => {
			;
			for (const n of [1]) $$f.refuseSlot($$l, 65, "This slot cannot be passed to a partial: it must stand directly in the block of a render, outside any loop or condition. A slot is a local, so you can also write render(\"partial\", { footer: () => { %>…<% } }).") ?? ($$f.helpers.slot ?? (slot !== undefined ? slot : $$f.read("slot", $$l, 65))).call($$f.view, "footer", n);
		}), $$f);
	}
}
return { isAsync, default: template };
})();
export const $$4 = (() => {
const $$t = [{ "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		$$o.endUnit();
		$$o.text += "a: ";
		$$o.unitText("x ");
		;
		$$f.at = 9;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.data(text !== undefined ? text : $$f.read("text", $$l, 9), {
			"language": "yaml",
			"place": "plain",
			"held": true
		}, $$f);
		$$o.endUnit();
		$$o.text += "\n";
	}
}
return { isAsync, default: template };
})();
export const $$5 = (() => {
const $$t = [{ "values": ["text"] }, { "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		if (!$$o.skips) $$o.text += "{\"a\": ";
		;
		$$f.at = 10;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.data(text !== undefined ? text : $$f.read("text", $$l, 10), {
			"language": "json",
			"place": "value"
		}, $$f);
		if (!$$o.skips) $$o.text += ", \"b\": \"";
		;
		$$f.at = 29;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.data(text !== undefined ? text : $$f.read("text", $$l, 29), {
			"language": "json",
			"place": "string"
		}, $$f);
		if (!$$o.skips) $$o.text += "\"}";
	}
}
return { isAsync, default: template };
})();
export const $$6 = (() => {
const $$t = [{ "values": ["text"] }, { "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		if (!$$o.skips) $$o.text += "<e a=\"";
		;
		$$f.at = 10;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.xmlAttribute(text !== undefined ? text : $$f.read("text", $$l, 10), $$f);
		if (!$$o.skips) $$o.text += "\">";
		;
		$$f.at = 23;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.xmlText(text !== undefined ? text : $$f.read("text", $$l, 23), $$f);
		if (!$$o.skips) $$o.text += "</e>";
	}
}
return { isAsync, default: template };
})();
export const $$7 = (() => {
const $$t = [
	{
		"calls": ["render"],
		"renders": ["code"]
	},
	{ "values": ["text"] },
	{ "values": ["word"] },
	{ "values": ["text"] },
	{ "values": ["url"] },
	{ "values": ["text"] },
	{ "values": ["word"] },
	{ "values": ["url"] },
	{
		"calls": ["capture"],
		"values": [
			"text",
			"url",
			"word"
		]
	}
];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let render = $$l.render;
	let text = $$l.text;
	let word = $$l.word;
	let capture = $$l.capture;
	let url = $$l.url;
	{
		if (!$$o.skips) $$o.text += "<script>";
		;
		$$f.at = 12;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.at(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 12))).call($$f.view, "code"), { "rule": "js-statements" }, $$f);
		if (!$$o.skips) $$o.text += "<\/script><a href=\"/a?q=";
		;
		$$f.at = 56;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.refined.attribute(text !== undefined ? text : $$f.read("text", $$l, 56), $$f, "url-query");
		if (!$$o.skips) $$o.text += "\"></a><a href=\"/";
		;
		$$f.at = 83;
		if (!$$o.skips || $$f.seeks($$o, $$t[2], $$l)) $$o.refined.attribute(word !== undefined ? word : $$f.read("word", $$l, 83), $$f, "url-root-segment");
		if (!$$o.skips) $$o.text += "/edit\"></a>";
		;
		$$f.at = 105;
		if (!$$o.skips || $$f.seeks($$o, $$t[8], $$l)) $$o.html(($$f.helpers.capture ?? (capture !== undefined ? capture : $$f.read("capture", $$l, 105))).call($$f.view, () => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				if (!$$o.skips) $$o.text += "a <a title=\"";
				;
				$$f.at = 139;
				if (!$$o.skips || $$f.seeks($$o, $$t[3], $$l)) $$o.noted.attribute(text !== undefined ? text : $$f.read("text", $$l, 139), $$f);
				if (!$$o.skips) $$o.text += "\" href=\"";
				;
				$$f.at = 158;
				if (!$$o.skips || $$f.seeks($$o, $$t[4], $$l)) $$o.noted.url(url !== undefined ? url : $$f.read("url", $$l, 158), "url", $$f);
				if (!$$o.skips) $$o.text += "\" onclick=\"go(";
				;
				$$f.at = 182;
				if (!$$o.skips || $$f.seeks($$o, $$t[5], $$l)) $$o.noted.at(text !== undefined ? text : $$f.read("text", $$l, 182), {
					"rule": "js-data",
					"quote": "\""
				}, $$f);
				$$o.part(")\"></a><a href=\"");
				$$o.hold({
					"quote": "\"",
					"url": "url"
				});
				;
				$$f.at = 209;
				if (!$$o.skips || $$f.seeks($$o, $$t[6], $$l)) $$o.at(word !== undefined ? word : $$f.read("word", $$l, 209), {
					"rule": "html",
					"quote": "\""
				}, $$f);
				$$f.at = 220;
				if (!$$o.skips || $$f.seeks($$o, $$t[7], $$l)) $$o.at(url !== undefined ? url : $$f.read("url", $$l, 220), {
					"rule": "html",
					"quote": "\""
				}, $$f);
				$$o.noted.release($$f);
				$$o.part("\"></a>");
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		}), $$f);
	}
}
return { isAsync, default: template };
})();
export const $$8 = (() => {
const $$t = [{ "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	$$f.optional = " user ";
	let user = $$l.user;
	{
		$$f.at = 0;
		const $$s = $$f.isPartial ? $$l : {
			...$$f.assigns,
			...$$l
		};
		if ($$s.text === undefined && !("text" in $$s)) $$f.refuseLocals($$s, ["text"], ["text"]);
		if ($$f.isPartial) {
			for (const $$k in $$l) if (true && $$k !== "text") $$f.refuseLocals($$s, ["text"], ["text"]);
		}
		let { text } = $$s;
		{
			;
			$$f.at = 33;
			if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.noted.html((user !== undefined ? user : $$f.read("user", $$l, 33))?.name ?? text, $$f);
		}
	}
}
return { isAsync, default: template };
})();
export const $$9 = (() => {
const $$t = [
	{
		"values": ["later", "word"],
		"calls": ["later"]
	},
	{
		"values": ["later", "text"],
		"calls": ["later"]
	},
	{
		"calls": ["fragment", "later"],
		"fragments": ["part"],
		"values": ["later", "text"],
		"block": {
			"values": ["later", "text"],
			"calls": ["later"]
		}
	},
	{
		"calls": [
			"render",
			"fragment",
			"later"
		],
		"renders": ["card"],
		"values": [
			"word",
			"later",
			"text"
		],
		"fragments": ["part"]
	}
];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let later = $$l.later;
	let word = $$l.word;
	let render = $$l.render;
	let fragment = $$l.fragment;
	let text = $$l.text;
	{
		if (!$$o.skips) $$o.text += "<p>";
		;
		$$f.at = 7;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.html(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 7))).call($$f.view, word !== undefined ? word : $$f.read("word", $$l, 13)), $$f);
		if (!$$o.skips) $$o.text += "</p>";
		;
		$$f.at = 29;
		if (!$$o.skips || $$f.seeks($$o, $$t[3], $$l)) $$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 29))).call($$f.view, "card", { title: word !== undefined ? word : $$f.read("word", $$l, 53) }, () => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				;
				$$f.at = 75;
				if (!$$o.skips || $$f.seeks($$o, $$t[2], $$l)) $$o.noted.html(($$f.helpers.fragment ?? (fragment !== undefined ? fragment : $$f.read("fragment", $$l, 75))).call($$f.view, "part", () => {
					return $$f.runTask(async ($$f) => {
						const $$o = $$f.out;
						try {
							if (!$$o.skips) $$o.text += "<i>";
							;
							$$f.at = 115;
							if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.html($$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 121))).call($$f.view, text !== undefined ? text : $$f.read("text", $$l, 127)))), $$f);
							if (!$$o.skips) $$o.text += "</i>";
						} catch ($$e) {
							throw $$f.note($$e);
						} finally {
							$$f.pause();
						}
					});
				}), $$f);
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		}), $$f);
	}
}
return { isAsync, default: template };
})();
export const $$10 = (() => {
const $$t = [{ "values": ["text"] }, { "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		if (!$$o.skips) $$o.text += "<svg id=\"";
		;
		$$f.at = 13;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.refined.xml(text !== undefined ? text : $$f.read("text", $$l, 13), $$f);
		if (!$$o.skips) $$o.text += "\"><text>";
		;
		$$f.at = 32;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.xml(text !== undefined ? text : $$f.read("text", $$l, 32), $$f);
		if (!$$o.skips) $$o.text += "</text></svg>";
	}
}
return { isAsync, default: template };
})();
export const $$11 = (() => {
const $$t = [
	{ "values": ["text"] },
	{ "values": ["text"] },
	{
		"calls": ["render", "slot"],
		"renders": ["card"],
		"values": ["text"]
	},
	{
		"values": ["later"],
		"calls": ["later"]
	},
	{
		"calls": [
			"render",
			"later",
			"slot"
		],
		"renders": ["card"],
		"values": [
			"word",
			"later",
			"text"
		]
	},
	{
		"calls": ["render"],
		"renders": ["list"]
	}
];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let render = $$l.render;
	let text = $$l.text;
	let slot = $$l.slot;
	let word = $$l.word;
	let later = $$l.later;
	{
		if (!$$o.skips) $$o.text += "<main>";
		;
		$$f.at = 10;
		if (!$$o.skips || $$f.seeks($$o, $$t[2], $$l)) $$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 10))).call($$f.view, "card", $$f.holdLocals({
			"footer": () => {
				const $$o = $$f.enter(), $$p = $$f.at;
				try {
					if (!$$o.skips) $$o.text += "By ";
					;
					$$f.at = 105;
					if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.noted.html(text !== undefined ? text : $$f.read("text", $$l, 105), $$f);
				} catch ($$e) {
					throw $$f.note($$e);
				} finally {
					$$f.at = $$p;
				}
			},
			title: text !== undefined ? text : $$f.read("text", $$l, 34)
		}), $$f.withHeldSlots($$l, "footer", ($$v) => () => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				if (!$$o.skips) $$o.text += "<b>";
				;
				$$f.at = 59;
				if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.html(text !== undefined ? text : $$f.read("text", $$l, 59), $$f);
				if (!$$o.skips) $$o.text += "</b>";
				;
				$$f.at = 73;
				$$v && ($$f.helpers.slot ?? (slot !== undefined ? slot : $$f.read("slot", $$l, 73))).call($$f.view, "footer", $$v["footer"]);
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		})), $$f);
		$$f.at = 132;
		if (!$$o.skips || $$f.seeks($$o, $$t[4], $$l)) $$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 132))).call($$f.view, {
			partial: "card",
			locals: { title: word !== undefined ? word : $$f.read("word", $$l, 175) }
		}, $$f.withSlots($$l, ($$k) => ({ "footer": $$k(() => text !== undefined ? text : $$f.read("text", $$l, 240)) }), ($$v) => () => {
			return $$f.runTask(async ($$f) => {
				const $$o = $$f.out;
				try {
					;
					$$f.at = 205;
					if (!$$o.skips || $$f.seeks($$o, $$t[3], $$l)) $$o.noted.html($$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 211))).call($$f.view, 1))), $$f);
					$$f.at = 225;
					$$v && ($$f.helpers.slot ?? (slot !== undefined ? slot : $$f.read("slot", $$l, 225))).call($$f.view, "footer", $$v["footer"]());
				} catch ($$e) {
					throw $$f.note($$e);
				} finally {
					$$f.pause();
				}
			});
		})), $$f);
		$$f.at = 260;
		if (!$$o.skips || $$f.seeks($$o, $$t[5], $$l)) $$o.html(($$f.helpers.render ?? (render !== undefined ? render : $$f.read("render", $$l, 260))).call($$f.view, "list", { rows: [1, 2] }, (n) => {
			const $$o = $$f.enter(), $$p = $$f.at;
			try {
				;
				$$f.at = 308;
				if (!$$o.skips) $$o.noted.html(n, $$f);
			} catch ($$e) {
				throw $$f.note($$e);
			} finally {
				$$f.at = $$p;
			}
		}), $$f);
		if (!$$o.skips) $$o.text += "</main>";
	}
}
return { isAsync, default: template };
})();
export const $$12 = (() => {
const $$t = [{ "values": ["text"] }, { "values": ["text"] }];
const isAsync = false;
function template($$f, $$l) {
	const $$o = $$f.out;
	let text = $$l.text;
	{
		$$o.unitText("a");
		$$o.endUnit();
		$$o.text += ",";
		;
		$$f.at = 6;
		if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.data(text !== undefined ? text : $$f.read("text", $$l, 6), {
			"language": "csv",
			"place": "field",
			"delimiter": ",",
			"held": true
		}, $$f);
		$$o.unitText(" b");
		$$o.endUnit();
		$$o.text += ",";
		$$o.unitText("\"");
		;
		$$f.at = 21;
		if (!$$o.skips || $$f.seeks($$o, $$t[1], $$l)) $$o.data(text !== undefined ? text : $$f.read("text", $$l, 21), {
			"language": "csv",
			"place": "quoted",
			"delimiter": ","
		}, $$f);
		$$o.unitText("\"");
		$$o.endUnit();
		$$o.text += "\n";
	}
}
return { isAsync, default: template };
})();
export const $$13 = (() => {
const $$t = [{
	"values": ["later"],
	"calls": ["later"]
}];
const isAsync = true;
async function template($$f, $$l) {
	try {
		const $$o = $$f.out;
		let later = $$l.later;
		{
			if (!$$o.skips) $$o.text += "<p>";
			;
			$$f.at = 6;
			[1, 2].forEach((n) => {
				return $$f.runTask(async ($$f) => {
					const $$o = $$f.out;
					try {
						;
						$$f.at = 42;
						if (!$$o.skips || $$f.seeks($$o, $$t[0], $$l)) $$o.html($$f.resume(await $$f.pause(($$f.helpers.later ?? (later !== undefined ? later : $$f.read("later", $$l, 48))).call($$f.view, n))), $$f);
					} catch ($$e) {
						throw $$f.note($$e);
					} finally {
						$$f.pause();
					}
				});
			});
			;
			$$f.at = 66;
			for await (const n of $$f.iterate([3])) {
				$$f.resume();
				{
					;
					$$f.at = 101;
					if (!$$o.skips) $$o.html(n, $$f);
				}
			}
			;
			$$f.resume();
			if (!$$o.skips) $$o.text += "</p>";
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
