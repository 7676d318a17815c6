// Keys and buttons, and the first drawing.

let current = 0;

function select(index) {
  if (!events[index]) return;
  current = index;
  showOnTimeline(index);
  showEvent(index);
  showSource(events[index]);
  showRegisters(index);
  showLocals(index);
  byId("back").disabled = index === 0;
  byId("forward").disabled = index === events.length - 1 && trace.cycle === undefined;
}

// Stepping off the end of a cycle goes round it again.
function step(direction, withinProcess) {
  const fits = (event) => !withinProcess || event.process === events[current].process;
  const after = (start) => events.findIndex((event, i) => i >= start && fits(event));
  if (direction < 0) return select(events.findLastIndex((event, i) => i < current && fits(event)));
  const next = after(current + 1);
  select(next < 0 && trace.cycle !== undefined ? after(trace.cycle) : next);
}

function nextMarked() {
  const calls = operations.filter((operation) => operation.marked).map((operation) => operation.first);
  select(calls.find((index) => index > current) ?? calls[0]);
}

const arrowModes = { first: "Arrows: first sight", all: "Arrows: all", current: "Arrows: this event" };

function nextArrowMode() {
  const modes = Object.keys(arrowModes);
  canvas.dataset.arrows = modes[(modes.indexOf(canvas.dataset.arrows) + 1) % modes.length];
  byId("arrows").textContent = arrowModes[canvas.dataset.arrows];
}

function switchTheme() {
  const root = document.documentElement;
  const theme = root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.theme = theme === "dark" ? "light" : "dark";
}

function redraw() {
  drawTimeline();
  select(current);
}

function zoomBy(factor) {
  zoom = Math.min(16, Math.max(0.25, zoom * factor));
  redraw();
}

const keys = new Map(Object.entries({
  arrowleft: (shift) => step(-1, shift),
  arrowright: (shift) => step(1, shift),
  home: () => select(0),
  end: () => select(events.length - 1),
  w: () => select(events[current]?.saw),
  o: nextMarked,
  a: nextArrowMode,
  t: switchTheme,
  "+": () => zoomBy(Math.SQRT2),
  "=": () => zoomBy(Math.SQRT2),
  "-": () => zoomBy(Math.SQRT1_2),
}));

addEventListener("keydown", (press) => {
  const action = keys.get(press.key.toLowerCase());
  if (!action || press.ctrlKey || press.metaKey || press.altKey) return;
  press.preventDefault();
  action(press.shiftKey);
});
addEventListener("resize", redraw);
for (const [id, key] of Object.entries({ back: "arrowleft", forward: "arrowright", arrows: "a", theme: "t", "zoom-in": "+", "zoom-out": "-" })) {
  byId(id).onclick = () => keys.get(key)(false);
}
canvas.onclick = (pointer) => select(eventNear(pointer));

for (const entry of document.querySelectorAll(".legend [data-for]")) {
  const kind = entry.dataset.for;
  entry.hidden = kind === "marked" ? !operations.some((operation) => operation.marked) : !events.some((event) => event.kind === kind);
}

// The page opens on the last line of source that ran, which is where a trace goes wrong.
current = Math.max(0, events.findLastIndex((event) => event.stack));
nextArrowMode();
drawEvents(select);
redraw();
