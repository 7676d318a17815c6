// The source pane: a file, the line of the current event, and the calls that led there.

const keywords = "break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var";
const tokens = new RegExp([
  /(?<comment>\/\/[^\n]*|\/\*[^]*?\*\/)/.source,
  /(?<literal>"(?:\\[^\n]|[^"\\\n])*"|'(?:\\[^\n]|[^'\\\n])*'|`[^`]*`|\b(?:\d\w*|true|false|nil)\b)/.source,
  `(?<keyword>\\b(?:${keywords})\\b)`,
  /\w+|[^]/.source,
].join("|"), "g");

function listing(text) {
  const lines = [element("code", "")];
  for (const token of text.trimEnd().matchAll(tokens)) {
    const kind = Object.keys(token.groups).find((name) => token.groups[name]);
    token[0].split("\n").forEach((part, i) => {
      if (i > 0) lines.push(element("code", ""));
      lines.at(-1).append(kind ? span(kind, part) : part);
    });
  }
  return lines.map((code, i) => {
    code.normalize();
    return element("div", "line", span("number", i + 1), code);
  });
}

const listings = new Map();

function showFrame(event, frame) {
  const pane = byId("source");
  const file = trace.files[frame.file];
  if (!listings.has(file)) listings.set(file, file.text ? listing(file.text) : [element("div", "quiet", "  The source is not available.")]);
  const lines = listings.get(file);
  if (pane.firstChild !== lines[0]) pane.replaceChildren(...lines);
  for (const line of pane.querySelectorAll(".current, .caller")) line.className = "line";
  for (const other of event.stack) {
    if (other.file === frame.file) lines[other.line - 1]?.classList.add(other === frame ? "current" : "caller", colourOf(event.process));
  }
  if (lines[frame.line - 1]) reveal(pane, lines[frame.line - 1]);
  byId("position").textContent = byId("position").title = `${file.name}:${frame.line}`;

  const calls = event.stack.filter((other) => other.function).reverse().flatMap((other) => {
    const button = element("button", other === frame ? "current" : "", other.function);
    button.onclick = () => showFrame(event, other);
    return ["›", button];
  });
  byId("stack").replaceChildren(...calls.slice(1));
}

// A call or a return has no line of its own, so it shows the method around the nearest access.
function showSource(event) {
  if (event.stack) return showFrame(event, event.stack[0]);
  const steps = events.filter((other) => other.operation === event.operation && other.stack);
  const nearest = steps.at(event.kind === "call" ? 0 : -1);
  if (!nearest) {
    byId("source").replaceChildren(element("div", "quiet", "  This operation makes no shared access here."));
    byId("position").textContent = byId("stack").textContent = "";
    return;
  }
  const frame = nearest.stack.at(-1);
  showFrame({ ...event, stack: [frame] }, frame);
  byId("source").querySelector(".current")?.classList.replace("current", "caller");
  byId("position").textContent = trace.files[frame.file].name;
}
