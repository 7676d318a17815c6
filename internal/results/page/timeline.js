// The timeline: a lane for each process, a bar for each operation, a mark for each access.

const scroller = byId("scroller");
const canvas = byId("canvas");
const laneHeight = [96, 96, 96, 84, 68][trace.processes] ?? 56;
const barHeight = 22;
const headroom = trace.cycle === undefined ? 6 : 22;
const laneMiddle = (process) => headroom + process * laneHeight + 32;

// Estimates of a monospace character's width, which save measuring every label.
const captionChar = 7.6;
const noteChar = 6.4;
const minSpacing = 11;

let zoom = 1;
let xs = []; // by event

const clip = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

function caption(operation) {
  const text = clip(operation.call, 28) + (operation.result ? ` → ${clip(operation.result, 36)}` : "");
  const notes = [];
  if (operation.marked && trace.countsSteps) notes.push(`${operation.steps} ${operation.steps === 1 ? "step" : "steps"}`);
  if (operation.last === undefined) notes.push("not returned");
  const note = notes.length ? ` ${notes.join(", ")}` : "";
  return { text, note, width: (text + note).length * captionChar + 6 };
}

// layOut spaces events evenly, but makes room for each caption before the next in its lane.
function layOut(spacing) {
  const free = new Array(trace.processes).fill(0);
  let x = 10 - spacing;
  const positions = events.map((event, i) => {
    x += spacing;
    if (event.kind === "call") {
      x = Math.max(x, free[event.process]);
      free[event.process] = x + caption(operations[event.operation]).width + 8;
    }
    if (i === trace.cycle) free.push(x + 160);
    return x;
  });
  const tail = operations.some((operation) => operation.last === undefined) ? Math.max(44, spacing) : 18;
  return { positions, width: Math.max(x + tail, ...free) };
}

function fittingSpacing() {
  let spacing = 240;
  while (spacing > minSpacing && layOut(spacing).width > scroller.clientWidth) spacing -= 0.25;
  return spacing;
}

function drawOperations(width) {
  for (const operation of operations) {
    const left = xs[operation.first];
    const running = operation.last === undefined;
    const top = laneMiddle(operation.process) - barHeight / 2;
    const classes = `${colourOf(operation.process)}${operation.marked ? " marked" : ""}`;
    const length = (running ? width : xs[operation.last]) - left;
    const bar = element("div", `bar ${classes}${running ? " running" : ""}`);
    const { text, note } = caption(operation);
    const label = element("div", `caption ${classes}`, span("", text, span("quiet", note)));
    bar.title = label.title = `${operation.call} ${operation.result}`;
    canvas.append(place(bar, { left, top, width: length, height: barHeight }), place(label, { left, top: top - 18, minWidth: length }));
  }
}

function drawMarks() {
  events.forEach((event, i) => {
    if (event.kind === "call" || event.kind === "return") return;
    const mark = element("i", `mark ${event.kind} ${colourOf(event.process)}${event.racing ? " racing" : ""}`);
    mark.dataset.event = i;
    mark.title = `${event.time}: ${span("", ...describe(event)).textContent}`;
    canvas.append(place(mark, { left: xs[i], top: laneMiddle(event.process) }));
  });
}

// drawNotes names the registers under the marks where there is room. Reads are
// many, so they are named only if every access can be.
function drawNotes(spacing, width) {
  const taken = new Array(trace.processes).fill(0);
  const room = (text) => text.length * noteChar + 6;
  const accesses = events.filter(isAccess);
  const full = (event) => `${event.verb} ${clip(registerOf(event), 24)}`;
  const brief = (event) => clip(registerOf(event), 24);
  const roomy = [full, brief].find((name) => accesses.every((event) => room(name(event)) <= spacing));
  events.forEach((event, i) => {
    if (!isAccess(event) || (!roomy && event.kind === "read" && !event.racing)) return;
    const text = (roomy ?? brief)(event);
    const left = Math.min(Math.max(xs[i], room(text) / 2), width - room(text) / 2);
    if (left - room(text) / 2 < taken[event.process]) return;
    taken[event.process] = left + room(text) / 2 - 1;
    canvas.append(place(element("div", "note", text), { left, top: laneMiddle(event.process) + barHeight / 2 + 1 }));
  });
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// drawArrows counts as a repeat what tells a process nothing new: its own write, or
// one it has seen. A cycle starts afresh, to show what keeps it going.
function drawArrows() {
  const seen = new Set();
  const svg = shape("svg", {});
  events.forEach((read, i) => {
    if (read.saw === undefined) return;
    const write = events[read.saw];
    const key = `${read.saw} ${read.process} ${i >= trace.cycle}`;
    const repeat = write.process === read.process || seen.has(key);
    seen.add(key);
    const leaves = Math.sign(read.process - write.process) || 1;
    const arrives = Math.sign(read.process - write.process) || -1;
    const [x1, y1] = [xs[read.saw], laneMiddle(write.process) + 5 * leaves];
    const [x2, tip] = [xs[i], laneMiddle(read.process) - 6 * arrives];
    const y2 = tip - 7 * arrives;
    const bend = Math.max(16, Math.abs(y2 - y1) * 0.6);
    svg.append(shape("g", { class: `arrow ${colourOf(write.process)}${repeat ? " repeat" : ""}`, "data-from": read.saw, "data-to": i },
      shape("path", { d: `M${x1} ${y1}C${x1} ${y1 + bend * leaves} ${x2} ${y2 - bend * arrives} ${x2} ${y2}` }),
      shape("polygon", { points: `${x2},${tip} ${x2 - 3.5},${y2} ${x2 + 3.5},${y2}` })));
  });
  canvas.append(svg);
}

function drawTimeline() {
  const spacing = fittingSpacing() * zoom;
  const layout = layOut(spacing);
  const width = Math.max(Math.floor(layout.width), scroller.clientWidth);
  xs = layout.positions;
  place(canvas, { width, height: laneMiddle(trace.processes - 1) + 44 }).replaceChildren();
  byId("lanes").replaceChildren();
  for (let process = 0; process < trace.processes; process++) {
    byId("lanes").append(place(who(process), { top: laneMiddle(process) - 10 }));
    canvas.append(place(element("div", "rail"), { top: laneMiddle(process), width }));
  }
  if (trace.cycle !== undefined) {
    const left = Math.max(0, xs[trace.cycle] - spacing / 2);
    canvas.append(place(element("div", "cycle", span("", "↻ repeats for ever")), { left, width: width - left }));
  }
  const every = spacing >= 30 ? 1 : 5;
  events.forEach((event, i) => {
    if (event.time % every === 0) canvas.append(place(element("div", "tick", event.time), { left: xs[i] }));
  });
  drawOperations(width);
  drawArrows();
  drawMarks();
  drawNotes(spacing, width);
  canvas.prepend(element("div", "cursor"));
}

function showOnTimeline(index) {
  for (const node of canvas.querySelectorAll(".current")) node.classList.remove("current");
  for (const node of canvas.querySelectorAll(`[data-event="${index}"], [data-from="${index}"], [data-to="${index}"]`)) {
    node.classList.add("current");
  }
  place(canvas.querySelector(".cursor"), { left: xs[index] });
  const x = xs[index] - scroller.scrollLeft;
  if (x < 40 || x > scroller.clientWidth - 40) scroller.scrollLeft = xs[index] - scroller.clientWidth / 2;
}

// eventNear prefers the lane under the pointer.
function eventNear(pointer) {
  const box = canvas.getBoundingClientRect();
  const distances = events.map((event, i) =>
    Math.hypot(xs[i] - (pointer.clientX - box.left), 4 * (laneMiddle(event.process) - (pointer.clientY - box.top))));
  return distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
}
